//! The pre-commit tool, and prek, which reads the same settings.

use super::{Git, unstaged};
use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::TestRepo;

const SETTINGS: &str = ".pre-commit-config.yaml";

/// With a new git, prek defines its hook in the configuration.
const TOOLS: [(&str, Git); 3] = [
    ("pre-commit", Git::System),
    ("prek", Git::System),
    ("prek", Git::New),
];

fn with_hook(git: Git, fields: &str) -> TestRepo {
    let repo = TestRepo::with_runners(git);
    let hook = format!("{{id: it, name: it, language: system, {fields}}}");
    repo.commit_file(
        SETTINGS,
        &format!("repos: [{{repo: local, hooks: [{hook}]}}]\n"),
    );
    repo
}

/// The hook `style` as it is published, but for the language: that would build the binary again.
fn with_published_hook(git: Git) -> TestRepo {
    let published = include_str!("../../../.pre-commit-hooks.yaml");
    let hooks = published.replace("language: python", "language: system");
    let hooks: String = hooks.lines().map(|line| format!("  {line}\n")).collect();
    let repo = TestRepo::with_runners(git);
    repo.commit_file(
        SETTINGS,
        &format!("repos:\n- repo: local\n  hooks:\n{hooks}"),
    );
    repo
}

/// As version 0.1 published it.
fn with_nameless_hook(git: Git) -> TestRepo {
    with_hook(git, "entry: style format --staged, pass_filenames: false")
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn installed_before_us_after_us_and_again() {
    for (tool, git) in TOOLS {
        let (theirs, ours) = (format!("{tool} install"), "style init --no-daemon");
        for steps in [[&theirs, ours], [ours, &theirs]] {
            let repo = with_hook(git, "entry: 'touch ../ran', pass_filenames: false");
            for step in [steps, steps].concat() {
                repo.sh(step).success();
            }
            assert!(repo.is_hooked());
            repo.stage(GAUGE, gauge(MESSY, PLAIN));
            repo.write(GAUGE, unstaged(MESSY));
            repo.commit();
            assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
            assert_eq!(repo.read(GAUGE), unstaged(MESSY));
            std::fs::remove_file(repo.path("../ran")).unwrap();

            repo.style(&["uninstall"]).success();
            repo.stage(GAUGE, gauge(TIDY, MESSY));
            repo.commit();
            assert_eq!(repo.committed(GAUGE), gauge(TIDY, MESSY));
            assert!(repo.path("../ran").exists());
        }
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn unstaged_work_survives_a_commit_and_a_run_by_hand() {
    for (tool, git) in TOOLS {
        let repo = with_published_hook(git);
        repo.sh(&format!("{tool} install")).success();
        repo.assert_keeps_unstaged_work("git commit -m Edit");
        repo.assert_keeps_unstaged_work(&format!("{tool} run"));
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn the_files_and_the_range_that_it_is_told_to_check_are_checked() {
    for (tool, git) in &TOOLS[..2] {
        for repo in [with_published_hook(*git), with_nameless_hook(*git)] {
            for options in [
                "--all-files",
                "-a",
                "--files src/Gauge.java",
                "--from-ref main --to-ref HEAD",
            ] {
                repo.assert_finds_committed_slip(&format!("{tool} run {options}"));
            }
        }
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn a_range_means_its_own_lines_whatever_is_checked_out() {
    let repo = with_published_hook(Git::System);
    repo.commit_file(GAUGE, &gauge(PLAIN, MESSY));
    repo.git(&["switch", "-c", "messy"]);
    repo.commit_file(GAUGE, &gauge(MESSY, MESSY));
    repo.git(&["switch", "-c", "tidy", "main"]);
    repo.git(&["mv", GAUGE, "src/Moved.java"]);
    repo.commit_file("src/Moved.java", &gauge(TIDY, MESSY));
    repo.write("src/Scratch.java", sample::MESSY);
    repo.sh("pre-commit run -s main -o tidy").success();
    repo.git(&["switch", "main"]);
    repo.sh("pre-commit run -s main -o messy")
        .exits(1)
        .prints("Gauge.java:7");
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn files_that_cannot_be_known_do_not_pass() {
    with_nameless_hook(Git::System)
        .sh("prek run --directory src")
        .exits(1)
        .prints("pass_filenames: true");
    with_published_hook(Git::System).assert_finds_committed_slip("prek run --directory src");
}
