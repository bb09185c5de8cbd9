//! Old lines that a change has displaced move with it, and no others do.

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::test_repo::TestRepo;

const PROBE: &str = "src/Probe.java";

/// A class in the sample's style, with these lines in its method.
fn probe(body: &str) -> String {
    format!("class Probe\n{{\n  int read( int a, int b )\n  {{\n{body}    return a;\n  }}\n}}\n")
}

const LOOP: &str = "    while( a > b )\n    {\n      a = a - b;\n    }\n";

fn indented(lines: &str, step: &str) -> String {
    let indent = |line: &str| match line {
        "" => "\n".to_owned(),
        line => format!("{step}{line}\n"),
    };
    lines.lines().map(indent).collect()
}

fn guarded(body: &str) -> String {
    format!("    if( b > 0 )\n    {{\n{body}    }}\n")
}

/// On a branch, with the hook installed and `old` on the trunk.
fn with_old(old: &str) -> TestRepo {
    let repo = TestRepo::new();
    repo.write(PROBE, probe(old));
    let repo = repo.add_gauge().init();
    repo.git(&["switch", "-c", "topic"]);
    repo
}

/// The hook commits `typed` as `wanted`, and then nothing finds fault with it.
#[track_caller]
fn assert_lands(old: &str, typed: &str, wanted: &str) {
    let repo = with_old(old);
    repo.stage(PROBE, probe(typed));
    repo.commit();
    assert_eq!(repo.committed(PROBE), probe(wanted));
    repo.style(&["check"]).success();
    repo.style(&["format", "--base", "main"]).success();
    repo.assert_clean();
}

#[test]
fn a_block_moves_into_a_new_header_and_out_of_a_deleted_one() {
    let inside = indented(LOOP, "  ");
    assert_lands(LOOP, &guarded(LOOP), &guarded(&inside));
    assert_lands(&guarded(&inside), &inside, LOOP);
}

#[test]
fn a_block_that_its_author_has_half_moved_moves_whole() {
    let old = "    a = a + 1;\n    b = b + 1;\n    a = a + b;\n";
    let typed = "      a = a + 1;\n    b = b + 1;\n    b = b - 2;\n    a = a + b;\n";
    let wanted = "      a = a + 1;\n      b = b + 1;\n      b = b - 2;\n      a = a + b;\n";
    assert_lands(old, &guarded(typed), &guarded(wanted));
}

#[test]
fn a_displaced_line_keeps_its_spacing_and_its_inner_shape() {
    let old = "    /* One\n         two */\n    a=Math.max(a,\n               b);\n\n\n\n    b=a  +\n     1;\n";
    assert_lands(old, &guarded(old), &guarded(&indented(old, "  ")));
}

#[test]
fn a_displaced_line_keeps_its_tabs_only_under_a_header_that_has_them() {
    let typed = "\t\ta = a + 1;\n\t\tb = b + 1;\n";
    let flat = typed.replace("\t\t", "\t");
    let tabbed = |body: &str| format!("\twhile( a > b )\n\t{{\n{body}\t}}\n");
    let deep = indented(typed, "\t");
    let old = tabbed(&format!(
        "\t\tif( b > 0 )\n\t\t{{\n{deep}\t\t}}\n\t\tb = a;\n"
    ));
    let unwrapped = |body: &str| tabbed(&format!("{body}\t\tb = a;\n"));
    assert_lands(&old, &unwrapped(&deep), &unwrapped(typed));
    assert_lands(
        &flat,
        &guarded(&flat),
        &guarded(&flat.replace('\t', "      ")),
    );
}

#[test]
fn a_displaced_line_is_laid_out_anew_only_if_it_ends_up_over_the_limit() {
    let call = "    a = Math.max( Math.max( a + 1, b + 1 ), Math.max(a + 2,b + 2) );\n";
    let inside = guarded(&indented(call, "  "));
    for (room, is_over) in [(2, false), (1, true)] {
        let (repo, limit) = (with_old(call), call.trim_end().len() + room);
        repo.write(".style.toml", format!("line-limit = {limit}\n"));
        // The header is too deep at first, and takes the line further than it will stay.
        repo.stage(
            PROBE,
            probe(
                &guarded(call)
                    .replace("    if", "          if")
                    .replace("    {", "          {"),
            ),
        );
        repo.commit();
        let landed = repo.committed(PROBE);
        assert_eq!(landed != probe(&inside), is_over, "{landed}");
        // The line may still be too long, but there is nothing left to mend.
        assert_eq!(repo.style(&["check", "--diff"]).stdout, "");
    }
}

#[test]
fn a_displaced_line_that_was_too_long_before_is_no_finding() {
    let line = format!("    say( \"{}\" );\n", "word ".repeat(20));
    let repo = with_old(&line);
    repo.write(".style.toml", "line-limit = 80\n");
    repo.write(PROBE, probe(&guarded(&indented(&line, "  "))));
    repo.style(&["check"]).success();
    repo.replace(PROBE, "say(", "tell(");
    repo.style(&["check"]).exits(1);
}

#[test]
fn literals_frozen_code_and_lines_at_the_margin_stay() {
    let body = |step: &str| {
        let stays = "    // @formatter:off\n    b  =  1;\n    // @formatter:on\n//  a = 0;\n";
        format!("{step}    say( \"\"\"\n      text\n      \"\"\" );\n{stays}{step}    a = b;\n")
    };
    assert_lands(&body(""), &guarded(&body("")), &guarded(&body("  ")));
}

#[test]
fn an_unread_statement_moves_but_for_its_literals() {
    let body = |step: &str| {
        let call = format!("{step}    say( a => b,\n{step}         \"\"\"\n  text\"\"\" );\n");
        format!("{call}{step}    if( a => b )\n{step}    {{\n{step}      a = b;\n{step}    }}\n")
    };
    assert_lands(&body(""), &guarded(&body("")), &guarded(&body("  ")));
}

#[test]
fn aligned_arguments_follow_a_renamed_call() {
    let old = "    a = Math.max( a,\n                  b );\n";
    let wanted = "    a = Math.floorMod( a,\n                       b );\n";
    assert_lands(old, &old.replace("max", "floorMod"), wanted);
}

#[test]
fn an_edited_argument_stays_level_with_those_that_follow_a_renamed_call() {
    let call = |name: &str, arguments: [&str; 3], column: usize| {
        let gap = format!(",\n{:column$}", "");
        format!("    a = Math.{name}( a{gap}{} );\n", arguments.join(&gap))
    };
    for edited in [["b + 9", "b + 2", "b + 3"], ["b + 1", "b + 9", "b + 3"]] {
        assert_lands(
            &call("floorMod", ["b + 1", "b + 2", "b + 3"], 23),
            &call("max", edited, 23),
            &call("max", edited, 18),
        );
    }
}

#[test]
fn old_lines_follow_a_header_that_the_hook_moves() {
    let (old, typed) = (indented(LOOP, "   "), LOOP.replace("a > b", "a >= b"));
    let old = format!("    b = b + 1;\n{old}");
    let wanted = format!("    b = b + 1;\n{typed}");
    assert_lands(&old, &old.replace("a > b", "a >= b"), &wanted);
}

#[test]
fn old_lines_stay_when_their_header_is_put_right() {
    let old = LOOP.replace("    while", "       while");
    assert_lands(&old, LOOP, LOOP);
}

#[test]
fn a_new_line_takes_the_level_of_an_odd_block() {
    let old = guarded("        a = a + 1;\n        b = b + 1;\n");
    let wanted = guarded("        a = a + 1;\n        b = b + 1;\n        a = a + b;\n");
    assert_lands(&old, &wanted, &wanted);
    assert_lands(&old, &wanted.replace("  a = a + b", "a = a+b"), &wanted);
}

#[test]
fn an_old_line_that_is_brought_back_from_an_odd_level_stays() {
    let odd = indented("    a = a + 1;\n    b = b + 1;\n    a = a + b;\n", "    ");
    let typed = guarded(&odd.replacen("        a", "      a", 1));
    assert_lands(&guarded(&odd), &typed, &typed);
}

#[test]
fn check_reports_displaced_lines_and_every_way_of_formatting_mends_them() {
    let repo = with_old(LOOP);
    let (typed, wanted) = (
        probe(&guarded(LOOP)),
        probe(&guarded(&indented(LOOP, "  "))),
    );
    for words in [
        &["format"][..],
        &["format", "--base", "main"],
        &["format", "--staged"],
    ] {
        repo.stage(PROBE, &typed);
        (repo.style(&["check"]).exits(1))
            .prints("expected `while` indented by 6 spaces, found 4 spaces, and likewise on the next 3 lines")
            .prints("Probe.java:7:5")
            .prints(" 9 |         a = a - b;\n");
        (repo.style(&["explain", &format!("{PROBE}:9")]).success())
            .prints("Typed: 6 columns. Formatting makes it: 8 columns.")
            .prints("Why: the code that it hangs from has changed.");
        repo.style(&["check", "--staged"]).exits(1);
        repo.style(words).success();
        assert_eq!(repo.read(PROBE), wanted);
    }
}

#[test]
fn a_hook_that_only_checks_sees_what_a_deletion_displaces() {
    let inside = indented(LOOP, "  ");
    let repo = with_old(&guarded(&inside));
    repo.write(".style.toml", "hook = \"check\"\n");
    repo.stage(PROBE, probe(&inside));
    repo.try_git(&["commit", "-m", "Edit"]).exits(1).says(PROBE);
    repo.style(&["check"]).exits(1);
}

#[test]
fn an_explicit_range_is_exact() {
    let repo = with_old(LOOP);
    repo.write(PROBE, probe(&guarded(LOOP)));
    repo.style(&["format", "--lines", "5:6", PROBE]).success();
    assert_eq!(repo.read(PROBE), probe(&guarded(LOOP)));
}

#[test]
fn what_a_merge_brings_is_not_displaced() {
    let repo = with_old(LOOP);
    repo.stage(PROBE, probe(&guarded(LOOP)));
    repo.git(&["commit", "--no-verify", "-m", "Guard"]);
    repo.git(&["switch", "main"]);
    repo.stage(GAUGE, gauge("a;", PLAIN));
    repo.commit();
    repo.git(&["merge", "--no-commit", "topic"]);
    let merged = |value: &str| {
        probe(&format!(
            "{}    b = b + 1;\n    a = {value}\n",
            guarded(LOOP)
        ))
    };
    repo.stage(PROBE, merged(MESSY));
    repo.commit();
    assert_eq!(repo.committed(PROBE), merged(TIDY));
}

/// `style format` makes `wanted` of `typed`, in a repository of `tests/languages/styles`.
#[track_caller]
fn assert_formats(extension: &str, [old, typed, wanted]: [&str; 3]) {
    let (repo, path) = (
        TestRepo::with_styles(&[extension]),
        format!("a.{extension}"),
    );
    if extension == "cs" {
        repo.write(".style.toml", "languages = [\"csharp\"]\n");
    }
    repo.commit_file(&path, old);
    repo.write(&path, typed);
    for _ in 0..2 {
        repo.style(&["format"]).success();
        assert_eq!(repo.read(&path), wanted);
    }
}

#[test]
fn blocks_move_in_every_language_with_braces() {
    for (extension, header, test) in [
        ("c", "int f( int a )\n{", "if( a > 1 )\n  {"),
        ("cpp", "int f( int a )\n{", "if( a > 1 )\n  {"),
        ("cs", "int F( int a )\n{", "if( a > 1 )\n  {"),
        ("go", "func f( a int ) {", "if a > 1 {"),
        ("js", "function f( a )\n{", "if( a > 1 )\n  {"),
        ("kt", "fun f( a: Int )\n{", "if( a > 1 )\n  {"),
        ("rs", "fn f( a: u32 )\n{", "if a > 1\n  {"),
        ("ts", "function f( a: number )\n{", "if( a > 1 )\n  {"),
    ] {
        let body = "  // Why.\n  report( a,\n          a );\n  report( a );\n";
        let wrapped = |body: &str| format!("{header}\n  {test}\n{body}  }}\n}}\n");
        let (old, inside) = (format!("{header}\n{body}}}\n"), indented(body, "  "));
        assert_formats(extension, [&old, &wrapped(body), &wrapped(&inside)]);
        let unwrapped = format!("{header}\n{inside}}}\n");
        assert_formats(extension, [&wrapped(&inside), &unwrapped, &old]);
    }
}

#[test]
fn directives_and_labels_stay_at_the_margin() {
    let body = |step: &str| {
        format!(
            "#ifdef A\n{step}  report( a );\n#endif\nout:\n{step}  report( a );\n{step}  a = 1;\n"
        )
    };
    let function = |body: &str| format!("int f( int a )\n{{\n{body}}}\n");
    let wrapped = |step| function(&format!("  if( a > 1 )\n  {{\n{}  }}\n", body(step)));
    assert_formats("c", [&function(&body("")), &wrapped(""), &wrapped("  ")]);
    let labelled = wrapped("  ");
    let old = labelled.replace("out:\n", "");
    let repo = TestRepo::with_styles(&["c"]);
    repo.commit_file("a.c", &old);
    repo.write("a.c", &labelled);
    repo.style(&["format"]).success();
    assert_eq!(repo.read("a.c").matches("\n    report").count(), 2);
}

#[test]
fn in_python_only_lines_inside_brackets_are_displaced() {
    let old = "def f( a ):\n\treport( a,\n\t\ta )\n\treturn a\n";
    let typed = "def f( a ):\n\tif a > 1:\n\t\treport( a,\n\t\ta )\n\treturn a\n";
    let wanted = typed.replace("\t\ta )", "\t\t\ta )");
    assert_formats("py", [old, typed, &wanted]);
}
