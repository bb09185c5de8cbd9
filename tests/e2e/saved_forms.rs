//! A file gives the same result however it was saved: as input, in the corpus, or as settings.

use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

use crate::sample::{self, MESSY, TIDY};
use crate::test_repo::TestRepo;

type Save = fn(&str) -> Vec<u8>;

/// Ways to save a text that formatting must keep.
const FORMS: [(&str, Save); 8] = [
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("a mark", |text| format!("\u{feff}{text}").into()),
    ("Windows-1252", |text| legacy(WINDOWS_1252, text)),
    ("UTF-16LE", |text| utf16(text, "\u{feff}", u16::to_le_bytes)),
    ("UTF-16BE", |text| utf16(text, "\u{feff}", u16::to_be_bytes)),
    ("bare UTF-16LE", |text| utf16(text, "", u16::to_le_bytes)),
    ("bare UTF-16BE", |text| utf16(text, "", u16::to_be_bytes)),
];

fn legacy(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy);
    bytes.into()
}

fn utf16(text: &str, mark: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let text = format!("{mark}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(unit).collect()
}

/// Adds comments, whose ends depend on the line ends, and letters that are not ASCII.
fn remarked(text: &str) -> String {
    let text = text.replace("return b;", "return b; // café, 5 €");
    text.replace("public class", "/**\n * Größe\n */\npublic class")
}

#[track_caller]
fn assert_formats(repo: &TestRepo, options: &[&str], input: &[u8], expected: &[u8]) {
    repo.write("Buoy.java", input);
    repo.style(&[&["format"], options].concat()).success();
    let shown = |bytes: &[u8]| bytes.escape_ascii().to_string();
    assert_eq!(shown(&repo.read_bytes("Buoy.java")), shown(expected));
}

#[test]
fn input_keeps_its_form() {
    let repo = TestRepo::with_sample();
    for (form, save) in FORMS {
        println!("{form}");
        let (messy, tidy) = (save(&remarked(MESSY)), save(&remarked(TIDY)));
        assert_formats(&repo, &[], &messy, &tidy);
        repo.style(&["check"]).success();
        assert_formats(&repo, &["--from-scratch"], &messy, &tidy);
    }
}

#[test]
fn only_the_edited_line_changes_in_any_form() {
    let old = remarked(TIDY).replace("int a, int b", "int a,int b");
    for (form, save) in FORMS {
        println!("{form}");
        let repo = TestRepo::with_sample();
        repo.write("Buoy.java", save(&old));
        repo.commit_all("Add a buoy");
        let edit = |new| save(&old.replace("return a;", new));
        assert_formats(&repo, &[], &edit("return a+1;"), &edit("return a + 1;"));
    }
}

#[test]
fn the_hook_keeps_a_partly_staged_file_in_its_form() {
    let repo = TestRepo::with_sample();
    repo.style(&["init", "--no-daemon"]).success();
    let unstaged = |text: &str| remarked(text).replace("harbour", "port");
    for (form, save) in FORMS {
        repo.write("Buoy.java", save(&remarked(MESSY)));
        repo.git(&["add", "Buoy.java"]);
        repo.write("Buoy.java", save(&unstaged(MESSY)));
        repo.git(&["commit", "-m", "Add a buoy"]);
        assert_eq!(
            repo.read_bytes("Buoy.java"),
            save(&unstaged(TIDY)),
            "{form}"
        );
        repo.git(&["restore", "Buoy.java"]);
        assert_eq!(
            repo.read_bytes("Buoy.java"),
            save(&remarked(TIDY)),
            "{form}"
        );
        repo.git(&["reset", "--hard", "HEAD^"]);
    }
}

#[test]
fn mixed_line_ends_stay_and_new_ones_follow_the_most() {
    let mixed = |text: &str| {
        let text = text
            .replace('\n', "\r\n")
            .replace("harbour;\r\n", "harbour;\n");
        text.replace("return b;\r\n", "return b; // b\r")
    };
    let repo = TestRepo::with_sample();
    assert_formats(&repo, &[], mixed(MESSY).as_bytes(), mixed(TIDY).as_bytes());
}

#[test]
fn trailing_blanks_go_even_after_the_last_token() {
    let repo = TestRepo::with_sample();
    let padded = MESSY.replace('\n', " \t\n");
    for options in [&[][..], &["--from-scratch"]] {
        repo.write("Clean.java", MESSY);
        repo.style(&[&["format", "Clean.java"], options].concat())
            .success();
        let clean = repo.read("Clean.java");
        assert!(clean.contains("( int a, int b )\n") && !clean.contains(" \n"));
        assert_formats(&repo, options, padded.as_bytes(), clean.as_bytes());
    }
    repo.write("Clean.java", TIDY);
    repo.write("Buoy.java", format!("{}  \n", TIDY.trim_end()));
    repo.style(&["check"]).exits(1);
}

#[test]
fn a_missing_final_newline_is_reported_and_added_in_any_form() {
    let repo = TestRepo::with_sample();
    repo.style(&["init", "--no-daemon"]).success();
    for (form, save) in FORMS {
        repo.write("Buoy.java", save(remarked(TIDY).trim_end()));
        let check = repo.style(&["check"]).exits(1);
        check.prints("expected a line break at the end of the file, found none");
        repo.git(&["add", "Buoy.java"]);
        repo.git(&["commit", "-m", "Add a buoy"]);
        repo.git(&["restore", "--source=HEAD", "Buoy.java"]);
        let tidy = save(&remarked(TIDY));
        assert_eq!(repo.read_bytes("Buoy.java"), tidy, "{form}");
        repo.git(&["reset", "--hard", "HEAD^"]);
    }
}

#[test]
fn half_a_character_is_not_taken_for_a_backslash() {
    let words = [
        legacy(SHIFT_JIS, "表"),
        legacy(SHIFT_JIS, "予定表"),
        legacy(GBK, "誠"),
        legacy(BIG5, "許"),
        // Windows' second spelling of 髙, which no encoder writes, and then 表.
        b"\xee\xe0\x95\x5c".to_vec(),
        // Here it is one.
        legacy(WINDOWS_1252, "é\\\""),
    ];
    let repo = TestRepo::with_sample();
    for word in words {
        let with_word = |text: &str, call: &str| {
            let text = text.replace("return b;", call);
            let pieces: Vec<_> = text.split('#').map(str::as_bytes).collect();
            pieces.join(&word[..])
        };
        let messy = with_word(MESSY, r##"return g("#","a,b","#");"##);
        let tidy = with_word(TIDY, r##"return g( "#", "a,b", "#" );"##);
        assert_formats(&repo, &[], &messy, &tidy);
    }
}

#[test]
fn what_is_not_text_is_named_and_left() {
    let repo = TestRepo::with_sample();
    let utf32: Vec<_> = MESSY
        .chars()
        .flat_map(|c| u32::from(c).to_le_bytes())
        .collect();
    let odd_utf16 = b"\xff\xfe // a \n";
    for bytes in [&b"\xca\xfe\xba\xbe\0\0\0\x3d"[..], &utf32, odd_utf16] {
        repo.write("Buoy.java", bytes);
        repo.style(&["format"])
            .exits(2)
            .says("Buoy.java: the file is not text");
        assert_eq!(repo.read_bytes("Buoy.java"), bytes);
    }
}

#[test]
fn a_generators_notice_is_seen_wherever_the_header_is_cut() {
    let repo = TestRepo::with_sample();
    for padding in ["", " "] {
        let text = format!("// @generated\n// {padding}{}\n{MESSY}", "🚢".repeat(9000));
        for bytes in [utf16(&text, "\u{feff}", u16::to_le_bytes), text.into()] {
            assert_formats(&repo, &[], &bytes, &bytes);
        }
    }
}

/// Each file of the sample, as a corpus that was saved in this way lays it out from scratch.
fn taught_by(save: impl Fn(&str) -> Vec<u8>) -> Vec<String> {
    let repo = TestRepo::new();
    for (name, text) in sample::files() {
        repo.write(name, save(&format!("// café\n{text}")));
    }
    repo.commit_all("Add the sample");
    let squeezed = |(name, text): &(String, String)| {
        let name = format!("new/{name}");
        repo.write(&name, text.replace("  ", ""));
        name
    };
    let names: Vec<_> = sample::files().iter().map(squeezed).collect();
    repo.style(&["format", "--from-scratch", "new"]).success();
    names.iter().map(|name| repo.read(name)).collect()
}

#[test]
fn a_corpus_teaches_the_same_in_any_form() {
    let clean = taught_by(|text| text.into());
    for (form, save) in FORMS {
        assert_eq!(taught_by(save), clean, "{form}");
    }
    assert_eq!(taught_by(|text| text.replace('\n', " \n").into()), clean);
}

#[test]
fn what_a_marker_covers_teaches_nothing() {
    let tables = MESSY.replace("package harbour;", "").repeat(20);
    let taught_beside = |rest: &str| {
        let repo = TestRepo::new();
        for (name, text) in sample::files() {
            repo.write(name, text + rest);
        }
        repo.commit_all("Add the sample");
        repo.write("Buoy.java", MESSY);
        repo.style(&["format"]).success();
        repo.read("Buoy.java")
    };
    assert_eq!(taught_beside(&format!("// style: off\n{tables}")), TIDY);
    assert_ne!(taught_beside(&tables), TIDY);
}

#[test]
fn settings_are_read_in_any_form() {
    let repo = TestRepo::with_sample();
    repo.git(&["branch", "next"]);
    for (_, save) in FORMS {
        repo.write(".style.toml", save("# café \ntrunk = \"next\" \t\n"));
        repo.style(&["status"]).success().prints("on next");
    }
    repo.write(".style.toml", "\ntrunk =\u{a0}\"next\"\n");
    repo.style(&["status"])
        .exits(2)
        .says(".style.toml:2: U+00A0");
}

#[test]
fn tabs_indent_and_spaces_align_where_the_corpus_does_so() {
    let class = |name: &str| {
        let under = " ".repeat(name.len() + 1);
        format!(
            "class A {{\n\tvoid f() {{\n\t\t{name}(first, // one\n\t\t{under}second);\n\t}}\n}}\n"
        )
    };
    let repo = TestRepo::new();
    for length in 5..25 {
        repo.write(format!("A{length}.java"), class(&"g".repeat(length)));
    }
    repo.commit_all("Add aligned calls");
    // Two columns for each wide letter, and none for the accent.
    let wide = |text: String| text.replace("gggggg", "港港e\u{301}g");
    let tidy = wide(class("gggggg"));
    let flat: String = tidy
        .lines()
        .map(|line| format!("{}\n", line.trim()))
        .collect();
    assert_formats(&repo, &["--from-scratch"], flat.as_bytes(), tidy.as_bytes());
}

#[test]
fn a_mended_line_is_indented_like_its_neighbours_where_the_corpus_mixes_tabs_and_spaces() {
    let class = |unit: &str, step: usize| {
        let body = format!("{unit}{unit}report({step}, total);\n").repeat(12);
        format!("class A {{\n{unit}void f() {{\n{body}{unit}}}\n}}\n")
    };
    let repo = TestRepo::new();
    for step in 0..14 {
        let mixed = class("    ", step).replacen("        report", "\t\treport", 4);
        repo.write(format!("A{step}.java"), mixed);
    }
    repo.commit_all("Add classes");
    for unit in ["\t", "    "] {
        let tidy = class(unit, 20);
        for place in ["void", "report"] {
            let slipped = tidy.replacen(place, &format!(" {place}"), 1);
            assert_formats(&repo, &[], slipped.as_bytes(), tidy.as_bytes());
        }
    }
}
