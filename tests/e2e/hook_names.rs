//! `style format --staged`, as other programs and people's own scripts call it.

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::{Run, STYLE, TestRepo};

#[test]
fn names_narrow_the_staged_files() {
    let repo = TestRepo::hooked();
    repo.stage("src/deep/Buoy.java", sample::MESSY);
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.stage("notes.txt", "f(a,b)");
    repo.at("src")
        .style(&["format", "--staged", "Gauge.java", "../notes.txt"])
        .success();
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(repo.staged("src/deep/Buoy.java"), sample::MESSY);
    repo.style(&["format", "--staged", "src/deep"]).success();
    assert_eq!(repo.staged("src/deep/Buoy.java"), sample::TIDY);
}

#[test]
fn a_named_file_keeps_its_old_lines_when_it_moves() {
    let repo = TestRepo::hooked();
    repo.write(GAUGE, gauge(PLAIN, MESSY));
    repo.commit_all("An old slip");
    repo.git(&["mv", GAUGE, "src/Moved.java"]);
    repo.style(&["format", "--staged", "src/Moved.java"])
        .success();
    repo.stage("src/Moved.java", gauge(MESSY, MESSY));
    repo.style(&["format", "--staged", "src/Moved.java"])
        .success();
    assert_eq!(repo.staged("src/Moved.java"), gauge(TIDY, MESSY));
}

#[test]
fn a_named_file_with_nothing_staged_is_checked_but_not_by_a_commit() {
    let repo = TestRepo::with_sample();
    repo.write(GAUGE, gauge(MESSY, PLAIN));
    repo.commit_all("A slip");
    repo.style(&["format", "--staged", GAUGE])
        .exits(1)
        .prints(GAUGE);
    repo.assert_clean();
    repo.style(&["format", "--staged", "src/Gone.java"])
        .exits(2)
        .says("no such file");
    repo.style(&["format", "--staged", "../Out.java"])
        .exits(2)
        .says("outside");

    repo.write_script(
        ".git/hooks/pre-commit",
        &format!("{STYLE} format --staged src/*"),
    );
    repo.stage("src/Buoy.java", sample::MESSY);
    repo.commit();
    assert_eq!(repo.committed("src/Buoy.java"), sample::TIDY);
}

#[test]
fn a_range_that_cannot_be_found_does_not_pass() {
    TestRepo::with_sample()
        .with_env(&[
            ("PRE_COMMIT_FROM_REF", "gone"),
            ("PRE_COMMIT_TO_REF", "HEAD"),
        ])
        .style(&["format", "--staged"])
        .exits(2)
        .says("gone");
}

#[test]
fn a_script_may_change_folder_in_a_linked_worktree() {
    let repo = TestRepo::new().add_gauge();
    repo.write(".style.toml", "exclude = [\"src/Buoy.java\"]\n");
    repo.commit_all("Exclude a file");
    repo.write_script(
        ".git/hooks/pre-commit",
        &format!("cd src && {STYLE} format --staged"),
    );
    repo.git(&["worktree", "add", "../linked"]);
    let linked = repo.at("../linked");
    linked.stage("src/Buoy.java", sample::MESSY);
    linked.assert_hook_formats();
    assert_eq!(linked.committed("src/Buoy.java"), sample::MESSY);
}

#[test]
fn a_hook_set_to_check_needs_no_variable_of_gits() {
    let repo = TestRepo::hooked();
    repo.write(".style.toml", "hook = \"check\"\n");
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    repo.write_script(
        "../own/pre-commit",
        &format!("{STYLE} format --staged || exit"),
    );
    for script in [".git/hooks/pre-commit", "../own/pre-commit"] {
        Run::of(repo.command("sh").arg(script)).exits(1);
        assert_eq!(repo.read(GAUGE), gauge(MESSY, PLAIN));
    }
}
