//! Whether a result is still the code that was typed.

use std::path::Path;

use style_engine::Language;

/// Compares the visible characters too, so that a fault in the engine's guard cannot hide one elsewhere.
#[track_caller]
pub fn assert_same_code(name: &str, before: &str, after: &str) {
    let ink = |text: &str| text.split_ascii_whitespace().collect::<String>();
    assert_eq!(ink(before), ink(after));
    let language = Language::for_path(Path::new(name)).unwrap();
    assert!(
        language.same_code(before.as_bytes(), after.as_bytes()),
        "{after}"
    );
}
