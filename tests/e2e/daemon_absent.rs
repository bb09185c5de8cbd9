//! With no daemon, the hooks retrain in the background, and git does not wait.

use std::fs;

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::{TestRepo, eventually};

#[test]
fn a_commit_a_merge_a_rewrite_and_a_reset_each_start_retraining() {
    let repo = TestRepo::hooked();
    repo.git(&["switch", "-q", "-c", "work"]);
    repo.commit_class("Merged");
    repo.git(&["switch", "-q", "main"]);
    let retrains = |args: &[&str]| {
        let lock = repo.hold_up_learning();
        repo.git(args);
        assert_eq!(repo.status()["model"]["current"], false);
        drop(lock);
        repo.await_current();
        eventually("it ends", || repo.background().is_empty());
    };
    retrains(&["merge", "-q", "work"]);
    retrains(&["commit", "-q", "--allow-empty", "-m", "Nothing"]);
    retrains(&["commit", "-q", "--allow-empty", "--amend", "-m", "Reworded"]);
    let unseen = repo.with_env(&[("STYLE_SKIP", "1")]);
    unseen.commit_class("Reset");
    unseen.git(&["reset", "-q", "--hard", "HEAD^"]);
    retrains(&["reset", "-q", "--hard", "ORIG_HEAD"]);
    assert_eq!(repo.status()["daemon"]["running"], false);
}

#[test]
fn a_trunk_that_moves_with_no_hook_is_learned_by_the_next_commit() {
    let repo = TestRepo::hooked();
    let skipping = repo.with_env(&[("STYLE_SKIP", "1")]);
    skipping.git(&["switch", "-q", "-c", "work"]);
    skipping.commit_class("Reset");
    // In a recent git, a switch runs the hook too.
    skipping.git(&["switch", "-q", "main"]);
    skipping.git(&["reset", "-q", "--hard", "work"]);
    skipping.git(&["switch", "-q", "work"]);
    assert_eq!(repo.status()["model"]["current"], false);
    repo.assert_hook_formats();
    repo.await_current();
    assert_eq!(repo.status()["model"]["commit"], repo.rev("main"));
}

#[test]
fn commits_to_the_trunk_go_ahead_with_the_last_model_and_share_a_learner() {
    let repo = TestRepo::hooked();
    let lock = repo.hold_up_learning();
    for class in ["A", "B", "C", "D"] {
        repo.stage(&format!("src/{class}.java"), sample::MESSY);
        assert!(!repo.commit().stderr.contains("learning"));
        assert_eq!(repo.committed(&format!("src/{class}.java")), sample::TIDY);
    }
    eventually("two at most are left", || repo.background().len() <= 2);
    drop(lock);
    repo.await_current();
}

#[test]
fn the_last_model_is_the_trunks_and_not_that_of_an_old_branch() {
    let repo = TestRepo::new().add_gauge();
    repo.commit_restyling();
    repo.git(&["branch", "tabs"]);
    repo.git(&["revert", "--no-edit", "HEAD"]);
    let repo = repo.init();
    repo.style(&["learn", "--base", "tabs"]).success();
    let _lock = repo.hold_up_learning();
    repo.commit_class("Buoy");
    repo.assert_hook_formats();
}

#[test]
fn the_last_model_outlasts_a_fetch_into_a_partial_clone() {
    let upstream = TestRepo::new().add_gauge();
    let repo = upstream.cloned("partial", &["--filter=blob:none"]).init();
    upstream.commit_class("Buoy");
    repo.git(&["fetch", "-q"]);
    let _lock = repo.hold_up_learning();
    repo.assert_hook_formats();
}

#[test]
fn a_hook_that_finds_no_model_learns_first_and_says_so_once() {
    let repo = TestRepo::hooked();
    fs::remove_dir_all(repo.path(".git/style")).unwrap();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    let said = repo.commit().stderr;
    assert_eq!(said.matches("style: learning").count(), 1, "{said}");
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
}

#[test]
fn uninstall_outlasts_a_learner() {
    let repo = TestRepo::hooked();
    repo.commit_class("Buoy");
    repo.style(&["uninstall"]).success();
    eventually("it ends", || repo.background().is_empty());
    assert!(!repo.path(".git/style").exists());
}
