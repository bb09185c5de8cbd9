//! The settings come with a clone. Any bytes give settings, or a message that names the file.

#![no_main]

use libfuzzer_sys::fuzz_target;
use style_repo::{SETTINGS_FILE, Settings};

fuzz_target!(|bytes: &[u8]| {
    match Settings::parse(bytes) {
        Ok(settings) => {
            for path in ["A.java", "a/b/C.java"].map(Into::into) {
                settings.formats(&path);
                settings.learns_from(&path);
            }
        }
        Err(error) => assert!(error.to_string().starts_with(SETTINGS_FILE)),
    }
});
