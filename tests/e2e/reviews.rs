//! What reaches the review of a pull request: annotations, the step summary and suggestions.

use serde_json::Value;

use crate::sample::{MESSY, TIDY};
use crate::test_repo::{Run, TestRepo};

fn check(repo: &TestRepo, format: &str) -> Run {
    repo.style(&["check", "--output-format", format])
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

/// Takes every suggestion as a review does: its text stands for whole lines, whatever the columns say.
#[track_caller]
fn take_suggestions(text: &str, report: &Value) -> String {
    let mut lines: Vec<_> = text.lines().collect();
    let mut below = usize::MAX;
    for diagnostic in report["diagnostics"].as_array().unwrap().iter().rev() {
        let [suggestion] = &diagnostic["suggestions"].as_array().unwrap()[..] else {
            panic!("{diagnostic}");
        };
        let [first, last] = ["start", "end"].map(|end| number(&suggestion["range"][end]["line"]));
        assert!(last < below, "two suggestions for line {last}");
        assert_eq!(diagnostic["location"]["range"]["start"]["line"], first);
        lines.splice(first - 1..last, [suggestion["text"].as_str().unwrap()]);
        below = first;
    }
    lines.join("\n") + "\n"
}

#[test]
fn each_line_has_one_suggestion_that_mends_all_of_it() {
    let repo = TestRepo::with_sample();
    let texts = [
        MESSY.to_owned(),
        TIDY.replace("( a > b )\n", "(a>b)  \n\n\n\n"),
        TIDY.replace("return b;", "return\n      b\n;") + "\n\n\n",
    ];
    for text in texts {
        repo.write("Buoy.java", &text);
        let report = check(&repo, "rdjson").exits(1).json();
        let patch = repo.style(&["check", "--diff"]).stdout;
        repo.write("fix.patch", patch);
        repo.git(&["apply", "fix.patch"]);
        assert_eq!(take_suggestions(&text, &report), repo.read("Buoy.java"));
    }
}

#[test]
fn on_a_merge_ref_lines_are_numbered_by_the_head() {
    let repo = TestRepo::with_sample();
    let tidy = repo.read("src/Crane.java");
    repo.git(&["switch", "-qc", "feature"]);
    repo.replace("src/Crane.java", "Crane( int", "Crane(int");
    let reviewed = repo.read("src/Crane.java");
    repo.commit_all("Slip on line 16");
    repo.git(&["switch", "-q", "main"]);
    repo.replace("src/Crane.java", "package", "// One.\n// Two.\npackage");
    repo.commit_all("Add two lines above it");
    repo.git(&["switch", "-q", "--detach"]);
    repo.git(&["merge", "-q", "feature"]);
    let ci = repo.with_env(&[
        ("GITHUB_BASE_REF", "main"),
        ("GITHUB_REF", "refs/pull/7/merge"),
        ("GITHUB_STEP_SUMMARY", "../summary.md"),
    ]);

    check(&ci, "github").exits(1).prints(",line=16,col=16::");
    assert!(ci.read("../summary.md").contains("src/Crane.java:16:16"));
    assert_eq!(
        check(&ci, "gitlab").json()[0]["location"]["lines"]["begin"],
        16
    );
    assert_eq!(
        take_suggestions(&reviewed, &check(&ci, "rdjson").json()),
        tidy
    );
    assert_eq!(check(&ci, "json").json()["findings"][0]["line"], 18);
}

#[test]
fn the_step_summary_lists_what_the_annotations_have_no_room_for() {
    let repo = TestRepo::with_sample().with_env(&[("GITHUB_STEP_SUMMARY", "../summary.md")]);
    repo.write("../summary.md", "Earlier words.\n");
    repo.write("[a](b)_.java", MESSY);
    repo.write("Broken.java", "class {");
    let errors = check(&repo, "concise").stdout.lines().count() + 1;
    assert!(errors > 10);
    check(&repo, "github")
        .exits(2)
        .prints(&format!("GitHub shows 10 of {errors} annotations"));

    let summary = repo.read("../summary.md");
    assert!(summary.starts_with("Earlier words.\n"), "{summary}");
    assert_eq!(summary.matches("\n| <code>").count(), errors);
    assert!(summary.contains(r"\[a\](b)\_.java:3:"), "{summary}");
    assert!(summary.contains("To fix them, run: style format"));
}

#[test]
fn the_step_summary_stays_within_what_github_takes() {
    let repo = TestRepo::with_sample().with_env(&[("GITHUB_STEP_SUMMARY", "../summary.md")]);
    repo.write("../summary.md", "x".repeat(1_000_000));
    let calls = "    f(a,b);\n".repeat(400);
    repo.write("Buoy.java", TIDY.replace("    return b;\n", &calls));
    check(&repo, "github").exits(1);
    let summary = repo.read("../summary.md");
    assert!(summary.len() <= 1 << 20);
    assert!(summary.contains("\n| <code>") && summary.ends_with(" more.\n"));

    let unwritable = repo.with_env(&[("GITHUB_STEP_SUMMARY", "src")]);
    check(&unwritable, "github")
        .exits(1)
        .says("cannot write the step summary");
}
