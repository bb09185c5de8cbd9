//! Which files and lines count as changed, and the files that must be left alone.

use std::fs;

use crate::sample::{MESSY, TIDY};
use crate::test_repo::TestRepo;

/// The sample, and a committed class with a slip that nobody asked to have mended.
fn with_old_slip() -> (TestRepo, String) {
    let repo = TestRepo::with_sample();
    let text = TIDY.replace("return b;", "return Math.abs(b ); // é");
    repo.write("src/Buoy.java", &text);
    repo.commit_all("Add a buoy");
    (repo, text)
}

#[test]
fn a_moved_file_keeps_its_old_lines() {
    for is_staged in [false, true] {
        let (repo, text) = with_old_slip();
        fs::remove_file(repo.path("src/Buoy.java")).unwrap();
        repo.write("sea/Buoy.java", text.replace("a > b", "a>b+1"));
        if is_staged {
            repo.git(&["add", "-A"]);
            repo.style(&["check", "--staged"])
                .exits(1)
                .says("Checked 1 line in");
        }
        repo.style(&["check"]).exits(1).says("Checked 1 line in");
        repo.style(&["format"]).success();
        assert_eq!(
            repo.read("sea/Buoy.java"),
            text.replace("a > b", "a > b + 1")
        );
    }
}

#[test]
fn conversion_on_checkout_does_not_make_lines_look_changed() {
    let conversions = [
        "eol=crlf",
        "working-tree-encoding=UTF-16LE-BOM",
        "working-tree-encoding=ISO-8859-1",
    ];
    for conversion in conversions {
        let (repo, text) = with_old_slip();
        repo.write(
            ".git/info/attributes",
            format!("Buoy.java text {conversion}\n"),
        );
        fs::remove_file(repo.path("src/Buoy.java")).unwrap();
        repo.git(&["checkout", "--", "src/Buoy.java"]);
        let checked_out = repo.read_bytes("src/Buoy.java");
        assert_ne!(checked_out, text.as_bytes());
        // Makes git list the file as one that may have changed.
        repo.git(&["read-tree", "HEAD"]);

        repo.style(&["check"]).success().says("Checked 0 lines");
        repo.style(&["format"]).success();
        assert_eq!(
            repo.read_bytes("src/Buoy.java"),
            checked_out,
            "{conversion}"
        );
    }
}

#[test]
fn a_file_that_was_only_touched_is_not_looked_at() {
    let repo = TestRepo::with_sample();
    repo.write("Huge.java", vec![b'\n'; 9 << 20]);
    repo.commit_all("Add a file that is over the limit");
    // Drops the timestamps, as copying the work tree would.
    repo.git(&["read-tree", "HEAD"]);
    repo.style(&["format"]).success().says("Nothing to format.");
}

#[test]
fn lines_that_a_merge_brings_in_are_not_ours() {
    let repo = TestRepo::with_sample();
    repo.git(&["switch", "-qc", "theirs"]);
    repo.write("src/Theirs.java", MESSY);
    repo.replace("src/Crane.java", "Crane( int", "Crane(int");
    repo.commit_all("Their work");
    repo.git(&["switch", "-q", "main"]);
    repo.git(&["merge", "--no-ff", "--no-commit", "theirs"]);
    repo.replace("src/Crane.java", "split( capacity", "split(capacity");

    repo.style(&["format"]).success();
    assert_eq!(repo.git(&["diff", "theirs"]), "");
}

#[test]
fn a_bad_file_is_named_and_the_others_are_still_done() {
    let repo = TestRepo::with_sample();
    let broken = "class Broken {\n  int a = ;\n}\n";
    repo.write("Broken.java", broken);
    repo.write("Buoy.java", MESSY);
    repo.write("notes.txt", "");
    // Sparse, so that reading it whole would take far more memory than the test has.
    fs::File::create(repo.path("Huge.java"))
        .unwrap()
        .set_len(1 << 36)
        .unwrap();

    repo.style(&[
        "format",
        "Broken.java",
        "Gone.java",
        "Huge.java",
        "notes.txt",
        "Buoy.java",
    ])
    .exits(2)
    .says("error: Broken.java:2:")
    .says("error: Gone.java: cannot read it")
    .says("error: Huge.java: the file is larger than the limit")
    .says("error: notes.txt: it is in no language");
    assert_eq!(repo.read("Broken.java"), broken);
    assert_eq!(repo.read("Buoy.java"), TIDY);
}

#[test]
fn generated_vendored_and_filtered_files_are_not_formatted() {
    let repo = TestRepo::with_sample();
    repo.write(
        ".gitattributes",
        "gen/** linguist-generated\nlib/** linguist-vendored=true\nbig/** filter=lfs\n\
         lib/Ours.java linguist-vendored=false\n",
    );
    let marked = format!("// @generated\n{MESSY}");
    let others = [
        ("gen/A.java", MESSY),
        ("lib/A.java", MESSY),
        ("big/A.java", MESSY),
        ("A.java", &marked),
    ];
    others
        .iter()
        .for_each(|(path, text)| repo.write(path, text));
    repo.write("lib/Ours.java", MESSY);

    repo.style(&["format"])
        .success()
        .says("4 files are generated");
    repo.style(&["format", "gen/A.java"])
        .success()
        .says("gen/A.java is generated");
    assert_eq!(repo.read("lib/Ours.java"), TIDY);
    for (path, text) in others {
        assert_eq!(repo.read(path), text);
    }
}

#[test]
fn another_repository_is_left_to_its_own_style() {
    let repo = TestRepo::with_sample();
    repo.write("inner/Buoy.java", MESSY);
    repo.write("../Buoy.java", MESSY);
    repo.at("inner").git(&["init", "-q"]);

    repo.style(&["format", "."]).success();
    repo.style(&["format", "inner/Buoy.java"])
        .exits(2)
        .says("another repository");
    repo.style(&["format", "../Buoy.java"])
        .exits(2)
        .says("outside this repository");
    assert_eq!(repo.read("inner/Buoy.java"), MESSY);
    assert_eq!(repo.read("../Buoy.java"), MESSY);
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_symlink() {
    use std::os::unix::fs::symlink;

    let repo = TestRepo::with_sample();
    repo.write("../outside/Buoy.java", MESSY);
    symlink("../outside/Buoy.java", repo.path("Link.java")).unwrap();
    symlink("../outside", repo.path("door")).unwrap();

    repo.style(&["format"]).success();
    repo.style(&["format", "."]).success();
    for path in ["Link.java", "door", "door/Buoy.java"] {
        repo.style(&["format", path]).exits(2).says("symbolic link");
        repo.style(&["format", "--corpus", "src", path])
            .exits(2)
            .says("symbolic link");
    }
    assert_eq!(repo.read("../outside/Buoy.java"), MESSY);
}

#[cfg(target_os = "linux")]
#[test]
fn odd_names_work_and_reach_the_terminal_as_text() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let repo = TestRepo::with_sample();
    let names = [
        &b"-a.java"[..],
        b"a\nb.java",
        b"\xff.java",
        b":*.java",
        b"\x1b[2J.java",
    ];
    let names = names.map(OsStr::from_bytes);
    let ringing = |text: &str| text.replace("return b;", "return b; // \x07");
    names
        .iter()
        .for_each(|name| repo.write(name, ringing(MESSY)));

    let run = repo
        .style(&["check"])
        .exits(1)
        .prints(r"\u{1b}[2J.java")
        .prints(r"a\nb.java");
    assert!(!run.stdout.contains(['\x1b', '\x07']));
    repo.style(&["format"]).success().says("Formatted 5 files.");
    for name in names {
        assert_eq!(repo.read(name), ringing(TIDY));
    }
}
