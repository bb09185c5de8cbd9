//! An editor's buffer may hold what Rust's strings cannot: half of a surrogate pair, or a stray byte.
//!
//! Each becomes U+FFFD. That is one unit of UTF-16, as the editor counts the original, so positions hold.

use std::char::REPLACEMENT_CHARACTER;

/// JSON in which all strings are Unicode.
pub fn mended(json: &[u8]) -> String {
    without_lone_surrogates(&without_stray_bytes(json))
}

fn without_stray_bytes(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(chunk) = bytes.utf8_chunks().next() {
        text.push_str(chunk.valid());
        bytes = match &bytes[chunk.valid().len()..] {
            [] => break,
            // A surrogate, encoded as if it were a character.
            [0xed, 0xa0..=0xbf, 0x80..=0xbf, rest @ ..] | [_, rest @ ..] => rest,
        };
        text.push(REPLACEMENT_CHARACTER);
    }
    text
}

fn without_lone_surrogates(mut json: &str) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix(r"\u")?.get(..4)?, 16).ok();
    let mut text = String::with_capacity(json.len());
    while let Some(start) = json.find('\\') {
        text.push_str(&json[..start]);
        json = &json[start..];
        let length = match unit(json) {
            Some(0xd800..0xdc00) if matches!(unit(&json[ESCAPE..]), Some(0xdc00..0xe000)) => {
                2 * ESCAPE
            }
            Some(0xd800..0xe000) => {
                text.push(REPLACEMENT_CHARACTER);
                json = &json[ESCAPE..];
                0
            }
            _ if json.starts_with(r"\\") => 2,
            _ => 1,
        };
        text.push_str(&json[..length]);
        json = &json[length..];
    }
    text + json
}
