//! A model comes from a file or a store, so it may be anything. One that decodes must be usable.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use style_engine::Model;
use style_fuzz::{Damage, HouseStyle, Pick, damaged};

static SOUND: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    Vec::from_iter(
        HouseStyle::all()
            .iter()
            .map(|house| house.model().to_bytes()),
    )
});

fuzz_target!(|input: (Pick, Vec<Damage>)| {
    let (house, sound) = input.0.from(&SOUND);
    if let Ok(model) = Model::from_bytes(&damaged(sound, &input.1)) {
        assert!(!model.styles().is_empty());
        house.assert_harmless(&model);
    }
});
