//! Statements and blocks of several lines: what is mended in them, and what stays together.

use crate::test_repo::TestRepo;

const FILES: usize = 14;

const CODE: &str = "
static int idN(int load) { return load; }

int liftN(int load, int *height) {
  int total = load * N; /* In tonnes. */
  int limits[] = {1, 2, N};
  if (load > lowest_load_that_the_crane_will_lift_without_a_signal(load, N, 10) &&
      load < highest_load(N)) {
    total = load | N;
    report_it(total,
              height);
  }
  *height = total;
  if (total > N) {
    goto out;
  }
  total = limits[0];
out:
  return total;
}
";

/// A repository of C files, each with the usual code and whatever `extra` gives for its number.
fn repo_with(extra: impl Fn(usize) -> String) -> TestRepo {
    let repo = TestRepo::new();
    for file in 0..FILES {
        let copies = (0..3).map(|copy| CODE.replace('N', &format!("{file}{copy}")));
        repo.write(
            format!("s{file}.c"),
            copies.collect::<String>() + &extra(file),
        );
    }
    repo.commit_all("Add the samples");
    repo
}

fn repo() -> TestRepo {
    repo_with(|_| String::new())
}

fn function(body: &str) -> String {
    format!("int moor(int load, int *height) {{\n{body}  return load;\n}}\n")
}

/// Formats a function with the body `typed`, which must become `expected` and then pass the check.
#[track_caller]
fn assert_becomes(repo: &TestRepo, typed: &str, expected: &str) {
    repo.write("a.c", function(typed));
    repo.style(&["format", "a.c"]).success();
    assert_eq!(repo.read("a.c"), function(expected));
    repo.style(&["check", "a.c"]).success();
}

#[track_caller]
fn assert_stays(repo: &TestRepo, typed: &str) {
    assert_becomes(repo, typed, typed);
}

#[test]
fn a_break_moves_to_the_side_of_an_operator_that_the_team_breaks_on() {
    let condition =
        |between: &str| format!("  if (load > 1{between}load < 9) {{\n    load = 1;\n  }}\n");
    assert_becomes(
        &repo(),
        &condition("\n      && "),
        &condition(" &&\n      "),
    );
}

#[test]
fn a_leading_comma_goes_to_the_end_of_the_line_above() {
    assert_becomes(
        &repo(),
        "  report_it(load\n            , height);\n",
        "  report_it(load,\n            height);\n",
    );
}

#[test]
fn a_break_keeps_its_side_where_the_team_uses_both() {
    let leading = "  report_it(load\n            , height);\n";
    let repo = repo_with(|file| function(if file % 3 == 0 { leading } else { "" }));
    assert_stays(&repo, leading);
}

#[test]
fn a_block_that_is_broken_at_one_end_is_broken_at_the_other() {
    let repo = repo();
    let one = "  if (load > 1) {\n    load = 1;\n  }\n";
    assert_becomes(&repo, &one.replace(";\n  }", "; }"), one);
    let two = "  if (load > 1) {\n    load = 1;\n    load = 2;\n  }\n";
    assert_becomes(&repo, &two.replace("{\n    ", "{ "), two);
}

#[test]
fn an_odd_break_is_joined_only_into_a_short_line() {
    let repo = repo();
    assert_becomes(
        &repo,
        "  load = height\n    [1];\n",
        "  load = height[1];\n",
    );
    assert_stays(
        &repo,
        "  load = heights_of_the_cranes_at_the_quay\n    [first_of_all_their_berths];\n",
    );
}

#[test]
fn a_construct_that_the_team_never_had_to_wrap_keeps_its_rows() {
    let rows = "    height_of_the_crane_at_the_quay,\n".repeat(3);
    assert_stays(
        &repo(),
        &format!("  int limits[] = {{\n{rows}    0\n  }};\n"),
    );
}

#[test]
fn a_comment_that_goes_on_below_stays_under_its_start() {
    let repo = repo();
    let tidy = "  load = 1; /* In tonnes, */\n            /* and never less. */\n";
    assert_stays(&repo, tidy);
    let shifted = "     load = 1; /* In tonnes, */\n               /* and never less. */\n";
    assert_becomes(&repo, shifted, tidy);
}

#[test]
fn a_sign_that_never_starts_a_line_is_not_given_one() {
    assert_stays(&repo(), "  if (load > 1) {\n    load = 1;\n  };\n");
}

#[test]
fn labels_at_the_margin_are_no_precedent_for_a_statement() {
    let tidy = "  load = limit_of(load);\n  load = 2;\n";
    assert_becomes(&repo(), &tidy.replace("  load = 2", "load = 2"), tidy);
}

#[test]
fn arguments_stay_in_any_of_the_ways_that_the_team_has() {
    let call = |indent: usize, rows: usize| {
        let row = format!(",\n{}height", " ".repeat(indent));
        format!("  report_to_the_master(load{});\n", row.repeat(rows))
    };
    let repo = repo_with(|file| function(&call([4, 6][file % 2], 1).repeat(3)));
    assert_stays(&repo, &call(4, 3));
    assert_stays(&repo, &call(6, 3));
    repo.write("a.c", function(&call(9, 1)));
    repo.style(&["check", "a.c"]).exits(1);
}

#[test]
fn arguments_that_line_up_move_together_where_the_team_has_one_way() {
    assert_becomes(
        &repo(),
        "  report_it(load,\n     height,\n     load);\n",
        "  report_it(load,\n            height,\n            load);\n",
    );
}

#[test]
fn a_column_that_no_file_has_is_mended_although_the_team_has_two() {
    let cases =
        |indent: &str| format!("  switch (load) {{\n{indent}case 1:\n{indent}  break;\n  }}\n");
    let repo = repo_with(|file| function(&cases(if file % 3 == 0 { "  " } else { "    " })));
    assert_stays(&repo, &cases("  "));
    assert_becomes(&repo, &cases("     "), &cases("    "));
}

#[test]
fn a_break_on_the_wrong_side_is_reported_with_the_count_of_both_sides() {
    let leading = "  report_it(load\n            , height);\n";
    let repo = repo_with(|file| function(if file == 0 { leading } else { "" }));
    repo.write("a.c", function(leading));
    repo.style(&["check", "a.c"])
        .exits(1)
        .prints("expected the line break after `,`, found it before")
        .prints("42 times out of 43");
}

#[test]
fn a_closing_bracket_keeps_its_line_although_the_last_comma_is_missing() {
    let rows = |last: &str| format!("  int limits[] = {{\n    load,\n    load{last}\n  }};\n");
    let repo = repo_with(|_| function(&(rows(",") + "  int others[] = {load, load};\n")));
    assert_stays(&repo, &rows(""));
}

#[test]
fn a_bracket_that_opens_with_a_break_closes_with_one_whatever_comes_last() {
    let rows = |last: &str| format!("  int limits[] = {{\n    load,\n    load{last}}};\n");
    let repo = repo_with(|_| function(&rows(",\n  ")));
    assert_becomes(&repo, &rows(""), &rows("\n  "));
}

#[test]
fn a_break_that_changes_sides_keeps_its_column() {
    let condition = |between: &str| {
        format!("  if (load > 1{between}load < 9{between}load != 5) {{\n    load = 1;\n  }}\n")
    };
    let expected = condition(" &&\n      ");
    assert_becomes(&repo(), &condition("\n      && "), &expected);
}

#[test]
fn a_check_names_all_the_edits_that_formatting_makes() {
    let repo = repo();
    let typed = function("  load=1;\n   load = 2; load = 3;\n\n\n  report_it( load,height );\n");
    repo.write("a.c", &typed);
    let patch = repo.style(&["check", "--diff", "a.c"]).exits(1).stdout;
    assert!(patch.contains("+  load = 1;"), "{patch}");
    assert_eq!(patch, repo.style(&["format", "--diff", "a.c"]).stdout);
}
