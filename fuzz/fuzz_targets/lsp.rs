//! Whatever an editor has sent, the language server reads the sound message that follows it.

#![no_main]

#[allow(dead_code)]
#[path = "../../cli/src/lsp/framing.rs"]
mod framing;
#[path = "../../cli/src/lsp/unicode.rs"]
mod unicode;

use std::io::BufReader;

use framing::{Frame, Frames};
use libfuzzer_sys::fuzz_target;
use lsp_server::Message;

fn frame(body: &[u8]) -> Vec<u8> {
    let header = format!("Content-Length: {}\r\n\r\n", body.len());
    [header.as_bytes(), body].concat()
}

/// The parameter of the last message, if that is a notification with a string.
fn last_text(stream: &[u8]) -> Option<String> {
    // A pipe gives its bytes in pieces of any size.
    let reader = BufReader::with_capacity(1 + stream.len() % 64, stream);
    match Frames::new(reader).last()? {
        Frame::Message(Message::Notification(note)) => note.params.as_str().map(str::to_owned),
        _ => None,
    }
}

fn note(text: &str) -> Vec<u8> {
    frame(format!(r#"{{"method":"a","params":"{text}"}}"#).as_bytes())
}

fuzz_target!(|bytes: &[u8]| {
    // The same bytes as a stream, as a body, and as the UTF-16 of an editor's buffer.
    for before in [bytes.to_vec(), frame(bytes)] {
        let found = last_text(&[before, note("sound")].concat());
        assert_eq!(found.as_deref(), Some("sound"));
    }
    let pairs = bytes.as_chunks().0.iter();
    let units: Vec<_> = pairs.copied().map(u16::from_be_bytes).collect();
    let escaped: String = units.iter().map(|it| format!(r"\u{it:04x}")).collect();
    let expected = String::from_utf16_lossy(&units);
    assert_eq!(last_text(&note(&escaped)), Some(expected));

    if let Ok(sound) = serde_json::from_slice::<serde_json::Value>(bytes) {
        assert_eq!(
            serde_json::from_str(&unicode::mended(bytes)).ok(),
            Some(sound)
        );
    }
});
