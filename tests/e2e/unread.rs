//! Lines that a grammar cannot read are named by every command, and in every report.

use serde_json::json;

use crate::test_repo::TestRepo;

/// The third and fourth lines are in no Java that the grammars know.
const NEWER: &str = "class Newer\n{\n  lazy final int\n    size = 1;\n  int b = 1;\n}\n";

fn branch_with(text: &str) -> TestRepo {
    let repo = TestRepo::with_sample();
    repo.git(&["switch", "-qc", "topic"]);
    repo.write("Newer.java", text);
    repo.commit_all("Add a class");
    repo
}

#[test]
fn every_report_names_them_and_none_fails_for_them() {
    let repo = branch_with(NEWER);
    let message = "the grammar cannot read these 2 lines";
    for (format, place) in [
        ("text", "Newer.java:3:3: not checked"),
        ("concise", "Newer.java:3:3: not checked"),
        ("json", r#""end_line""#),
        (
            "github",
            "::warning title=style (unchecked),file=Newer.java,line=3,col=3::",
        ),
        ("gitlab", "style/unchecked"),
        ("sarif", r#""endLine""#),
        (
            "checkstyle",
            r#"<error line="3" column="3" severity="info""#,
        ),
        ("rdjson", "INFO"),
    ] {
        let run = repo.style(&["check", "--output-format", format]);
        let run = run
            .success()
            .says("Checked 4 lines")
            .says("2 more lines could not be read");
        assert!(
            run.stdout.contains(place) && run.stdout.contains(message),
            "{}",
            run.stdout
        );
    }
    let report = repo.style(&["check", "--output-format", "json"]).json();
    let unread = json!([{ "path": "Newer.java", "line": 3, "end_line": 4, "column": 3, "message": message }]);
    assert_eq!(
        (&report["unread"], &report["errors"]),
        (&unread, &json!([]))
    );
    repo.style(&["check", "--diff"])
        .success()
        .says("Newer.java:3:3: left as typed");
}

#[test]
fn only_changed_lines_are_named() {
    let repo = TestRepo::with_sample();
    repo.write("Newer.java", NEWER);
    repo.commit_all("Add a class");
    repo.git(&["switch", "-qc", "topic"]);
    let unread = |text: String| {
        repo.write("Newer.java", text);
        let report = repo.style(&["check", "--output-format", "json"]).json();
        let lines = report["unread"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["line"].as_u64().unwrap());
        (
            Vec::from_iter(lines),
            report["checked"]["lines"].as_u64().unwrap(),
        )
    };
    assert_eq!(unread(NEWER.replace("b = 1", "b = 2")), (vec![], 1));
    assert_eq!(unread(NEWER.replace("size = 1", "size = 2")), (vec![4], 0));
}

#[test]
fn format_names_them_by_the_lines_of_its_result() {
    let repo = TestRepo::with_sample();
    repo.write(
        "Newer.java",
        NEWER.replace("\n{", " {").replace("b = 1", "b=1"),
    );
    let run = repo.style(&["format", "--from-scratch", "Newer.java"]);
    run.success()
        .says("Newer.java:3:3: left as typed: the grammar cannot read lines 3-4");
    assert_eq!(repo.read("Newer.java"), NEWER);
}
