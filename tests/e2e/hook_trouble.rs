//! Kills, full disks and other writers, each at a chosen step of the hook.

use std::fs;

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::{Run, STYLE, TestRepo};

/// Runs `action` before each git command of a hook, with its words in `$*` and the real git in `$git`.
/// Git puts its exec path first on a hook's `PATH`, which is how the stand-in is found.
fn before_each_git(repo: &TestRepo, action: &str) -> TestRepo {
    let real = format!("{}/git", repo.git(&["--exec-path"]).trim());
    repo.write_script(
        "../shim/git",
        &format!("git='{real}'\n{action}\nexec \"$git\" \"$@\""),
    );
    repo.with_env(&[("GIT_EXEC_PATH", repo.path("../shim").to_str().unwrap())])
}

/// Runs `action` just before the hook changes the index.
fn before_apply(repo: &TestRepo, action: &str) -> TestRepo {
    before_each_git(
        repo,
        &format!("case \"$*\" in *' apply '*) {action};; esac"),
    )
}

#[test]
fn a_save_during_the_hook_wins() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.write("../saved", gauge(MESSY, "0;"));
    before_apply(&repo, "cp ../saved src/Gauge.java")
        .commit()
        .says("changed while");
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(MESSY, "0;"));
}

#[test]
fn an_add_during_the_hook_wins() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.stage("src/Buoy.java", sample::MESSY);
    repo.write(GAUGE, gauge(MESSY, "0;"));
    repo.write("notes.txt", "note\n");
    before_apply(&repo, "\"$git\" add src/Gauge.java notes.txt")
        .commit()
        .says("changed while");
    assert_eq!(repo.committed(GAUGE), gauge(MESSY, "0;"));
    assert_eq!(repo.committed("notes.txt"), "note\n");
    assert_eq!(repo.committed("src/Buoy.java"), sample::TIDY);
    repo.assert_clean();
}

#[test]
fn the_hook_waits_for_a_briefly_locked_index() {
    let repo = TestRepo::hooked();
    let lock_once = "if mkdir ../once; then : >.git/index.lock; else rm -f .git/index.lock; fi";
    before_apply(&repo, lock_once).assert_hook_formats();
}

#[test]
fn a_kill_at_any_step_leaves_whole_files_and_the_next_run_works() {
    let repo = TestRepo::hooked();
    let base = repo.rev("HEAD");
    // Some git commands run side by side, so each takes its number by making a folder, which only one can.
    let count = "n=1; until mkdir \"../steps/$LAST/$n\" 2>/dev/null; do n=$((n + 1)); done\n\
        if [ $n = \"$LAST\" ]; then kill -9 $PPID; exit; fi";
    let doomed = before_each_git(&repo, count);
    for step in 1.. {
        repo.git(&["reset", "--hard", &base]);
        repo.stage(GAUGE, gauge(MESSY, PLAIN));
        repo.write(GAUGE, gauge(MESSY, "0;"));
        let taken = repo.path(format!("../steps/{step}"));
        fs::create_dir_all(&taken).unwrap();
        let mut git = doomed.command("git");
        git.env("LAST", step.to_string());
        let run = Run::of(git.args(["hook", "run", "pre-commit"])).success();
        if !taken.join(step.to_string()).exists() {
            assert!(step > 4, "{}", run.stderr);
            break;
        }
        run.says("style failed");
        assert!([gauge(MESSY, "0;"), gauge(TIDY, "0;")].contains(&repo.read(GAUGE)));
        assert_eq!(repo.git(&["ls-files", "--others"]), "");
        repo.commit();
        assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    }
}

#[test]
fn a_full_disk_leaves_whole_files() {
    let repo = TestRepo::hooked();
    let long = |first| {
        gauge(
            first,
            &format!("0; // {}", "ballast ".repeat(20_000).trim_end()),
        )
    };
    repo.stage(GAUGE, long(MESSY));
    // A limit on the size of files fails a write part way, as a full disk does. The first is too small
    // for the new blob, the second only for the undo record.
    for blocks in [128, 400] {
        let limited = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" format --staged");
        Run::of(repo.command("sh").args(["-c", &limited, STYLE]))
            .success()
            .says("warning");
        assert_eq!(repo.staged(GAUGE), long(MESSY));
        assert_eq!(repo.read(GAUGE), long(MESSY));
    }
    repo.commit();
    assert_ne!(repo.committed(GAUGE), long(MESSY));
    repo.assert_clean();
}

#[test]
fn nothing_is_written_that_undo_could_not_take_back() {
    let repo = TestRepo::hooked();
    fs::create_dir_all(repo.path(".git/style-undo/last/obstacle")).unwrap();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.commit().says("undo record");
    assert_eq!(repo.committed(GAUGE), gauge(MESSY, PLAIN));
    repo.assert_clean();
}

#[test]
fn a_read_only_file_stays_and_the_commit_is_formatted() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.chmod(GAUGE, 0o444);
    repo.commit().says("read-only");
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
}

#[test]
fn more_files_start_no_more_git_processes() {
    let repo = TestRepo::hooked();
    let counted = before_each_git(&repo, "echo \"$*\" >>../log");
    let processes = |files: usize| {
        for number in 0..files {
            repo.stage(&format!("of{files}/Buoy{number}.java"), sample::MESSY);
        }
        repo.write("../log", "");
        counted
            .try_git(&["hook", "run", "pre-commit"])
            .says("style undo");
        repo.git(&["reset", "--hard"]);
        repo.read("../log").lines().count()
    };
    assert_eq!(processes(1), processes(10));
}
