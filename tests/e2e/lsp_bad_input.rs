//! The language server outlives any message, and never gives an edit for a text that the editor does not have.

use serde_json::{Value, json};

use crate::lsp_client::{Editor, apply};
use crate::sample::{MESSY, TIDY};
use crate::test_repo::TestRepo;

const BUOY: &str = "src/Buoy.java";
const PARSE_ERROR: i64 = -32700;
const INVALID_REQUEST: i64 = -32600;

fn announcing(length: impl ToString, body: &[u8]) -> Vec<u8> {
    let header = format!("Content-Length: {}\r\n\r\n", length.to_string());
    [header.as_bytes(), body].concat()
}

fn frame(body: impl AsRef<[u8]>) -> Vec<u8> {
    announcing(body.as_ref().len(), body.as_ref())
}

fn change(editor: &Editor, change: Value) -> String {
    let document = json!({ "uri": editor.uri(BUOY), "version": 1 });
    let params = json!({ "textDocument": document, "contentChanges": [change] });
    json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params }).to_string()
}

#[track_caller]
fn formatted(editor: &mut Editor, text: &str) -> String {
    apply(text, &editor.ask("formatting", BUOY, json!({})).unwrap())
}

#[test]
fn a_bad_message_gets_an_error_and_the_next_is_answered() {
    let repo = TestRepo::with_sample();
    let mut editor = Editor::start(&repo);
    editor.open(BUOY, MESSY);
    let note = br#"{"jsonrpc":"2.0","method":"$/nothing","params":"Content-Length: 9"}"#;
    let unreadable = || Some((Value::Null, PARSE_ERROR));
    let invalid = |id: Value| Some((id, INVALID_REQUEST));
    let cases = [
        (frame("{not json"), unreadable()),
        (frame(""), unreadable()),
        (frame(b"\xff\xfe\0\n\n"), unreadable()),
        (frame("[".repeat(100_000)), unreadable()),
        (frame("[]"), invalid(Value::Null)),
        (frame(r#"{"id":"a","method":7}"#), invalid(json!("a"))),
        (
            frame(r#"{"id":1.5,"method":"shutdown"}"#),
            invalid(json!(1.5)),
        ),
        (announcing(note.len() - 7, note), unreadable()),
        (announcing(note.len() + 7, note), None),
        (announcing(note.len() + 7_000_000, note), None),
        (announcing(u64::MAX / 2, note), unreadable()),
        (announcing("9".repeat(50), note), unreadable()),
        (announcing(-1, note), unreadable()),
        (announcing("many", note), unreadable()),
        (
            [b"Content-Type: a\r\n\r\n", &note[..]].concat(),
            unreadable(),
        ),
        (
            [b"no colon\xff\n", &frame(note)[..], b"\r\n"].concat(),
            None,
        ),
        (
            b"content-length:2\nX: y\n\n[]".to_vec(),
            invalid(Value::Null),
        ),
        (b"X".repeat(20 << 20), None),
    ];
    for (number, (bytes, complaint)) in cases.into_iter().enumerate() {
        editor.send_bytes(bytes);
        assert_eq!(formatted(&mut editor, MESSY), TIDY, "case {number}");
        assert_eq!(editor.complaints.pop(), complaint, "case {number}");
        assert_eq!(editor.complaints, [], "case {number}");
    }
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    let range = json!({ "range": { "start": { "line": 0, "character": 0 }, "end": far } });
    let edits = editor.ask("rangeFormatting", BUOY, range).unwrap();
    assert_eq!(apply(MESSY, &edits), TIDY);
    editor.request("shutdown", Value::Null).unwrap();
    editor.notify("exit", Value::Null);
    assert_eq!(editor.leave(), Some(0));
}

#[test]
fn what_is_not_unicode_keeps_its_place_and_is_not_written_over() {
    let repo = TestRepo::with_sample();
    let mut editor = Editor::start(&repo);
    editor.open(BUOY, "");
    // Each `?` is one unit in the editor's buffer. The comment moves, and there are gaps after the string.
    let typed = MESSY
        .replace(
            "    public int",
            "    /**\n     * ?\n     * ?😀?\n     */\n    public int",
        )
        .replace("return b;", r#"return f("\\ud83d?😀",a,b);"#);
    editor.change(BUOY, &typed);
    let expected = formatted(&mut editor, &typed);
    assert!(
        expected.contains("  /**\n   * ?\n   * ?😀?\n   */"),
        "{expected}"
    );
    assert!(expected.contains("😀\", a, b )"), "{expected}");

    let message = change(&editor, json!({ "text": typed })).replace('😀', r"\ud83d\ude00");
    let pieces: Vec<_> = message.split('?').map(str::as_bytes).collect();
    for odd in [&br"\ud83d"[..], br"\uDE00", b"\xe9", b"\xed\xa0\xbd"] {
        editor.change(BUOY, "");
        editor.send_bytes(frame(pieces.join(odd)));
        assert_eq!(formatted(&mut editor, &typed), expected, "{odd:?}");
    }
}

#[test]
fn after_a_change_that_was_lost_there_are_no_edits_until_the_next() {
    let repo = TestRepo::with_sample();
    let mut editor = Editor::start(&repo);
    editor.open(BUOY, MESSY);
    let whole = change(&editor, json!({ "text": TIDY }));
    let start = json!({ "line": 0, "character": 0 });
    let part = json!({ "text": MESSY, "range": { "start": start, "end": start } });
    for lost in [
        frame(&whole[..whole.len() - 1]),
        announcing(5, whole.as_bytes()),
        announcing("many", whole.as_bytes()),
        frame(change(&editor, json!({ "text": 7 }))),
        frame(change(&editor, part)),
    ] {
        editor.send_bytes(lost);
        let refusal = editor.ask("formatting", BUOY, json!({})).unwrap_err();
        assert!(refusal.message.contains("could not be read"), "{refusal:?}");
        editor.change(BUOY, MESSY);
        assert_eq!(formatted(&mut editor, MESSY), TIDY);
    }
}

#[test]
fn it_waits_for_initialize_and_not_for_initialized() {
    let messages = [
        "{",
        r#"{"id":1,"method":"shutdown"}"#,
        r#"{"id":2,"method":"initialize","params":{}}"#,
        r#"{"id":3,"method":"shutdown"}"#,
    ];
    TestRepo::plain_folder()
        .style_with_input(&["lsp"], messages.map(frame).concat())
        .success()
        .prints("-32700")
        .prints("-32002")
        .prints("serverInfo");
}
