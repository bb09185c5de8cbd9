//! The languages whose grammars are our own. Their layouts are tested in `tests/layouts`.

use style_engine::Language;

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
