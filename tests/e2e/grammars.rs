//! The languages whose grammars are our own. Each has a sample and fixtures in `tests/grammars`.

use std::fs;
use std::path::Path;

use style_engine::Language;

use crate::fixtures::run_folder;
use crate::test_repo::TestRepo;

fn run_fixtures(language: &str, extension: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/grammars");
    let sample = fs::read_to_string(folder.join(format!("sample.{extension}"))).unwrap();
    let repo = TestRepo::new();
    // A habit counts once several files show it.
    for copy in 0..8 {
        let name = format!("src/sample{copy}.{extension}");
        repo.write(name, format!("/* {copy} */\n{sample}"));
    }
    repo.commit_all("Add the sample");
    run_folder(&repo, &folder.join(language));
}

#[test]
fn sql() {
    run_fixtures("sql", "sql");
}

#[test]
fn antlr() {
    run_fixtures("antlr", "g4");
}

#[test]
fn quorum() {
    run_fixtures("quorum", "quorum");
}

#[test]
fn the_guard_knows_where_whitespace_has_meaning_in_sql() {
    let sql = Language::named("sql").unwrap();
    let same = |one: &str, other: &str| sql.same_code(one.as_bytes(), other.as_bytes());
    assert!(same(
        "SELECT count (*) FROM t",
        "SELECT\n  count(*)\nFROM t"
    ));
    for (typed, changed) in [
        ("SELECT count(*)", "SELECT count (*)"),
        ("CREATE TABLE sum (a int)", "CREATE TABLE sum(a int)"),
        (
            "INSERT INTO sum (a) SELECT 1",
            "INSERT INTO sum(a) SELECT 1",
        ),
        ("REPLACE INTO sum (a) SET b", "REPLACE INTO sum(a) SET b"),
        (
            "ALTER TABLE t ADD KEY sum (a)",
            "ALTER TABLE t ADD KEY sum(a)",
        ),
        ("SELECT t.select", "SELECT t. select"),
        ("SELECT 1\nGO\nSELECT 2", "SELECT 1 GO\nSELECT 2"),
        ("SELECT a, go FROM t", "SELECT a,\ngo\nFROM t"),
        ("SELECT 'a'\n'b'", "SELECT 'a' 'b'"),
        ("SELECT N 'a'", "SELECT N'a'"),
        ("SELECT a != -1", "SELECT a !=-1"),
        (".mode csv\nSELECT 1;", " .mode csv\nSELECT 1;"),
        (
            "COPY t FROM stdin;\n1\t\n\\.\n",
            "COPY t FROM stdin;\n1\n\\.\n",
        ),
        ("SELECT 'a\\'  b', 'c'", "SELECT 'a\\' b', 'c'"),
        ("SELECT 'a\\', 'b  c'", "SELECT 'a\\', 'b c'"),
        ("SELECT 1 #a  b", "SELECT 1 #a b"),
    ] {
        assert!(same(typed, typed), "{typed}");
        assert!(!same(typed, changed), "{changed}");
    }
}
