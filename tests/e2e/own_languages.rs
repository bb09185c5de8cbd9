//! A language that the user adds, from a grammar that is compiled here.

use std::fs;
use std::process::Command;

use crate::daemon_fixture::ANSWERED;
use crate::test_repo::TestRepo;

/// Quorum's grammar stands in for one that style has never seen.
const SETTINGS: &str = r#"
[harbour]
grammar = "harbour.so"
function = "tree_sitter_style_quorum"
extensions = ["hb"]
comments = ["line_comment", "block_comment"]
blocks = ["program", "class", "action"]
"#;

const TIDY: &str = "class Berth\n   action Moor(integer a)\n      a = a + 1\n   end\nend\n";
const MESSY: &str = "class Berth\naction Moor(integer a)\na=a+1\nend\nend\n";

fn compile(repo: &TestRepo, option: &str) {
    let grammars = concat!(env!("CARGO_MANIFEST_DIR"), "/grammars");
    let mut cc = Command::new("cc");
    cc.args(["-shared", "-fPIC", option, "-I", grammars])
        .arg(format!("{grammars}/quorum/parser.c"))
        .arg("-o")
        .arg(repo.in_home("harbour.so"));
    assert!(cc.status().unwrap().success());
}

fn set(repo: &TestRepo, settings: &str) {
    fs::create_dir_all(repo.in_home("")).unwrap();
    fs::write(repo.in_home("languages.toml"), settings).unwrap();
}

fn commit_corpus(repo: &TestRepo) {
    let action = "   action Moor(integer a)\n      a = a + 1\n   end\n";
    for name in ["Pier", "Quay", "Dock", "Slip"] {
        let text = format!("class {name}\n{}end\n", action.repeat(10));
        repo.write(format!("{name}.hb"), text);
    }
    repo.commit_all("Add the harbour");
}

fn format(repo: &TestRepo) -> crate::test_repo::Run {
    repo.style_with_input(&["format", "-v", "--stdin-filename", "a.hb"], MESSY)
}

#[test]
fn it_is_learned_and_learned_again_when_its_grammar_changes() {
    let repo = TestRepo::new();
    commit_corpus(&repo);
    // A repository cannot bring a language, wherever it puts the file.
    for path in ["languages.toml", ".config/style/languages.toml"] {
        repo.write(path, SETTINGS);
    }
    format(&repo).exits(2).says("it is in no language");

    set(&repo, SETTINGS);
    compile(&repo, "-g0");
    assert_eq!(format(&repo).success().says("training").stdout, TIDY);
    assert!(!format(&repo).success().stderr.contains("training"));
    compile(&repo, "-g1");
    assert_eq!(format(&repo).success().says("training").stdout, TIDY);

    set(
        &repo,
        &format!("{SETTINGS}constraints = [{{ keep = \"spaces\", before = \"+\" }}]"),
    );
    assert_eq!(format(&repo).success().stdout, TIDY.replace("a + ", "a+"));
    set(&repo, &SETTINGS.replace("line_comment", "remark"));
    format(&repo).exits(2).says("has no node or token `remark`");
}

#[test]
fn its_guide_is_in_the_users_words() {
    let repo = TestRepo::new();
    commit_corpus(&repo);
    set(&repo, SETTINGS);
    compile(&repo, "-g0");
    let describe = || repo.style(&["describe"]);
    describe().success().prints("blank line between actions.");
    set(&repo, &format!("{SETTINGS}words = {{ action = \"duty\" }}"));
    describe().success().prints("blank line between duties.");
    set(&repo, &format!("{SETTINGS}words = {{ acton = \"duty\" }}"));
    describe().exits(2).says("has no node or token `acton`");
}

#[test]
fn a_daemon_that_was_started_before_it_changes_no_answer() {
    let repo = TestRepo::watched();
    set(&repo, SETTINGS);
    compile(&repo, "-g0");
    repo.write(".style.toml", "languages = [\"java\", \"harbour\"]\n");
    commit_corpus(&repo);
    repo.await_commit("HEAD");
    repo.await_current();

    let run = format(&repo).success();
    assert_eq!(run.stdout, TIDY);
    assert!(!run.stderr.contains("training") && !run.stderr.contains(ANSWERED));
    repo.assert_daemon_answers();
}

#[test]
fn a_faulty_grammar_costs_only_its_own_files() {
    let repo = TestRepo::with_sample();
    set(&repo, SETTINGS);
    format(&repo)
        .exits(2)
        .says("cannot use harbour: cannot read");
    fs::write(repo.in_home("harbour.so"), "no library").unwrap();
    format(&repo)
        .exits(2)
        .says("is not a library for this system");
    repo.format_buoy();

    set(&repo, &SETTINGS.replace("blocks", "blokcs"));
    format(&repo)
        .exits(2)
        .says("languages.toml:7: unknown field `blokcs`");
}
