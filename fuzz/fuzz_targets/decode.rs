//! Any bytes are no text, or text that is written back with all its other bytes, whatever its blanks become.

#![no_main]

#[allow(dead_code)]
#[path = "../../engine/src/source/encoding.rs"]
mod encoding;

use libfuzzer_sys::fuzz_target;
use style_engine::{MAX_SOURCE_BYTES, Refusal};
use style_fuzz::visible;

fuzz_target!(|source: &[u8]| {
    encoding::decode_head(source, source.len() / 8);
    let Ok(decoded) = encoding::Decoded::new(source) else {
        return;
    };
    assert!(decoded.encode(&decoded.text) == source);
    let spread = |character| [character, ' ', '\n'];
    let layouts: [String; 2] = [
        decoded.text.replace([' ', '\t', '\r', '\n'], ""),
        decoded.text.chars().flat_map(spread).collect(),
    ];
    for text in layouts {
        assert!(visible(&decoded.encode(&text)) == visible(source));
    }
    // A second run must read what the first wrote.
    let indented = decoded.text.replace('\n', "\n\t");
    assert!(encoding::decode(&decoded.encode(&indented)).is_some());
});
