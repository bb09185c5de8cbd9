//! The kinds of file and of repository that a commit may involve.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;

use crate::hook_fixture::{GAUGE, MESSY, PLAIN, TIDY, gauge};
use crate::sample;
use crate::test_repo::TestRepo;

#[test]
fn only_the_changed_lines_of_a_moved_file_count() {
    let repo = TestRepo::hooked();
    repo.write(GAUGE, gauge(PLAIN, MESSY));
    repo.commit_all("An old slip");
    repo.git(&["mv", GAUGE, "Moved.java"]);
    assert_eq!(repo.commit().stderr, "");
    repo.git(&["mv", "Moved.java", GAUGE]);
    repo.stage(GAUGE, gauge(MESSY, MESSY));
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, MESSY));
}

#[test]
fn files_that_move_together_are_not_taken_for_each_other() {
    let repo = TestRepo::hooked();
    // On the trunk, so many slips would teach the model.
    repo.git(&["switch", "-q", "-c", "topic"]);
    let short = |value| gauge(value, MESSY);
    repo.write("old/Short.java", short(PLAIN));
    for copy in 1..=6 {
        let more: String = (0..40).map(|line| format!("// {copy}.{line}\n")).collect();
        repo.write(format!("old/Long{copy}.java"), short(PLAIN) + &more);
        // These differ in nothing but their indent.
        let indented = sample::MESSY.replace("    ", &" ".repeat(copy));
        repo.write(format!("old/Twin{copy}.java"), indented);
    }
    repo.commit_all("Old slips");
    repo.git(&["mv", "old", "new"]);
    repo.stage("new/Short.java", short(MESSY));
    repo.commit().says("formatted new/Short.java;");
    assert_eq!(repo.committed("new/Short.java"), short(TIDY));
}

#[test]
fn what_is_not_ordinary_staged_text_is_left_alone() {
    let repo = TestRepo::hooked();
    repo.write("Intent.java", sample::MESSY);
    repo.git(&["add", "-N", "Intent.java"]);
    repo.stage("Skipped.java", sample::MESSY);
    repo.git(&["update-index", "--skip-worktree", "Skipped.java"]);
    repo.git(&["config", "filter.same.clean", "cat"]);
    repo.stage(".gitattributes", "Filtered.java filter=same\n");
    repo.stage("Filtered.java", sample::MESSY);
    symlink("class A{int a;}", repo.path("Link.java")).unwrap();
    repo.git(&["add", "Link.java"]);
    let gitlink = format!("160000,{},Module.java", repo.rev("HEAD"));
    repo.git(&["update-index", "--add", "--cacheinfo", &gitlink]);
    repo.git(&["rm", "src/Berth.java"]);
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    let others = || repo.git(&["ls-files", "-sv", "--", ":!src/Gauge.java"]);
    let before = others();

    let run = repo.commit();
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert_eq!(others(), before);
    for name in ["Intent.java", "Skipped.java", "Filtered.java"] {
        assert_eq!(repo.read(name), sample::MESSY);
    }
    assert_eq!(repo.git(&["ls-tree", "HEAD", "Intent.java"]), "");
}

#[test]
fn permissions_are_kept() {
    let repo = TestRepo::hooked();
    repo.chmod(GAUGE, 0o750);
    repo.assert_hook_formats();
    assert_eq!(repo.mode(GAUGE), 0o750);
    assert!(repo.git(&["ls-tree", "HEAD", GAUGE]).starts_with("100755"));
}

#[test]
fn a_staged_file_that_is_gone_from_disk_is_not_brought_back() {
    let repo = TestRepo::hooked();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    fs::remove_file(repo.path(GAUGE)).unwrap();
    repo.commit();
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, PLAIN));
    assert!(!repo.path(GAUGE).exists());
}

#[test]
fn nothing_is_written_through_a_link() {
    let repo = TestRepo::hooked();
    repo.stage("new/Buoy.java", sample::MESSY);
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    for (inside, outside) in [("new", "../new"), (GAUGE, "../Gauge.java")] {
        fs::rename(repo.path(inside), repo.path(outside)).unwrap();
        symlink(repo.path(outside), repo.path(inside)).unwrap();
    }
    repo.commit();
    assert_eq!(repo.committed("new/Buoy.java"), sample::TIDY);
    assert_eq!(repo.read("../new/Buoy.java"), sample::MESSY);
    assert_eq!(repo.read("../Gauge.java"), gauge(MESSY, PLAIN));
    assert!(repo.path(GAUGE).is_symlink());
}

/// Commits a messy line, beside an unstaged one, from a work tree whose files are saved by `save`.
#[track_caller]
fn assert_each_keeps_its_form(repo: &TestRepo, save: impl Fn(String) -> Vec<u8>) {
    let text = |first: &str, last| gauge(&format!("{first} // café"), last);
    repo.stage(GAUGE, save(text(MESSY, PLAIN)));
    repo.write(GAUGE, save(text(MESSY, MESSY)));
    repo.commit();
    assert_eq!(repo.committed(GAUGE), text(TIDY, PLAIN));
    assert_eq!(repo.read_bytes(GAUGE), save(text(TIDY, MESSY)));

    repo.stage("src/Buoy.java", save(sample::MESSY.into()));
    repo.git(&["add", GAUGE]);
    repo.commit();
    assert_eq!(repo.committed("src/Buoy.java"), sample::TIDY);
    assert_eq!(repo.read_bytes("src/Buoy.java"), save(sample::TIDY.into()));
    repo.assert_clean();
}

fn crlf(text: String) -> Vec<u8> {
    text.replace('\n', "\r\n").into()
}

fn with_attributes(attributes: &str) -> TestRepo {
    let repo = TestRepo::hooked();
    let rules = format!("Gauge.java {attributes}\nBuoy.java {attributes}\n");
    repo.stage(".gitattributes", rules);
    repo
}

#[test]
fn autocrlf() {
    for save in [crlf, String::into_bytes] {
        let repo = TestRepo::hooked();
        repo.git(&["config", "core.autocrlf", "true"]);
        assert_each_keeps_its_form(&repo, save);
    }
}

#[test]
fn eol_attribute() {
    assert_each_keeps_its_form(&with_attributes("text eol=crlf"), crlf);
}

#[test]
fn working_tree_encoding() {
    let repo = with_attributes("working-tree-encoding=UTF-16 text eol=crlf");
    assert_each_keeps_its_form(&repo, |text| {
        let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    });
    assert_each_keeps_its_form(&with_attributes("working-tree-encoding=UTF-32LE"), |text| {
        text.chars()
            .map(u32::from)
            .flat_map(u32::to_le_bytes)
            .collect()
    });
    assert_each_keeps_its_form(
        &with_attributes("working-tree-encoding=ISO-8859-1"),
        |text| text.chars().map(|letter| letter as u8).collect(),
    );
}

#[test]
fn odd_names() {
    let repo = TestRepo::hooked();
    let mut names: Vec<&[u8]> = vec![
        b"a b.java",
        b"\"it's\".java",
        b"-rf.java",
        b"two\nlines.java",
        b":(top)*.java",
        b"back\\slash\t.java",
        b"\x1b[31m.java",
    ];
    if cfg!(target_os = "linux") {
        names.push(b"caf\xe9.java");
    }
    for name in &names {
        repo.write(OsStr::from_bytes(name), sample::MESSY);
    }
    repo.git(&["add", "-A"]);
    assert!(!repo.commit().stderr.contains('\x1b'));
    for name in &names {
        assert_eq!(repo.read(OsStr::from_bytes(name)), sample::TIDY);
    }
    repo.assert_clean();
}

#[test]
fn a_commit_of_many_files() {
    let repo = TestRepo::hooked();
    for number in 0..120 {
        repo.write(format!("many/Buoy{number}.java"), sample::MESSY);
    }
    repo.git(&["add", "-A"]);
    let run = repo.commit().says("120 files");
    assert!(run.stderr.len() < 300, "{}", run.stderr);
    assert_eq!(repo.committed("many/Buoy119.java"), sample::TIDY);
    repo.git(&["diff-files", "--quiet"]);
    repo.assert_clean();
}

#[test]
fn from_a_subfolder() {
    let repo = TestRepo::new().add_gauge();
    let src = repo.at("src").init();
    repo.stage(GAUGE, gauge(MESSY, PLAIN));
    src.style(&["format", "--staged"]).success();
    assert_eq!(repo.staged(GAUGE), gauge(TIDY, PLAIN));
    repo.write(GAUGE, gauge(TIDY, MESSY));
    src.git(&["commit", "-m", "Edit", "Gauge.java"]);
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, TIDY));
    repo.assert_clean();
}

#[test]
fn in_a_linked_worktree() {
    let repo = TestRepo::hooked();
    repo.git(&["worktree", "add", "../linked"]);
    let linked = repo.at("../linked");
    linked.assert_hook_formats();
    linked.write(GAUGE, gauge(TIDY, MESSY));
    linked.git(&["commit", "-m", "Edit", GAUGE]);
    assert_eq!(linked.committed(GAUGE), gauge(TIDY, TIDY));
    linked.assert_clean();
    assert_eq!(repo.read(GAUGE), gauge(PLAIN, PLAIN));
}

#[test]
fn in_a_submodule() {
    let library = TestRepo::new().add_gauge();
    let repo = TestRepo::new();
    let url = library.path("").display().to_string();
    repo.git(&[
        "-c",
        "protocol.file.allow=always",
        "submodule",
        "add",
        &url,
        "library",
    ]);
    repo.at("library").init().assert_hook_formats();
    assert!(!repo.path(".git/hooks/pre-commit").exists());
}

#[test]
fn with_a_sparse_index() {
    let repo = TestRepo::hooked();
    repo.write("far/notes.txt", "note\n");
    repo.commit_all("Add a folder");
    repo.git(&["sparse-checkout", "set", "--sparse-index", "src"]);
    repo.assert_hook_formats();
    assert!(repo.git(&["ls-files", "--sparse"]).contains("far/\n"));
    assert!(!repo.path("far").exists());
}

#[test]
fn with_a_split_index() {
    let repo = TestRepo::hooked();
    repo.git(&["config", "core.splitIndex", "true"]);
    repo.assert_hook_formats();
    repo.write(GAUGE, gauge(TIDY, MESSY));
    repo.git(&["commit", "-m", "Edit", GAUGE]);
    assert_eq!(repo.committed(GAUGE), gauge(TIDY, TIDY));
    repo.assert_clean();
    assert_ne!(repo.git(&["rev-parse", "--shared-index-path"]), "");
}

#[test]
fn with_reftable_and_sha256() {
    for format in ["--ref-format=reftable", "--object-format=sha256"] {
        let repo = TestRepo::plain_folder();
        repo.git(&["init", format]);
        let repo = repo.add_gauge().init();
        repo.assert_hook_formats();
        repo.style(&["undo"]).success().says("--amend");
        assert_eq!(repo.staged(GAUGE), gauge(MESSY, PLAIN));
    }
}

#[test]
fn shallow_and_blobless_clones_fetch_nothing() {
    let origin = TestRepo::new().add_gauge();
    origin.write("far/Buoy.java", sample::TIDY);
    origin.commit_all("Add a folder");
    origin
        .cloned("shallow", &["--depth=1"])
        .init()
        .assert_hook_formats();

    let clone = origin.cloned("blobless", &["--filter=blob:none", "--sparse"]);
    clone.git(&["sparse-checkout", "set", "src"]);
    let clone = clone.init();
    clone.assert_hook_formats();
    let objects = clone.git(&["rev-list", "--objects", "--missing=print", "HEAD"]);
    assert!(objects.contains(&format!("?{}", origin.rev("HEAD:far/Buoy.java"))));
}
