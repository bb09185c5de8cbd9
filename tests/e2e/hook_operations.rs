//! Merges and their like bring other people's lines. What they leave behind never turns the hook off.

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::TestRepo;

/// On `ours`. The branch `theirs` has a slip in the gauge's first line, and a note that conflicts.
fn diverged() -> TestRepo {
    let repo = TestRepo::hooked();
    for (branch, first) in [("theirs", MESSY), ("ours", PLAIN)] {
        repo.git(&["switch", "-c", branch, "main"]);
        repo.write(GAUGE, gauge(first, PLAIN));
        repo.write("notes.txt", branch);
        repo.commit_all(branch);
    }
    repo.write(
        "../patch",
        repo.git(&["format-patch", "--stdout", "-1", "theirs"]),
    );
    repo
}

const OPERATIONS: [&[&str]; 7] = [
    &["merge", "theirs"],
    &["merge", "--squash", "theirs"],
    &["cherry-pick", "theirs"],
    &["cherry-pick", "-n", "theirs"],
    &["rebase", "HEAD", "theirs"],
    &["rebase", "--apply", "HEAD", "theirs"],
    &["am", "--3way", "../patch"],
];

#[test]
fn an_abandoned_operation_does_not_turn_the_hook_off() {
    for operation in OPERATIONS
        .into_iter()
        .chain([&["revert", "-n", "ours"][..]])
    {
        let repo = diverged();
        repo.try_git(operation);
        repo.git(&["restore", "--source=HEAD", "--staged", "--worktree", "."]);
        repo.stage(GAUGE, gauge(PLAIN, MESSY));
        repo.stage("src/Buoy.java", sample::MESSY);
        repo.commit();
        assert_eq!(repo.committed(GAUGE), gauge(PLAIN, TIDY), "{operation:?}");
        assert_eq!(
            repo.committed("src/Buoy.java"),
            sample::TIDY,
            "{operation:?}"
        );
    }
}

#[test]
fn ones_own_lines_are_formatted_among_those_of_others() {
    for operation in OPERATIONS {
        let repo = diverged();
        assert_ne!(repo.try_git(operation).code, Some(0));
        repo.stage("notes.txt", "resolved");
        repo.stage(GAUGE, gauge(MESSY, MESSY));
        repo.commit().says("left alone");
        assert_eq!(repo.committed(GAUGE), gauge(MESSY, TIDY), "{operation:?}");
    }
}

#[test]
fn a_hook_set_to_check_judges_only_ones_own_lines() {
    let repo = diverged();
    repo.write(".style.toml", "hook = \"check\"\n");
    repo.try_git(&["merge", "theirs"]).exits(1);
    repo.stage("notes.txt", "resolved");
    repo.stage(GAUGE, gauge(MESSY, MESSY));
    repo.try_git(&["commit", "-m", "Merge"]).exits(1);
    repo.stage(GAUGE, gauge(MESSY, TIDY));
    repo.commit();
}

#[test]
fn the_lines_of_others_are_known_under_a_new_name_and_over_several_commits() {
    for operation in [
        &["merge", "--squash", "theirs"][..],
        &["cherry-pick", "-n", "main..theirs"],
    ] {
        let repo = TestRepo::hooked();
        repo.git(&["switch", "-c", "theirs"]);
        for (path, text) in [
            (GAUGE, &*gauge(MESSY, PLAIN)),
            ("src/Buoy.java", sample::MESSY),
        ] {
            repo.write(path, text);
            repo.commit_all(path);
        }
        repo.git(&["switch", "-c", "ours", "main"]);
        repo.git(&["mv", GAUGE, "src/Moved.java"]);
        repo.commit();
        repo.git(operation);
        repo.commit();
        assert_eq!(repo.committed("src/Moved.java"), gauge(MESSY, PLAIN));
        assert_eq!(repo.committed("src/Buoy.java"), sample::MESSY);
    }
}

#[test]
fn work_from_the_stash_is_ones_own_after_an_abandoned_operation() {
    for operation in [
        &["merge", "--squash", "theirs"][..],
        &["cherry-pick", "-n", "theirs"],
    ] {
        let repo = diverged();
        repo.write(GAUGE, gauge(PLAIN, MESSY));
        repo.git(&["stash"]);
        repo.try_git(operation).exits(1);
        repo.git(&["restore", "--source=HEAD", "--staged", "--worktree", "."]);
        repo.git(&["stash", "pop"]);
        repo.git(&["commit", "-am", "Edit"]);
        assert_eq!(repo.committed(GAUGE), gauge(PLAIN, TIDY), "{operation:?}");
    }
}

#[test]
fn a_commit_made_where_a_rebase_has_stopped_is_formatted() {
    for todo in ["edit ours", "break", "exec false"] {
        let repo = diverged();
        let editor = format!("echo {todo} >");
        let rebasing = repo.with_env(&[("GIT_SEQUENCE_EDITOR", &editor)]);
        rebasing.try_git(&["rebase", "-i", "main"]);
        assert!(repo.path(".git/rebase-merge").exists());
        repo.assert_hook_formats();
    }
}

#[test]
fn files_that_name_nothing_do_not_turn_the_hook_off() {
    let repo = TestRepo::hooked();
    for file in [
        "SQUASH_MSG",
        "MERGE_MSG",
        "rebase-merge/done",
        "rebase-apply/patch",
        "info/lefthook-unstaged.patch",
        "lint-staged_unstaged.patch",
    ] {
        repo.write(
            format!(".git/{file}"),
            format!("commit {}\n", "1".repeat(40)),
        );
    }
    repo.stage(GAUGE, gauge(PLAIN, MESSY));
    repo.style(&["format", "--staged"]).success();
    assert_eq!(repo.staged(GAUGE), gauge(PLAIN, TIDY));
    repo.assert_hook_formats();
}

#[test]
fn the_patch_of_a_killed_runner_counts_only_while_it_can_be_put_back() {
    for patch in [
        ".git/info/lefthook-unstaged.patch",
        ".git/lint-staged_unstaged.patch",
    ] {
        let repo = TestRepo::hooked();
        repo.stage(GAUGE, gauge(MESSY, PLAIN));
        repo.write(GAUGE, gauge(MESSY, "a;"));
        repo.git(&["diff", "--unified=0", "--output", patch]);
        repo.git(&["checkout", "--", GAUGE]);
        repo.style(&["format", "--staged"])
            .exits(1)
            .says("git apply");
        assert_eq!(repo.staged(GAUGE), gauge(MESSY, PLAIN));

        repo.git(&["apply", "--unidiff-zero", patch]);
        repo.style(&["format", "--staged"]).success();
        assert_eq!(repo.read(GAUGE), gauge(TIDY, "a;"));
        repo.assert_hook_formats();
    }
}

#[test]
fn picked_lines_are_still_known_after_a_stash_was_popped() {
    let repo = diverged();
    repo.stage("src/Buoy.java", sample::MESSY);
    repo.git(&["stash"]);
    repo.try_git(&["cherry-pick", "-n", "theirs"]).exits(1);
    repo.stage("notes.txt", "resolved");
    repo.git(&["stash", "pop"]);
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(MESSY, PLAIN));
    assert_eq!(repo.committed("src/Buoy.java"), sample::TIDY);
}
