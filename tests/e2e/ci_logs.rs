//! What a repository holds must not give orders to the runner that reads a CI log.

use crate::sample::{MESSY, TIDY};
use crate::test_repo::{Run, TestRepo};

const NAMES: [&str; 3] = [
    "::warning::A.java",
    "##[warning]B.java",
    "##vso[task.x]C.java",
];

fn with_odd_names() -> TestRepo {
    let repo = TestRepo::with_sample();
    for name in NAMES {
        repo.write(name, MESSY);
    }
    repo
}

#[track_caller]
fn assert_gives_no_orders(run: &Run) {
    for line in run.stdout.lines().chain(run.stderr.lines()) {
        let is_own = ["::error title=style (", "::notice title=style::"]
            .iter()
            .any(|start| line.starts_with(start));
        let is_order = line.trim_start().starts_with("::")
            || ["##[", "##vso[", "##teamcity["]
                .iter()
                .any(|order| line.contains(order));
        assert!(is_own || !is_order, "{line}");
    }
}

#[test]
fn no_report_holds_a_workflow_command() {
    let repo = with_odd_names();
    repo.write("##[error]Broken.java", "class {");
    repo.write(
        "Remark.java",
        MESSY.replace("b) {\n", "b) { // ##[group] ##teamcity[x]\n"),
    );
    for format in "text concise json github gitlab sarif checkstyle rdjson".split(' ') {
        let run = repo.style(&["check", "--output-format", format]).exits(2);
        assert_gives_no_orders(&run);
        match format {
            "json" => assert_eq!(run.json()["errors"][0]["path"], "##[error]Broken.java"),
            "github" => drop(run.prints("file=##[warning]B.java,")),
            _ => {}
        }
    }
}

#[test]
fn the_patch_and_the_suggested_command_still_name_the_right_files() {
    for by_patch in [true, false] {
        let repo = with_odd_names();
        let run = repo
            .style(&[&["check", "--diff"], &NAMES[..]].concat())
            .exits(1);
        assert_gives_no_orders(&run);
        if by_patch {
            repo.write("fix.patch", &run.stdout);
            repo.git(&["apply", "fix.patch"]);
        } else {
            let (_, arguments) = run.stderr.split_once("run: style ").unwrap();
            let mut shell = repo.command("sh");
            shell
                .args(["-c", &format!("\"$0\" {arguments}")])
                .arg(&repo.binary);
            Run::of(&mut shell).success();
        }
        for name in NAMES {
            assert_ne!(repo.read(name), MESSY);
            assert!(by_patch || repo.read(name) == TIDY);
        }
    }
}
