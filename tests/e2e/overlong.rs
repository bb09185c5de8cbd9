//! A line that formatting leaves over the limit fails `check`, and is a notice anywhere else.

use serde_json::json;

use crate::test_repo::TestRepo;

const MESSAGE: &str = "expected a line of at most 100 columns, found 125";

/// Its fourth line has nothing to wrap at.
fn class(statement: &str) -> String {
    let comment = format!("  //{}", " words".repeat(20));
    format!("class Wordy\n{{\n  {statement}\n{comment}.\n  int b;\n}}\n")
}

fn repo_with_limit() -> TestRepo {
    let repo = TestRepo::with_sample();
    repo.write(".style.toml", "line-limit = 100\n");
    repo.commit_all("Set a limit");
    repo
}

#[test]
fn every_report_has_it_and_fails() {
    let repo = repo_with_limit();
    for (statement, count) in [("int a = 1;", "1 finding"), ("int a=1;", "3 findings")] {
        repo.write("Wordy.java", class(statement));
        for (format, place) in [
            ("text", "Wordy.java:4:101"),
            ("concise", "Wordy.java:4:101"),
            ("json", r#""fix":null"#),
            ("github", "file=Wordy.java,line=4,col=101::"),
            ("gitlab", r#""begin":4"#),
            ("sarif", r#""startColumn":101"#),
            ("checkstyle", r#"<errorline="4"column="101""#),
            ("rdjson", r#""column":101"#),
        ] {
            let run = repo.style(&["check", "--output-format", format]);
            let run = run.exits(1).prints(MESSAGE).says(count).says("by hand");
            let squeezed: String = run.stdout.split_whitespace().collect();
            assert!(squeezed.contains(place), "{}", run.stdout);
        }
        repo.style(&["check", "--diff"]).exits(1).says(MESSAGE);
    }
}

#[test]
fn format_and_the_hook_name_it_and_succeed() {
    let repo = repo_with_limit();
    repo.style(&["init", "--no-daemon"]).success();
    let notice = format!("Wordy.java:4:101: shorten by hand: {MESSAGE}");
    let typed = class("int a = 1;").replace("\n{", " {");
    repo.write("Wordy.java", &typed);
    repo.style(&["format"]).success().says(&notice);
    repo.write("Wordy.java", &typed);
    repo.git(&["add", "Wordy.java"]);
    repo.style(&["hook", "pre-commit"]).success().says(&notice);
    repo.git(&["commit", "-m", "Add a class"]);
    assert_eq!(repo.read("Wordy.java"), class("int a = 1;"));
}

#[test]
fn only_a_changed_line_counts_and_only_under_a_limit() {
    let repo = TestRepo::with_sample();
    repo.write("Wordy.java", class("int a = 1;"));
    repo.style(&["check"]).success();
    repo.write(".style.toml", "line-limit = 100\n");
    repo.commit_all("Add a class, and a limit");

    repo.write("Wordy.java", class("int a = 2;"));
    repo.style(&["check"]).success();
    repo.write("Wordy.java", class("int a = 1;").replace('.', "!"));
    let report = repo.style(&["check", "--output-format", "json"]).json();
    let finding = json!({
        "path": "Wordy.java", "line": 4, "column": 101, "message": MESSAGE, "precedent": null, "fix": null,
    });
    assert_eq!(report["findings"], json!([finding]));
}

#[test]
fn a_line_that_a_linter_is_told_to_skip_is_let_be() {
    let repo = repo_with_limit();
    let line = format!("String a = \"{}\"; // NOPMD", "word ".repeat(30));
    repo.write("Wordy.java", format!("class Wordy\n{{\n  {line}\n}}\n"));
    repo.style(&["check"]).success();
    repo.write(
        "Wordy.java",
        repo.read("Wordy.java").replace(" // NOPMD", ""),
    );
    repo.style(&["check"]).exits(1);
}
