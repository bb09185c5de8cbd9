//! Git LFS, JGit, and the hooks that a new git has in its configuration.

use super::{Git, unstaged};
use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::test_repo::TestRepo;

#[test]
#[ignore = "run by tests/runners.sh"]
fn lfs_installs_before_us_after_us_and_again() {
    let (theirs, ours) = ("git lfs install --local", "style init --no-daemon");
    for steps in [[theirs, ours], [ours, theirs]] {
        let repo = TestRepo::with_runners(Git::System);
        for step in [steps, steps].concat() {
            repo.sh(step).success();
        }
        repo.sh("git lfs track '*.bin' && echo data >a.bin && git add -A")
            .success();
        repo.assert_hook_formats();
        assert!(repo.committed("a.bin").contains("oid sha256:"));
        repo.sh("style uninstall && git lfs update").success();
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn lfs_installs_once_the_scripts_of_version_0_1_are_renewed() {
    let repo = TestRepo::with_runners(Git::System);
    repo.install_as_released();
    repo.sh("git lfs install --local").exits(2);
    repo.sh("style init --no-daemon && git lfs install --local")
        .success();
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn jgit_commits_are_formatted_or_checked() {
    for has_own_script in [false, true] {
        let repo = TestRepo::with_runners(Git::System);
        if has_own_script {
            repo.git(&["config", "core.hooksPath", "githooks"]);
            let line = repo.printed_lines("githooks/pre-commit");
            repo.write_script("githooks/pre-commit", &line);
        }
        let repo = repo.init();
        repo.stage(GAUGE, gauge(MESSY, PLAIN));
        repo.write(GAUGE, unstaged(MESSY));
        repo.sh("jgit commit -m Edit").success();
        assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
        assert_eq!(repo.read(GAUGE), unstaged(MESSY));

        repo.write(".style.toml", "hook = \"check\"\n");
        repo.stage(GAUGE, gauge(TIDY, MESSY));
        assert_ne!(repo.sh("jgit commit -m Edit").code, Some(0));
        assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
        assert_eq!(repo.read(GAUGE), gauge(TIDY, MESSY));
    }
}

fn configure(repo: &TestRepo, name: &str, command: &str) {
    repo.git(&["config", &format!("hook.{name}.command"), command]);
    repo.git(&["config", &format!("hook.{name}.event"), "pre-commit"]);
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn a_configured_hook_that_runs_style_is_the_hook() {
    for (command, file) in [
        ("style format --staged", ".git/config"),
        ("sh lint.sh", "lint.sh"),
        ("lefthook run pre-commit --no-auto-install", "lefthook.toml"),
    ] {
        let repo = TestRepo::with_runners(Git::New);
        repo.write("lint.sh", "style format --staged\n");
        let job = "[pre-commit.commands.it]\nrun = 'style format --staged'\n";
        repo.commit_file("lefthook.toml", job);
        configure(&repo, "layout", command);
        assert!(repo.is_hooked());
        repo.style(&["init", "--no-daemon"])
            .success()
            .prints(&format!("{file} already runs style"));
        assert!(!repo.path(".git/hooks/pre-commit").exists());
        repo.assert_commit_is_formatted();
        repo.style(&["uninstall"])
            .success()
            .prints(&format!("{file} still runs style"));
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn a_configured_hook_that_is_off_does_not_count() {
    for (key, value) in [
        ("hook.layout.enabled", "false"),
        ("hook.pre-commit.enabled", "false"),
        ("hook.layout.event", "pre-push"),
    ] {
        let repo = TestRepo::with_runners(Git::New);
        configure(&repo, "layout", "style format --staged");
        repo.git(&["config", key, value]);
        assert!(!repo.is_hooked(), "{key}");
        repo.init().assert_hook_formats();
    }
}

#[test]
#[ignore = "run by tests/runners.sh"]
fn other_configured_hooks_run_for_git_and_never_for_style() {
    let repo = TestRepo::with_runners(Git::New);
    configure(&repo, "other", "touch ../ran");
    let before = repo.read(".git/config");
    let repo = repo.init();
    repo.assert_commit_is_formatted();
    assert!(repo.path("../ran").exists());
    repo.style(&["uninstall"]).success();
    assert_eq!(repo.read(".git/config"), before);

    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    configure(&repo, "watcher", "touch ../tripped; :");
    repo.git(&["config", "hook.watcher.event", "post-index-change"]);
    repo.style(&["format", "--staged"]).success();
    assert!(!repo.path("../tripped").exists());
    repo.stage(GAUGE, gauge(MESSY, MESSY));
    assert!(repo.path("../tripped").exists());
}
