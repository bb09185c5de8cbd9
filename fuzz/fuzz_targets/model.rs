//! A model comes from a file or a store, so it may be anything. One that decodes must be usable.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use style_engine::Model;
use style_fuzz::{Damage, MODEL, assert_harmless, damaged};

static SOUND: LazyLock<Vec<u8>> = LazyLock::new(|| MODEL.to_bytes());

fuzz_target!(|damages: Vec<Damage>| {
    if let Ok(model) = Model::from_bytes(&damaged(&SOUND, &damages)) {
        assert!(!model.styles().is_empty());
        assert_harmless(&model);
    }
});
