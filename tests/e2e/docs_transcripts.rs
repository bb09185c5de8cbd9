//! The commands of the README and of the getting-started page, run as they stand there.

use std::env;
use std::path::Path;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::test_repo::{Run, STYLE, TestRepo};

const README: &str = include_str!("../../README.md");
const GETTING_STARTED: &str = include_str!("../../docs/getting-started.md");

/// The binary under test stands in for the one that this would build.
const INSTALL: &str = "cargo install --locked --path .";

fn blocks(page: &str, language: &str) -> Vec<String> {
    let (mut blocks, mut is_inside) = (Vec::<String>::new(), false);
    for event in Parser::new(page) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if &*info == language => {
                blocks.push(String::new());
                is_inside = true;
            }
            Event::Text(text) if is_inside => *blocks.last_mut().unwrap() += &text,
            Event::End(TagEnd::CodeBlock) => is_inside = false,
            _ => {}
        }
    }
    assert!(!blocks.is_empty(), "there is no block of {language}");
    blocks
}

/// Runs a line with `style` on the `PATH`. Both streams go to standard output, as on a terminal.
fn type_in(repo: &TestRepo, line: &str) -> Run {
    let folder = Path::new(STYLE).parent().unwrap().display();
    let path = format!("{folder}:{}", env::var("PATH").unwrap());
    let script = format!("exec 2>&1\n{line}");
    Run::of(repo.command("sh").env("PATH", path).args(["-c", &script]))
}

/// The lines of some output. A commit's hash depends on its time, so only its place counts.
fn lines(output: &str) -> Vec<String> {
    let is_hash = |word: &str| word.len() == 12 && word.chars().all(|it| it.is_ascii_hexdigit());
    let blur = |line: &str| {
        let words = line.split(|it: char| !it.is_alphanumeric());
        (words.filter(|word| is_hash(word))).fold(line.trim_end().to_owned(), |line, hash| {
            line.replace(hash, "HASH")
        })
    };
    output.lines().map(blur).collect()
}

/// A line `...` on the page stands for any number of lines.
fn agree(shown: &[String], printed: &[String]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line == "..." => {
            (0..=printed.len()).any(|skipped| agree(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && agree(rest, &printed[1..]),
    }
}

#[test]
fn getting_started_prints_what_it_shows() {
    let mut repo = TestRepo::plain_folder();
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples");
    std::os::unix::fs::symlink(examples, repo.path("examples")).unwrap();
    let transcript = format!("\n{}", blocks(GETTING_STARTED, "console").concat());
    for step in transcript.split("\n$ ").skip(1) {
        let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
        if let Some(folder) = command.strip_prefix("cd ") {
            repo = repo.at(folder);
            continue;
        }
        let has_findings = command == "style check" && shown.contains("To fix them");
        let printed = type_in(&repo, command).exits(has_findings.into()).stdout;
        assert!(
            agree(&lines(shown), &lines(&printed)),
            "`{command}` printed:\n{printed}"
        );
    }
}

#[test]
fn the_commands_of_the_readme_work() {
    let repo = TestRepo::with_sample();
    for line in blocks(README, "sh").concat().lines() {
        let command = line.split('#').next().unwrap().trim();
        if command.starts_with("style ") {
            type_in(&repo, command).success();
        } else if ![INSTALL, "cd your-repository", ""].contains(&command) {
            // These build the project, and one of them runs this test.
            let mut ci = include_str!("../../.ci/run").lines();
            assert!(ci.any(|it| it == command), "nothing runs `{command}`");
        }
    }
}

#[test]
fn the_hook_commits_what_the_readme_shows() {
    let [typed, committed] = blocks(README, "java").try_into().unwrap();
    let repo = TestRepo::with_sample();
    repo.style(&["init", "--no-daemon"]).success();
    repo.write("src/Buoy.java", typed);
    repo.git(&["add", "."]);
    repo.git(&["commit", "-m", "Add a buoy"]);
    assert_eq!(repo.git(&["show", "HEAD:src/Buoy.java"]), committed);
}
