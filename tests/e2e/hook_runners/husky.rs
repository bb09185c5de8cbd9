//! Husky, and lint-staged, which it usually runs.

use super::{Git, unstaged};
use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::test_repo::TestRepo;

/// With the settings that the manual gives.
fn with_lint_staged() -> TestRepo {
    let mut manual = include_str!("../../../docs/hooks.md").split("```");
    let settings = manual.find_map(|block| block.strip_prefix("json\n"));
    let repo = TestRepo::with_runners(Git::System);
    repo.write(".husky/pre-commit", "lint-staged\n");
    repo.commit_file(".lintstagedrc.json", settings.unwrap());
    repo.sh("husky").success();
    repo
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn installed_before_us_after_us_and_again() {
    for (folder, first) in [
        (".husky", "husky"),
        (".husky", ":"),
        ("tools", "husky tools"),
    ] {
        let repo = TestRepo::with_runners(Git::System);
        let file = format!("{folder}/pre-commit");
        repo.commit_file(&file, "touch ../ran\n");
        repo.sh(first).success();
        let line = repo.printed_lines(&file);
        repo.sh(&format!("husky {folder}")).success();
        assert!(!repo.is_hooked());
        repo.commit_file(&file, &(line + "touch ../ran\n"));
        repo.sh(&format!("style init --no-daemon && husky {folder}"))
            .success()
            .prints("already runs style");
        assert!(repo.is_hooked());

        repo.stage(GAUGE, gauge(MESSY, PLAIN));
        repo.write(GAUGE, unstaged(MESSY));
        repo.commit();
        assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
        assert_eq!(repo.read(GAUGE), unstaged(MESSY));

        repo.write(".style.toml", "hook = \"check\"\n");
        repo.stage(GAUGE, gauge(MESSY, PLAIN));
        repo.sh("git commit -m Edit").exits(1);
        repo.sh(&format!("sh {file}")).exits(1);
        std::fs::remove_file(repo.path("../ran")).unwrap();
        repo.assert_teammate_without_style_commits();
        assert!(repo.path("../ran").exists());
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn lint_staged_formats_in_a_commit_and_by_hand() {
    let repo = with_lint_staged();
    repo.style(&["init", "--no-daemon"])
        .success()
        .prints(".lintstagedrc.json already runs style");
    repo.assert_commit_is_formatted();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.sh("lint-staged").success();
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, PLAIN));
    repo.assert_teammate_without_style_commits();
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn lint_staged_keeps_unstaged_work() {
    let repo = with_lint_staged();
    for command in [
        "git commit -m Edit",
        "lint-staged",
        "lint-staged --hide-unstaged",
    ] {
        repo.assert_keeps_unstaged_work(command);
    }
    for flag in [
        "--no-stash",
        "--no-revert",
        "--fail-on-changes",
        "--diff=HEAD",
    ] {
        repo.stage(GAUGE, gauge(MESSY, PLAIN));
        repo.write(GAUGE, unstaged(MESSY));
        repo.sh(&format!("lint-staged --verbose {flag}"));
        assert_eq!(repo.staged(GAUGE), gauge(MESSY, PLAIN), "{flag}");
        assert_eq!(repo.read(GAUGE), unstaged(MESSY), "{flag}");
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn lint_staged_keeps_unstaged_work_under_another_name() {
    let repo = with_lint_staged();
    repo.sh("ln -s \"$(command -v lint-staged)\" ../bin/lint")
        .success();
    repo.commit_file(".husky/pre-commit", "lint\n");
    repo.assert_keeps_unstaged_work("git commit -m Edit");
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn lint_staged_checks_the_range_that_it_is_given() {
    let repo = with_lint_staged();
    repo.assert_finds_committed_slip("lint-staged --allow-empty --diff=main...HEAD");
    repo.assert_finds_committed_slip("lint-staged --allow-empty --diff 'main topic'");
}
