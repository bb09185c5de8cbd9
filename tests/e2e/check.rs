//! `style check`: what it looks at, and how it reports.

use crate::sample::{MESSY, TIDY};
use crate::test_repo::TestRepo;

/// A branch with one committed slip, on line 16 of `src/Crane.java`.
fn branch_with_slip() -> TestRepo {
    let repo = TestRepo::with_sample();
    repo.git(&["switch", "-qc", "feature"]);
    repo.replace("src/Crane.java", "Crane( int", "Crane(int");
    repo.commit_all("Slip");
    repo
}

#[test]
fn a_block_out_of_line_is_one_finding_whatever_else_is_wrong_in_it() {
    let repo = TestRepo::with_sample();
    let body = "      dim( 1,2 );\n      rest();\n      rest();\n";
    repo.write(
        "Buoy.java",
        format!("class Buoy\n{{\n  void flash()\n  {{\n{body}  }}\n}}\n"),
    );
    let run = (repo.style(&["check", "Buoy.java"]).exits(1))
        .prints("found 6 spaces, and likewise on the next 2 lines")
        .prints("expected 1 space between `,` and `2`")
        .says("2 findings");
    assert_eq!(run.stdout.matches("5 |     dim( 1, 2 );").count(), 2);
}

#[test]
fn shows_each_finding_and_the_command_that_fixes_it() {
    let repo = branch_with_slip();
    let run = repo
        .style(&["check", "--base", "main"])
        .exits(1)
        .prints("--> src/Crane.java:16:")
        .prints("16 |   public Crane(int capacity )")
        .prints("^")
        .says("Checked 1 line in 1 file");
    assert!(run.stderr.ends_with("run: style format --base main\n"));
    assert_eq!(repo.git(&["status", "--porcelain"]), "");

    repo.style(&["format", "--base", "main"]).success();
    assert_eq!(
        repo.style(&["check"]).success().says("no findings").stdout,
        ""
    );
}

#[test]
fn accepts_a_messy_commit_once_its_files_are_formatted() {
    let repo = branch_with_slip();
    repo.write("src/Buoy.java", MESSY);
    repo.commit_all("Add a buoy");
    repo.style(&["check"]).exits(1);
    repo.style(&["format", "src/Buoy.java", "src/Crane.java"])
        .success();
    repo.style(&["check"]).success();
}

#[test]
fn concise_json_and_diff() {
    let repo = branch_with_slip();
    let concise = repo
        .style(&["check", "--output-format", "concise"])
        .exits(1)
        .stdout;
    assert!(concise.starts_with("src/Crane.java:16:"), "{concise}");
    assert_eq!(concise.lines().count(), 1);

    repo.style(&["check", "--diff"])
        .exits(1)
        .prints("\n+  public Crane( int capacity )\n");

    repo.write("Broken.java", "class {");
    let report = repo
        .at("src")
        .style(&["check", "--output-format", "json"])
        .exits(2)
        .json();
    assert_eq!(report["base"], repo.rev("main"));
    assert_eq!(report["checked"]["lines"], 1);
    assert_eq!(report["findings"][0]["path"], "src/Crane.java");
    assert_eq!(report["findings"][0]["line"], 16);
    assert_eq!(report["errors"][0]["path"], "Broken.java");
}

#[test]
fn paths_are_checked_whole() {
    let repo = TestRepo::with_sample();
    repo.write("src/Buoy.java", MESSY);
    repo.commit_all("Add a buoy");
    repo.style(&["check"]).success();
    repo.style(&["check", "src"])
        .exits(1)
        .says("in 13 files")
        .says("run: style format src\n");
}

#[test]
fn staged_looks_at_the_index_alone() {
    let repo = TestRepo::with_sample();
    repo.write("Buoy.java", MESSY);
    repo.git(&["add", "-N", "Buoy.java"]);
    repo.style(&["check", "--staged"])
        .success()
        .says("Checked 0 lines");

    repo.git(&["add", "Buoy.java"]);
    repo.write("Buoy.java", TIDY);
    repo.style(&["check", "--staged"])
        .exits(1)
        .says("run: style format --staged");
    repo.style(&["check"]).success();
}

#[test]
fn only_the_branchs_own_lines_count_after_the_trunk_moves_on() {
    let repo = TestRepo::with_sample();
    repo.write("src/Old.java", MESSY);
    repo.commit_all("Add a messy class");
    repo.git(&["branch", "feature"]);
    repo.write("src/Old.java", TIDY);
    repo.commit_all("Tidy it");
    repo.git(&["switch", "-q", "feature"]);
    repo.write("src/Buoy.java", TIDY);
    repo.commit_all("Add a buoy");
    repo.style(&["check"])
        .success()
        .says("Checked 13 lines in 1 file");
}

#[test]
fn says_when_the_branch_changes_what_gets_checked() {
    let repo = branch_with_slip();
    repo.write(".gitattributes", "Crane.java linguist-generated\n");
    repo.style(&["check"])
        .success()
        .says("this branch changes .gitattributes")
        .says("src/Crane.java is generated");
}

#[test]
fn a_missing_blank_line_is_backed_by_the_items_around_it() {
    // In the sample a comment always stands between the imports and the class.
    let repo = TestRepo::with_sample();
    repo.write_sample("copy");
    repo.write(".style.toml", "strictness = \"strict\"\n");
    repo.commit_all("Have enough files for a rule");
    let class = TIDY.replace("public class", "import java.util.List;\npublic class");
    repo.write("Buoy.java", class);
    let run = repo.style(&["check"]).exits(1);
    assert!(
        run.stdout.contains("1 blank line before `public`"),
        "{}",
        run.stdout
    );
    assert!(run.stdout.contains("18 times out of 18"), "{}", run.stdout);
}

#[test]
fn says_why_there_was_nothing_to_check() {
    let repo = TestRepo::with_sample();
    repo.git(&["switch", "-qc", "feature"]);
    repo.commit_file("schema.sql", "select 1;\n");
    repo.style(&["check"]).success().says("sql is not on");
    repo.with_env(&[("CI", "true")])
        .style(&["check", "--staged"])
        .says("nothing is staged");
}
