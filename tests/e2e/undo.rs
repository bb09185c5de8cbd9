//! `style undo`.

use std::fs;

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::{Run, TestRepo};

#[test]
fn restores_what_style_format_wrote_once() {
    let repo = TestRepo::new().add_gauge();
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.style(&["format"]).success();
    assert_eq!(repo.read(GAUGE), gauge(TIDY, PLAIN));
    // A run that changes nothing is not a rewrite.
    repo.style(&["format"]).success();
    repo.at("src").style(&["undo"]).success().says("Gauge.java");
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
    repo.style(&["undo"]).success().says("nothing to undo");
}

#[test]
fn restores_both_parts_of_a_partly_staged_file_after_gc() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.write(GAUGE, gauge(MESSY, "0;"));
    repo.style(&["format", "--staged"]).success();
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, PLAIN));
    repo.git(&["gc", "--prune=now"]);
    fs::remove_dir_all(repo.path(".git/style")).unwrap();
    let run = repo.style(&["undo"]).success();
    assert!(!run.stderr.contains("git commit"), "{}", run.stderr);
    assert_eq!(repo.staged(GAUGE), gauge(MESSY, PLAIN));
    assert_eq!(repo.read(GAUGE), gauge(MESSY, "0;"));
}

#[test]
fn after_a_commit_prints_a_command_that_amends_it() {
    for options in [&[][..], &["-a"], &[GAUGE]] {
        let repo = TestRepo::hooked();
        repo.stage(GAUGE, gauge(MESSY, PLAIN));
        repo.git(&[&["commit", "-m", "Edit"], options].concat());
        let head = repo.rev("HEAD");
        let run = repo.style(&["undo"]).success();
        assert_eq!(repo.rev("HEAD"), head);

        let command = run.stderr.lines().last().unwrap();
        Run::of(repo.command("sh").args(["-c", command])).success();
        assert_eq!(repo.committed(GAUGE), gauge(MESSY, PLAIN));
        assert_eq!(repo.git(&["rev-list", "--count", "HEAD"]), "2\n");
        repo.assert_clean();
    }
}

#[test]
fn after_style_format_and_a_commit_the_command_names_the_files() {
    let repo = TestRepo::hooked();
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.style(&["format"]).success();
    repo.git(&["commit", "-am", "Edit"]);
    let src = repo.at("src");
    let run = src.style(&["undo"]).success().says("--amend");
    let command = run.stderr.lines().last().unwrap();
    Run::of(src.command("sh").args(["-c", command])).success();
    assert_eq!(repo.committed(GAUGE), gauge(MESSY, PLAIN));
    repo.assert_clean();
}

#[test]
fn does_not_offer_to_amend_a_later_commit() {
    let repo = TestRepo::hooked();
    repo.assert_hook_formats();
    repo.stage("notes.txt", "note\n");
    repo.commit();
    let run = repo.style(&["undo"]).success().says("git commit");
    assert!(!run.stderr.contains("--amend"), "{}", run.stderr);
}

#[test]
fn after_an_abandoned_commit_all_restores_the_work_tree_alone() {
    let repo = TestRepo::hooked();
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.try_git(&["commit", "-am", ""]).exits(1);
    assert_eq!(repo.read(GAUGE), gauge(TIDY, PLAIN));
    repo.style(&["undo"]).success();
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
    assert_eq!(repo.staged(GAUGE), gauge(PLAIN, PLAIN));
}

#[test]
fn refuses_a_file_edited_since_and_restores_the_others() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.stage("src/Buoy.java", sample::MESSY);
    repo.commit();
    repo.write(GAUGE, gauge(TIDY, "0;"));
    repo.style(&["undo"])
        .exits(2)
        .says("src/Gauge.java: it has been edited");
    assert_eq!(repo.read(GAUGE), gauge(TIDY, "0;"));
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.read("src/Buoy.java"), sample::MESSY);

    repo.git(&["add", GAUGE]);
    repo.write(GAUGE, gauge(TIDY, PLAIN));
    repo.style(&["undo"]).exits(2).says("what is staged");
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, "0;"));

    repo.git(&["add", GAUGE]);
    repo.style(&["undo"]).success();
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
}

#[test]
fn each_worktree_has_its_own_record() {
    let repo = TestRepo::hooked();
    repo.git(&["worktree", "add", "../linked"]);
    let linked = repo.at("../linked");
    repo.assert_hook_formats();
    linked.style(&["undo"]).success().says("nothing to undo");
    linked.assert_hook_formats();
    repo.style(&["undo"]).success();
    assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
    assert_eq!(linked.read(GAUGE), gauge(TIDY, PLAIN));
}

#[test]
fn a_record_that_cannot_be_read_is_named_and_kept() {
    let repo = TestRepo::new();
    for (record, cause) in [("style undo 2\n", "newer version"), ("garbage", "damaged")] {
        repo.write(".git/style-undo/last", record);
        repo.style(&["undo"]).exits(2).says(cause);
        assert_eq!(repo.read(".git/style-undo/last"), record);
    }
}

#[test]
fn outside_a_repository_no_flag_is_suggested_that_undo_lacks() {
    let folder = TestRepo::plain_folder();
    let undo = folder.style(&["undo"]).exits(2).says("inside a repository");
    assert!(!undo.stderr.contains("--corpus"), "{}", undo.stderr);
    folder.style(&["describe"]).exits(2).says("--corpus DIR");
}
