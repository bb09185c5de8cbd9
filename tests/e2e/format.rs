//! `style format` in each of its forms.

use std::process::Stdio;

use crate::sample::{self, MESSY, TIDY};
use crate::test_repo::{Run, STYLE, TestRepo};

/// Has two slips, on lines 7 and 8.
const TWO_SLIPS: &str = "\
package harbour;

public class Buoy
{
  public void flash()
  {
    show(1 );
    show(2 );
  }
}
";

#[test]
fn a_new_file_takes_the_house_style_and_then_stays() {
    let repo = TestRepo::with_sample();
    repo.write("src/Buoy.java", MESSY);
    let run = repo.style(&["format"]).success();
    assert_eq!(
        (&*run.stdout, &*run.stderr),
        ("", "Formatted src/Buoy.java.\n")
    );
    assert_eq!(repo.read("src/Buoy.java"), TIDY);

    repo.style(&["format"])
        .success()
        .says("1 file left unchanged.");
    assert_eq!(repo.read("src/Buoy.java"), TIDY);
}

#[test]
fn code_that_fits_is_left_as_it_is() {
    let repo = TestRepo::with_sample();
    repo.style(&["format"]).success().says("Nothing to format.");
    repo.style(&["format", "."])
        .success()
        .says("12 files left unchanged.");
    assert_eq!(repo.git(&["status", "--porcelain"]), "");
}

#[test]
fn only_lines_that_differ_from_head_change_unless_the_file_is_named() {
    let repo = TestRepo::with_sample();
    repo.write("src/Buoy.java", TWO_SLIPS);
    repo.commit_all("Add a buoy");
    repo.replace("src/Buoy.java", "show(2 )", "show(3 )");

    repo.style(&["format"]).success();
    let expected = TWO_SLIPS.replace("show(2 )", "show( 3 )");
    assert_eq!(repo.read("src/Buoy.java"), expected);

    repo.style(&["format", "src/Buoy.java"]).success();
    assert_eq!(repo.read("src/Buoy.java"), expected.replace("(1", "( 1"));
}

#[test]
fn a_range_of_lines() {
    let repo = TestRepo::with_sample();
    repo.write("Buoy.java", TWO_SLIPS);
    repo.style(&["format", "--lines", "8:99999999999", "Buoy.java"])
        .success();
    assert_eq!(repo.read("Buoy.java"), TWO_SLIPS.replace("(2", "( 2"));

    repo.style(&["format", "--lines", "500:501", "Buoy.java"])
        .success()
        .says("there is no line 500");
    let on_stdin = [
        "format",
        "--lines",
        "500:501",
        "--stdin-filename",
        "Buoy.java",
    ];
    repo.style_with_input(&on_stdin, TWO_SLIPS)
        .success()
        .prints(TWO_SLIPS)
        .says("there is no line 500");
    repo.style(&["format", "--lines", "9:8", "Buoy.java"])
        .exits(2)
        .says("counted from 1");
    repo.style(&["format", "--lines", "1:2", "src"])
        .exits(2)
        .says("not a folder");
    repo.style(&["format", "--lines", "1:2", "A.java", "B.java"])
        .exits(2)
        .says("only one file");
}

#[test]
fn a_folder_is_formatted_without_what_git_ignores() {
    let repo = TestRepo::with_sample();
    repo.write(".gitignore", "build/\n");
    for path in ["app/a/Buoy.java", "app/build/Buoy.java", "other/Buoy.java"] {
        repo.write(path, MESSY);
    }
    repo.write("app/notes.txt", MESSY);
    repo.at("app")
        .style(&["format", "."])
        .success()
        .says("Formatted a/Buoy.java.");
    assert_eq!(repo.read("app/a/Buoy.java"), TIDY);
    for path in ["app/build/Buoy.java", "other/Buoy.java", "app/notes.txt"] {
        assert_eq!(repo.read(path), MESSY);
    }
}

#[test]
fn the_diff_is_a_patch_that_git_applies() {
    let repo = TestRepo::with_sample();
    let crane = repo.read("src/Crane.java");
    repo.replace("src/Crane.java", "Crane( int", "Crane(int");
    repo.replace("src/Crane.java", "split( capacity", "split(capacity");
    let names = [
        "src/a \"b\".java",
        "src/é.java",
        "src/Crlf.java",
        "src/Unended.java",
    ];
    let texts = [MESSY, MESSY, &MESSY.replace('\n', "\r\n"), MESSY.trim_end()];
    names
        .iter()
        .zip(texts)
        .for_each(|(name, text)| repo.write(name, text));

    let patch = repo.at("src").style(&["format", "--diff"]).success().stdout;
    assert_eq!(repo.read(names[0]), MESSY);
    repo.write("../fix.patch", patch);
    repo.git(&["apply", "../fix.patch"]);

    assert_eq!(repo.read("src/Crane.java"), crane);
    assert_eq!(repo.read(names[0]), TIDY);
    assert_eq!(repo.read(names[2]), TIDY.replace('\n', "\r\n"));
    assert_eq!(repo.style(&["format", "--diff"]).success().stdout, "");
}

#[test]
fn standard_input_is_formatted_to_standard_output() {
    let repo = TestRepo::with_sample();
    let run = repo.style_with_input(&["format", "--stdin-filename", "new/Buoy.java"], MESSY);
    assert_eq!(run.success().stdout, TIDY);
    assert_eq!(repo.git(&["status", "--porcelain"]), "");

    let range = ["format", "--stdin-filename", "Buoy.java", "--lines", "7:7"];
    let run = repo.style_with_input(&range, TWO_SLIPS);
    assert_eq!(run.success().stdout, TWO_SLIPS.replace("(1", "( 1"));
}

#[test]
fn standard_input_comes_back_when_it_cannot_be_formatted() {
    let args = ["format", "--stdin-filename", "Buoy.java"];
    for repo in [TestRepo::with_sample(), TestRepo::plain_folder()] {
        assert_eq!(
            repo.style_with_input(&args, "class {").exits(2).stdout,
            "class {"
        );
    }
}

#[test]
fn from_scratch_ignores_the_layout_of_the_input() {
    let repo = TestRepo::with_sample();
    repo.write("Buoy.java", MESSY.trim_end().replace('\n', " "));
    repo.style(&["format", "--from-scratch", "Buoy.java"])
        .success();
    // Where the blank lines go is a guess.
    let code = |text: &str| text.trim_end().replace("\n\n", "\n");
    assert_eq!(code(&repo.read("Buoy.java")), code(TIDY));
}

#[test]
fn a_plain_folder_can_be_the_corpus() {
    let folder = TestRepo::plain_folder();
    folder.write_sample("house");
    folder.write("work/Buoy.java", MESSY);
    folder
        .style(&["check", "--corpus", "house", "work"])
        .exits(1);
    folder
        .style(&["format", "--corpus", "house", "work"])
        .success();
    assert_eq!(folder.read("work/Buoy.java"), TIDY);

    folder
        .style(&["format", "--corpus", "house"])
        .exits(2)
        .says("hint: name the files");
    folder
        .style(&["format", "--corpus", "gone", "work"])
        .exits(2)
        .says("gone is not a folder");
}

#[test]
fn a_corpus_overrules_the_repository() {
    let repo = TestRepo::with_sample();
    for (name, text) in sample::files() {
        repo.write(format!("../tabs/{name}"), sample::in_tab_style(&text));
    }
    repo.write("Buoy.java", MESSY);
    repo.style(&["format", "--corpus", "../tabs"]).success();
    assert_eq!(repo.read("Buoy.java"), sample::in_tab_style(TIDY));
}

#[test]
fn outside_a_repository_the_error_says_what_to_do() {
    let folder = TestRepo::plain_folder();
    for command in ["format", "check", "learn", "status", "eval"] {
        folder
            .style(&[command])
            .exits(2)
            .says("not inside the work tree")
            .says("hint: ");
    }
}

#[test]
fn too_little_to_learn_from_is_a_notice() {
    let repo = TestRepo::new();
    repo.write("Buoy.java", MESSY);
    repo.style(&["format"])
        .success()
        .says("too little java")
        .says("hint: commit");
    repo.commit_all("Add a buoy");
    repo.style(&["format", "Buoy.java"])
        .success()
        .says("too little java");
    repo.style(&["learn"]).success().says("too little code");
    assert_eq!(repo.read("Buoy.java"), MESSY);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let repo = TestRepo::with_sample();
    repo.write("Buoy.java", MESSY);
    let into_closed_pipe = |args: &[&str]| {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Run::of(repo.command(STYLE).args(args).stdout(Stdio::from(writer)))
    };
    assert_eq!(into_closed_pipe(&["format", "--diff"]).success().stderr, "");
    into_closed_pipe(&["check"]).exits(1);
}

#[test]
fn logs_are_silent_unless_asked_for() {
    let repo = TestRepo::with_sample();
    assert_eq!(repo.style(&["learn"]).success().stderr, "");
    repo.style(&["status", "-vv"])
        .success()
        .says("git rev-parse");
    let logging = repo.with_env(&[("STYLE_LOG", "style_repo=debug")]);
    logging.style(&["status"]).success().says("git rev-parse");
}
