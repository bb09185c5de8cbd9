//! `style init` and `style uninstall`, among other people's hooks.

use std::fs;
use std::os::unix::fs::symlink;

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::test_repo::{Run, STYLE, TestRepo};

const HOOK: &str = ".git/hooks/pre-commit";

fn names(repo: &TestRepo, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(repo.path(folder)).unwrap();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn init_says_what_it_learned_and_uninstall_takes_it_all_back() {
    let repo = TestRepo::new().add_gauge();
    let snapshot = || {
        (
            names(&repo, ".git"),
            names(&repo, ".git/hooks"),
            repo.read(".git/config"),
        )
    };
    let before = snapshot();
    repo.style(&["init", "--no-daemon"])
        .success()
        .prints("pre-commit")
        .prints("main")
        .prints("13 ");
    assert_eq!(repo.git(&["config", "style.daemon"]), "false\n");
    repo.style(&["uninstall"]).success();
    assert_eq!(snapshot(), before);
    repo.style(&["uninstall"]).success();
}

#[test]
fn init_outside_a_repository_says_so() {
    TestRepo::plain_folder()
        .style(&["init", "--no-daemon"])
        .exits(2)
        .says("git repository");
}

#[test]
fn an_existing_hook_still_runs_and_comes_back_exactly() {
    let repo = TestRepo::new().add_gauge();
    repo.write_script(HOOK, "git show :src/Gauge.java >>../seen; [ ! -e ../veto ]");
    repo.chmod(HOOK, 0o700);
    let original = repo.read(HOOK);
    let repo = repo.init().init();
    repo.assert_hook_formats();
    assert_eq!(repo.read("../seen"), gauge(TIDY, PLAIN));

    repo.write("../veto", "");
    let skipping = repo.with_env(&[("STYLE_SKIP", "1")]);
    skipping
        .try_git(&["commit", "--allow-empty", "-m", "Vetoed"])
        .exits(1);

    repo.style(&["uninstall"]).success();
    assert_eq!((repo.read(HOOK), repo.mode(HOOK)), (original, 0o700));
    assert!(!repo.path(".git/style-kept.pre-commit").exists());
}

#[test]
fn a_hook_that_looks_at_its_name_and_folder_still_works() {
    let repo = TestRepo::new().add_gauge();
    let dispatch = r#"here=$(dirname "$0"); "$here/$(basename "$0").d/run" "$here""#;
    repo.write_script(".git/hooks/dispatch", dispatch);
    symlink("dispatch", repo.path(HOOK)).unwrap();
    let repo = repo.init();
    let run = r#"ls "$1/../../src/Gauge.java" && echo ran >"$1/log""#;
    repo.write_script(".git/hooks/pre-commit.d/run", run);
    repo.assert_hook_formats();

    repo.style(&["uninstall"]).success();
    assert_eq!(
        fs::read_link(repo.path(HOOK)).unwrap().as_os_str(),
        "dispatch"
    );
    assert_eq!(repo.read(".git/hooks/log"), "ran\n");
}

#[test]
fn the_hooks_of_git_lfs_stay_free_and_another_for_refs_is_left_alone() {
    let repo = TestRepo::new().add_gauge();
    repo.write_script(".git/hooks/reference-transaction", ": mine");
    let mut expected = names(&repo, ".git/hooks");
    expected.push("pre-commit".into());
    expected.sort();
    let repo = repo.init();
    assert_eq!(names(&repo, ".git/hooks"), expected);
    repo.style(&["uninstall"]).success();
    assert!(
        repo.read(".git/hooks/reference-transaction")
            .contains("mine")
    );
}

#[test]
fn a_hook_that_was_switched_off_stays_off() {
    let repo = TestRepo::new().add_gauge();
    repo.write(HOOK, "#!/bin/sh\nexit 1\n");
    repo.init().assert_hook_formats();
}

#[test]
fn a_hook_that_replaced_ours_and_the_one_before_both_survive() {
    let repo = TestRepo::new().add_gauge();
    repo.write_script(HOOK, ": first");
    let repo = repo.init();
    repo.write_script(HOOK, ": second");
    repo.style(&["init", "--no-daemon"])
        .success()
        .prints("style format --staged");
    repo.style(&["uninstall"])
        .success()
        .prints("style-kept.pre-commit");
    assert!(repo.read(HOOK).contains("second"));
    assert!(
        repo.read(".git/style-kept.pre-commit/pre-commit")
            .contains("first")
    );
}

#[test]
fn lines_added_to_our_script_run_and_survive() {
    let repo = TestRepo::hooked();
    let edited = repo.read(HOOK) + "echo mine >../ran\n";
    repo.write(HOOK, &edited);
    let repo = repo.init();
    repo.assert_hook_formats();
    assert_eq!(repo.read("../ran"), "mine\n");
    repo.style(&["uninstall"]).success().prints(HOOK);
    assert_eq!(repo.read(HOOK), edited);
}

#[test]
fn a_shared_hooks_folder_gets_a_line_to_add_which_works() {
    let repo = TestRepo::new().add_gauge();
    repo.write_script("githooks/pre-commit", "true");
    repo.commit_all("Add a hook");
    repo.git(&["config", "core.hooksPath", "githooks"]);
    let run = repo.style(&["init", "--no-daemon"]).success();
    run.prints("githooks/pre-commit")
        .prints("style format --staged");
    repo.assert_clean();

    repo.write_script("githooks/pre-commit", &format!("{STYLE} format --staged"));
    repo.commit_all("Add the line");
    repo.style(&["init", "--no-daemon"])
        .success()
        .prints("already");
    repo.assert_hook_formats();
}

#[test]
fn a_hooks_folder_inside_the_git_directory_is_used() {
    let repo = TestRepo::new().add_gauge();
    repo.git(&["config", "core.hooksPath", ".git/own-hooks"]);
    repo.init().assert_hook_formats();
}

#[test]
fn hook_managers_get_the_lines_to_add() {
    let managers = [
        (
            ".husky/_/pre-commit",
            ". \"$(dirname \"$0\")/h\"",
            ".husky/pre-commit",
            "\n    style",
        ),
        (
            HOOK,
            "call_lefthook run \"pre-commit\"",
            "lefthook.yml",
            "run: style",
        ),
    ];
    for (hook, body, settings, line) in managers {
        let repo = TestRepo::new();
        repo.git(&[
            "config",
            "core.hooksPath",
            hook.trim_end_matches("/pre-commit"),
        ]);
        repo.write_script(hook, body);
        let before = repo.read(hook);
        let run = repo.style(&["init", "--no-daemon"]).success();
        run.prints(settings)
            .prints(&format!("{line} format --staged"));
        repo.style(&["uninstall"]).success();
        assert_eq!(repo.read(hook), before);
    }
}

#[test]
fn pre_commit_keeps_its_script_and_runs_ours() {
    let repo = TestRepo::new().add_gauge();
    repo.write_script(HOOK, "# File generated by pre-commit\n\"$0.legacy\"");
    let before = (names(&repo, ".git/hooks"), repo.read(HOOK));
    let repo = repo.init();
    assert_eq!(repo.read(HOOK), before.1);
    assert_eq!(repo.status()["hooks"]["installed"], true);
    repo.assert_hook_formats();
    repo.style(&["uninstall"]).success();
    assert_eq!((names(&repo, ".git/hooks"), repo.read(HOOK)), before);
}

#[test]
fn nothing_is_rewritten_while_a_manager_hides_unstaged_edits() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    let under_pre_commit = repo.with_env(&[("PRE_COMMIT", "1")]);
    under_pre_commit
        .style(&["format", "--staged"])
        .exits(1)
        .says("pre-commit");
    assert_eq!(repo.staged(GAUGE), gauge(MESSY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
}

#[test]
fn the_hook_finds_the_binary_with_a_bare_path() {
    let repo = TestRepo::hooked();
    let only_git = repo.git(&["--exec-path"]);
    repo.with_env(&[("PATH", only_git.trim())])
        .assert_hook_formats();
}

#[test]
fn a_moved_broken_or_removed_binary_never_stops_a_commit() {
    let repo = TestRepo::new().add_gauge();
    let only_git = repo.git(&["--exec-path"]);
    let path = format!("{}:{}", only_git.trim(), repo.path("../bin").display());
    let repo = repo.with_env(&[("PATH", &path)]);
    let (first, second) = (
        repo.path("../it's $(here)/style"),
        repo.path("../bin/style"),
    );
    for binary in [&first, &second] {
        fs::create_dir(binary.parent().unwrap()).unwrap();
    }
    // Another process does the copying: a file that this one has had open for writing may be "busy".
    Run::of(std::process::Command::new("cp").arg(STYLE).arg(&first)).success();
    Run::of(repo.command(&first).args(["init", "--no-daemon"])).success();
    repo.assert_hook_formats();

    fs::rename(&first, &second).unwrap();
    repo.stage(GAUGE, gauge(TIDY, MESSY));
    repo.commit().says("style undo");

    fs::remove_file(&second).unwrap();
    repo.stage(GAUGE, gauge(MESSY, TIDY));
    repo.commit().says("no longer installed");

    repo.write_script(&first, "exit 1");
    repo.stage(GAUGE, gauge(MESSY, MESSY));
    repo.commit().says("style failed");
}

#[test]
fn a_hook_that_a_later_release_installed_is_ignored() {
    let run = TestRepo::new()
        .style(&["hook", "post-future", "amend", "--new"])
        .success();
    assert_eq!(run.stderr, "");
}
