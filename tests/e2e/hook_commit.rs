//! The ways of making a commit.

use std::io::{Seek, Write};

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::{Run, TestRepo};

#[test]
fn a_new_file_is_committed_in_the_house_style() {
    let repo = TestRepo::hooked();
    repo.stage("src/Buoy.java", sample::MESSY);
    let run = repo.commit().says("src/Buoy.java").says("style undo");
    assert!(run.stderr.lines().count() <= 2, "{}", run.stderr);
    assert_eq!(repo.committed("src/Buoy.java"), sample::TIDY);
    // Plumbing trusts the index's sizes and times, where `git status` would refresh them.
    repo.git(&["diff-files", "--quiet"]);
    repo.assert_clean();
}

#[test]
fn a_commit_that_fits_is_silent() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(TIDY, PLAIN));
    assert_eq!(repo.commit().stderr, "");
}

#[test]
fn a_commit_without_source_files_needs_no_model() {
    let repo = TestRepo::hooked();
    std::fs::remove_dir_all(repo.path(".git/style")).unwrap();
    repo.stage("notes.txt", "f(a,b)\n");
    // Not a whole commit, after which another hook learns in the background.
    let run = repo.try_git(&["hook", "run", "pre-commit"]).success();
    assert_eq!(run.stderr, "");
    assert!(!repo.path(".git/style").exists());
}

#[test]
fn lines_outside_the_edit_stay() {
    let repo = TestRepo::hooked();
    repo.write(GAUGE, gauge(PLAIN, MESSY));
    repo.commit_all("An old slip");
    repo.stage(GAUGE, gauge(MESSY, MESSY));
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, MESSY));
}

#[test]
fn the_unstaged_part_stays_unstaged() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.write(GAUGE, gauge(MESSY, "min(a,  b) ; \t"));
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(TIDY, "min(a,  b) ; \t"));
    assert_eq!(repo.git(&["stash", "list"]), "");
}

#[test]
fn an_unstaged_edit_of_the_same_line_stays() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, MESSY));
    repo.write(GAUGE, gauge("Math.max(a,0);", MESSY));
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, TIDY));
    assert_eq!(repo.read(GAUGE), gauge("Math.max(a,0);", TIDY));
}

#[test]
fn a_line_that_an_unstaged_edit_made_part_of_a_string_stays() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.replace(
        GAUGE,
        "    int first",
        "    String s = \"\"\"\n    int first",
    );
    repo.replace(GAUGE, "    int second", "    \"\"\";\n    int second");
    let work = repo.read(GAUGE);
    repo.commit().says("unstaged edits");
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.read(GAUGE), work);
}

#[test]
fn commit_all() {
    let repo = TestRepo::hooked();
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.git(&["commit", "-am", "Edit"]);
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    repo.assert_clean();
}

#[test]
fn commit_patch() {
    let repo = TestRepo::hooked();
    repo.write(GAUGE, gauge(MESSY, MESSY));
    let mut answers = tempfile::tempfile().unwrap();
    answers.write_all(b"y\nn\n").unwrap();
    answers.rewind().unwrap();
    Run::of(
        repo.command("git")
            .args(["commit", "-pm", "Edit"])
            .stdin(answers),
    )
    .success();
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(TIDY, MESSY));
}

#[test]
fn commit_amend() {
    let repo = TestRepo::hooked();
    repo.assert_hook_formats();
    repo.stage(GAUGE, gauge(TIDY, MESSY));
    repo.git(&["commit", "--amend", "--no-edit"]);
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, TIDY));
    repo.git(&["commit", "--amend", "-m", "Only the message"]);
    assert_eq!(repo.git(&["rev-list", "--count", "HEAD"]), "2\n");
    repo.assert_clean();
}

#[test]
fn commit_path_leaves_the_path_clean_and_the_rest_staged() {
    let repo = TestRepo::hooked();
    repo.stage("src/Buoy.java", sample::MESSY);
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.git(&["commit", "-m", "Edit", GAUGE]);
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.git(&["status", "--porcelain"]), "A  src/Buoy.java\n");
    assert_eq!(repo.staged("src/Buoy.java"), sample::MESSY);
}

#[test]
fn commit_include_formats_the_path_and_what_was_staged() {
    let repo = TestRepo::hooked();
    repo.stage("src/Buoy.java", sample::MESSY);
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.git(&["commit", "-m", "Edit", "--include", GAUGE]);
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.committed("src/Buoy.java"), sample::TIDY);
    repo.assert_clean();
}

#[test]
fn a_change_that_formatting_cancels_makes_no_commit() {
    let repo = TestRepo::hooked();
    let head = repo.rev("HEAD");
    for options in [&[][..], &["-a"], &[GAUGE]] {
        repo.replace(GAUGE, "read( int a, int b )", "read(int a,int b)");
        if options.is_empty() {
            repo.git(&["add", GAUGE]);
        }
        repo.try_git(&[&["commit", "-m", "Edit"], options].concat())
            .exits(1)
            .says("nothing is left to commit");
        assert_eq!(repo.rev("HEAD"), head);
        repo.assert_clean();
    }
}

#[test]
fn a_cancelled_file_does_not_stop_the_rest() {
    let repo = TestRepo::hooked();
    repo.replace(GAUGE, "read( int a, int b )", "read(int a,int b)");
    repo.write("notes.txt", "note\n");
    repo.git(&["add", "-A"]);
    repo.commit();
    assert_eq!(repo.git(&["diff", "--name-only", "HEAD^"]), "notes.txt\n");
}

#[test]
fn other_peoples_lines_are_not_touched() {
    let operations: [&[&str]; 6] = [
        &["merge", "theirs"],
        &["merge", "--squash", "theirs"],
        &["cherry-pick", "theirs"],
        &["cherry-pick", "-n", "theirs"],
        &["revert", "mended"],
        &["rebase", "HEAD", "theirs"],
    ];
    for format in ["--ref-format=files", "--ref-format=reftable"] {
        let repo = TestRepo::plain_folder();
        repo.git(&["init", format]);
        let repo = repo.add_gauge().init();
        let edit = |first, note| {
            repo.write(GAUGE, gauge(first, PLAIN));
            repo.write("notes.txt", note);
            repo.commit_all(note);
        };
        repo.git(&["switch", "-c", "theirs"]);
        edit(MESSY, "theirs");
        repo.git(&["switch", "-c", "mended"]);
        edit(PLAIN, "mended");
        repo.git(&["switch", "-c", "ours", "main"]);
        edit(PLAIN, "ours");

        for operation in operations {
            repo.git(&["switch", "--detach", "ours"]);
            repo.try_git(operation).exits(1);
            repo.stage("notes.txt", "resolved");
            repo.commit();
            assert_eq!(repo.committed(GAUGE), gauge(MESSY, PLAIN), "{operation:?}");
        }
        repo.git(&["rebase", "--continue"]);
        repo.git(&["switch", "ours"]);
        repo.assert_hook_formats();
    }
}

#[test]
fn the_first_commit_and_a_thin_history_change_nothing() {
    let repo = TestRepo::new().init();
    for name in ["First.java", "Second.java"] {
        repo.stage(name, sample::MESSY);
        let run = repo.commit().says("learn");
        assert_eq!(run.stderr.lines().count(), 1, "{}", run.stderr);
        assert_eq!(repo.committed(name), sample::MESSY);
    }
}

#[test]
fn a_file_that_does_not_parse_is_a_warning() {
    let repo = TestRepo::hooked();
    repo.stage("src/Broken.java", "class Broken {\n  int a = ;\n}\n");
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.commit().says("warning").says("src/Broken.java:2:");
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
}

#[test]
fn bad_settings_are_a_warning() {
    let repo = TestRepo::hooked();
    repo.write(".style.toml", "hook = 3\n");
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.style(&["format", "--staged"]).success();
    repo.commit().says("warning").says(".style.toml");
    assert_eq!(repo.committed(GAUGE), gauge(MESSY, PLAIN));
}

#[test]
fn style_skip_skips() {
    let repo = TestRepo::hooked().with_env(&[("STYLE_SKIP", "1")]);
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.style(&["format", "--staged"]).success();
    assert_eq!(repo.commit().stderr, "");
    assert_eq!(repo.committed(GAUGE), gauge(MESSY, PLAIN));
}

#[test]
fn a_hook_set_to_check_stops_the_commit_and_writes_nothing() {
    let repo = TestRepo::hooked();
    repo.write(".style.toml", "hook = \"check\"\n");
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.try_git(&["commit", "-m", "Edit"]).exits(1).says(GAUGE);
    assert_eq!(repo.staged(GAUGE), gauge(MESSY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));

    repo.style(&["format", "--staged"]).success();
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, PLAIN));
    repo.stage("src/Broken.java", "class {");
    repo.commit().says("warning").says("src/Broken.java");
}
