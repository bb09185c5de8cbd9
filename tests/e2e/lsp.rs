//! `style lsp`, spoken to over its standard input and output.

use serde_json::{Value, json};

use crate::lsp_client::{Editor, apply};
use crate::sample::{MESSY, TIDY};
use crate::test_repo::TestRepo;

const BUOY: &str = "src/a é/Buoy.java";

fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    let position = |(line, character)| json!({ "line": line, "character": character });
    json!({ "start": position(start), "end": position(end) })
}

fn lines(diagnostics: &[Value]) -> Vec<u64> {
    let line = |found: &Value| found["range"]["start"]["line"].as_u64().unwrap();
    diagnostics.iter().map(line).collect()
}

#[test]
fn formats_a_buffer_that_was_never_saved() {
    let repo = TestRepo::with_sample();
    let mut editor = Editor::start(&repo);
    editor.open(BUOY, MESSY);
    let edits = editor.ask("formatting", BUOY, json!({})).unwrap();
    assert_eq!(apply(MESSY, &edits), TIDY);

    let on_windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let messy = on_windows(&MESSY.replace("harbour;", "harbour ;"));
    editor.change(BUOY, &messy);
    let edits = editor.ask("formatting", BUOY, json!({})).unwrap();
    assert_eq!(apply(&messy, &edits), on_windows(TIDY));
    assert_eq!(repo.git(&["status", "--porcelain"]), "");

    editor.request("shutdown", Value::Null).unwrap();
    editor.notify("exit", Value::Null);
    assert_eq!(editor.leave(), Some(0));
}

#[test]
fn formats_only_the_lines_of_a_range() {
    let mut editor = Editor::start(&TestRepo::with_sample());
    let one_slip = TIDY.replace("return b;", "return b ;");
    let two_slips = one_slip
        .replace("  }\n    return", "  } \n    return")
        .replace("flash( ", "flash(");
    editor.open(BUOY, &two_slips);
    // This ends where the line of the other slip starts.
    let selection = json!({ "range": range((4, 0), (10, 0)) });
    let edits = editor.ask("rangeFormatting", BUOY, selection).unwrap();
    assert_eq!(apply(&two_slips, &edits), one_slip);
}

#[test]
fn marks_only_changed_lines_and_offers_their_fixes() {
    let repo = TestRepo::with_sample();
    let old = TIDY.replace("flash( ", "flash(");
    repo.write(BUOY, &old);
    repo.commit_all("Add a buoy with a slip");
    let mut editor = Editor::start(&repo);
    editor.open(BUOY, &old);
    assert_eq!(lines(&editor.diagnostics()), [0; 0]);

    let edited = |call: &str| old.replace("return b;", &format!("return {call};"));
    let typed = edited("f( \"𐐀\",a,b )");
    editor.change(BUOY, &typed);
    let found = editor.diagnostics();
    assert_eq!(lines(&found), [10, 10]);
    assert_eq!(found[0]["range"], range((10, 19), (10, 20)));
    let precedent = found[0]["relatedInformation"][0]["location"]["uri"]
        .as_str()
        .unwrap();
    assert!(precedent.starts_with(&editor.uri("src/")), "{precedent}");

    let uri = editor.uri(BUOY);
    let mut fixed_by_first = |at: Value, only: &str| {
        let params = json!({ "range": at, "context": { "diagnostics": [], "only": [only] } });
        let actions = editor.ask("codeAction", BUOY, params).unwrap();
        apply(&typed, &actions[0]["edit"]["changes"][&uri])
    };
    assert_eq!(
        fixed_by_first(range((10, 22), (10, 22)), "quickfix"),
        edited("f( \"𐐀\",a, b )")
    );
    assert_eq!(
        fixed_by_first(range((0, 0), (0, 0)), "source.fixAll"),
        edited("f( \"𐐀\", a, b )")
    );

    editor.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": uri } }),
    );
    assert_eq!(lines(&editor.diagnostics()), [0; 0]);
}

#[test]
fn marks_the_branchs_commits_and_follows_a_move() {
    let repo = TestRepo::with_sample();
    repo.write("Old.java", TIDY.replace("flash( ", "flash("));
    repo.commit_all("Add a buoy with a slip");
    repo.git(&["switch", "-qc", "feature"]);
    repo.git(&["mv", "Old.java", "New.java"]);
    repo.replace("New.java", "return b;", "return b ;");
    repo.commit_all("Move it, and slip again");
    let mut editor = Editor::start(&repo);
    editor.open("New.java", &repo.read("New.java"));
    assert_eq!(lines(&editor.diagnostics()), [10]);
}

#[test]
fn goes_on_after_trouble() {
    let repo = TestRepo::with_sample();
    repo.write(".gitattributes", "Made.java linguist-generated\n");
    let mut editor = Editor::start(&repo);
    editor.open(BUOY, "class {");
    assert_eq!(lines(&editor.diagnostics()), [0; 0]);
    let refusal = editor.ask("formatting", BUOY, json!({})).unwrap_err();
    assert!(refusal.message.contains("Buoy.java:1:"), "{refusal:?}");
    editor.open("../Outside.java", MESSY);
    assert_eq!(lines(&editor.diagnostics()), [0; 0]);

    for path in ["Made.java", "notes.txt"] {
        editor.open(path, MESSY);
        assert_eq!(
            editor.ask("formatting", path, json!({})).unwrap(),
            json!([])
        );
    }
    editor.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    assert_eq!(
        editor.ask("hover", BUOY, json!({})).unwrap_err().code,
        -32601
    );
    assert_eq!(
        editor
            .ask("rangeFormatting", BUOY, json!({}))
            .unwrap_err()
            .code,
        -32602
    );

    editor.change(BUOY, MESSY);
    let edits = editor.ask("formatting", BUOY, json!({})).unwrap();
    assert_eq!(apply(MESSY, &edits), TIDY);
    assert_eq!(editor.shown, [""; 0]);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.leave(), Some(1));
}

#[test]
fn says_once_that_there_is_too_little_to_learn_from() {
    let repo = TestRepo::new();
    repo.commit_all("Start");
    let mut editor = Editor::start(&repo);
    editor.open(BUOY, MESSY);
    editor.diagnostics();
    editor.change(BUOY, TIDY);
    editor.diagnostics();
    assert_eq!(editor.shown.len(), 1);
    assert!(editor.shown[0].contains("too little"), "{:?}", editor.shown);
}

#[test]
fn without_an_editor_it_says_what_it_is_for() {
    TestRepo::new()
        .style_with_input(&["lsp"], "")
        .exits(2)
        .says("the input ended")
        .says("is for an editor to start");
}

#[test]
fn each_version_that_is_typed_has_the_findings_that_check_gives_it() {
    const PATH: &str = "src/Buoy.java";
    let repo = TestRepo::with_sample();
    repo.commit_file(PATH, TIDY);
    let mut editor = Editor::start(&repo);
    editor.open(PATH, TIDY);
    assert_eq!(lines(&editor.diagnostics()), [0; 0]);
    let mut findings = 0;
    for typed in ["b +", "b +a;", "b + a;", "f(b;", "f(b );", "f( b );", "b;"] {
        let text = TIDY.replace("return b;", &format!("return {typed}"));
        editor.change(PATH, &text);
        repo.write(PATH, &text);
        let report = repo.style(&["check", "--output-format", "github"]).stdout;
        let found = editor.diagnostics().len();
        assert_eq!(found, report.matches("expected ").count(), "{typed}");
        findings += found;
    }
    assert_eq!(findings, 2);
}
