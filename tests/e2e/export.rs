//! `style export` and `--model`: a borrowed style, in this release and in later ones.

use std::io::Read;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use crate::sample::{MESSY, TIDY};
use crate::test_repo::{Run, TestRepo};

/// The sample as the first release exported it. Never make it anew: users have files like it.
const FORMAT_1: &[u8] = include_bytes!("format-1.style");

fn exported() -> Vec<u8> {
    let repo = TestRepo::with_sample();
    repo.style(&["export", "house.style"])
        .success()
        .says("12 java files")
        .says("it holds the path");
    repo.read_bytes("house.style")
}

fn entries(file: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = tar::Archive::new(GzDecoder::new(file));
    let entries = archive.entries().unwrap().map(|entry| {
        let (mut entry, mut bytes) = (entry.unwrap(), Vec::new());
        entry.read_to_end(&mut bytes).unwrap();
        (entry.path().unwrap().display().to_string(), bytes)
    });
    entries.collect()
}

/// The same file with other bytes in one entry.
fn with_entry(file: &[u8], name: &str, new: &[u8]) -> Vec<u8> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    for (path, old) in entries(file) {
        let bytes = if path == name { new } else { &old };
        let mut header = tar::Header::new_ustar();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, path, bytes).unwrap();
    }
    archive.into_inner().unwrap().finish().unwrap()
}

/// A file whose only entry is all hole, and so may claim any size.
fn sparse() -> Vec<u8> {
    const SIZE: u64 = 1 << 20;
    let mut header = tar::Header::new_gnu();
    header.set_entry_type(tar::EntryType::GNUSparse);
    header.set_size(0);
    let gnu = header.as_gnu_mut().unwrap();
    gnu.set_real_size(SIZE);
    gnu.sparse[0].set_offset(SIZE);
    gnu.sparse[0].set_length(0);
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    archive.append_data(&mut header, "hole", &[][..]).unwrap();
    archive.into_inner().unwrap().finish().unwrap()
}

fn format_by(folder: &TestRepo, file: &[u8]) -> Run {
    folder.write("house.style", file);
    folder.write("Buoy.java", MESSY);
    folder.style(&["format", "--model", "house.style", "Buoy.java"])
}

#[test]
fn a_folder_with_no_history_borrows_a_style() {
    let (folder, file) = (TestRepo::plain_folder(), exported());
    assert_eq!(file, exported());
    assert_eq!(
        format_by(&folder, &file).success().stderr,
        "Formatted Buoy.java.\n"
    );
    assert_eq!(folder.read("Buoy.java"), TIDY);

    folder.write("Buoy.java", MESSY);
    folder
        .style(&["check", "--model", "house.style", "."])
        .exits(1)
        .prints("as at house.style:src/")
        .says("run: style format --model house.style .");
    folder
        .style(&["explain", "--model", "house.style", "Buoy.java:3"])
        .success()
        .prints("The nearest examples");
    folder
        .style(&["describe", "--model", "house.style"])
        .success()
        .prints("house.style, with names scrubbed");
}

#[cfg(unix)]
#[test]
fn the_settings_lend_a_style_to_the_hook_from_the_first_commit() {
    let repo = TestRepo::new();
    repo.write("tools/house.style", exported());
    repo.write(".style.toml", "model = 'tools/house.style'");
    repo.style(&["init", "--no-daemon"])
        .success()
        .prints("borrowed from tools/house.style");
    repo.stage("src/Buoy.java", MESSY);
    repo.commit().success();
    assert_eq!(repo.committed("src/Buoy.java"), TIDY);
    assert_eq!(repo.status()["borrowed"], "tools/house.style");

    repo.write(".style.toml", "model = '../house.style'");
    repo.style(&["check"]).exits(2).says("inside the work tree");
}

#[test]
fn a_file_from_another_release_is_learned_again() {
    let folder = TestRepo::plain_folder();
    format_by(&folder, FORMAT_1).success();
    assert_eq!(folder.read("Buoy.java"), TIDY);

    let other = with_entry(&exported(), "java/model", b"in another layout");
    format_by(&folder, &other).success().says("another version");
    assert_eq!(folder.read("Buoy.java"), TIDY);

    folder
        .style(&["export", "--model", "house.style", "house.style"])
        .success();
    let renewed = format_by(&folder, &folder.read_bytes("house.style"));
    assert_eq!(renewed.stderr, "Formatted Buoy.java.\n");
    assert_eq!(folder.read("Buoy.java"), TIDY);
}

#[test]
fn literals_comments_and_rare_names_stay_at_home() {
    let repo = TestRepo::with_sample();
    let secrets = "  // swordfish\n  String combination = \"hunter\" + 90210;\n\n  public int";
    repo.write("src/Buoy.java", TIDY.replace("  public int", secrets));
    repo.commit_all("Add secrets");
    repo.style(&["export", "house.style"])
        .success()
        .says("13 java files");
    for (name, bytes) in entries(&repo.read_bytes("house.style")) {
        for secret in ["swordfish", "combination", "hunter", "90210", "flash"] {
            assert!(
                !String::from_utf8_lossy(&bytes).contains(secret),
                "{secret} in {name}"
            );
        }
    }
}

#[test]
fn a_file_that_cannot_be_used_changes_nothing() {
    let folder = TestRepo::plain_folder();
    let newer = with_entry(FORMAT_1, "style-model.json", br#"{"format": 2}"#);
    let flipped = |at: usize| {
        let mut file = FORMAT_1.to_vec();
        file[at] ^= 0x10;
        file
    };
    let size = FORMAT_1.len();
    for (file, cause) in [
        (newer, "has format 2"),
        (sparse(), "damaged"),
        (Vec::new(), "not a model file"),
        (MESSY.into(), "not a model file"),
        (FORMAT_1[..size / 2].into(), "damaged"),
        (FORMAT_1[..size - 1].into(), "damaged"),
        (flipped(size / 2), "damaged"),
        (flipped(size - 6), "damaged"),
    ] {
        format_by(&folder, &file)
            .exits(2)
            .says("house.style: ")
            .says(cause);
        assert_eq!(folder.read("Buoy.java"), MESSY);
    }
}

#[test]
fn export_overwrites_no_other_file_and_saves_no_empty_one() {
    let repo = TestRepo::with_sample();
    repo.style(&["export", "src/Crane.java"])
        .exits(2)
        .says("is not a model file");
    repo.style(&["export", "no/such.style"])
        .exits(2)
        .says("no/such.style: ");
    assert_eq!(repo.git(&["status", "--porcelain"]), "");
    TestRepo::new()
        .style(&["export", "house.style"])
        .exits(2)
        .says("too little");
}

#[test]
fn a_missing_model_is_traced_to_the_setting_that_names_it() {
    let repo = TestRepo::with_sample();
    repo.write(".style.toml", "model = \"house.style\"\n");
    repo.style(&["format", "src"])
        .exits(2)
        .says("house.style")
        .says(".style.toml names it as the `model`");
}
