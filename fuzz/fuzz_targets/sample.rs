//! A stored sample may be damaged. One that decodes must be safe to learn from.

#![no_main]

use std::array;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use style_engine::Sample;
use style_fuzz::{Damage, HouseStyle, Pick, damaged};

static SOUND: LazyLock<Vec<(Vec<u8>, Sample)>> = LazyLock::new(|| {
    let samples = HouseStyle::all().iter().map(HouseStyle::sample);
    samples.map(|sample| (sample.to_bytes(), sample)).collect()
});

fuzz_target!(|input: (Pick, Vec<Damage>)| {
    let (house, (bytes, sound)) = input.0.from(&SOUND);
    if let Ok(sample) = Sample::from_bytes(&damaged(bytes, &input.1))
        && let Some(model) = house.train(array::from_fn(|at| [&sample, sound][at % 2].clone()))
    {
        house.assert_harmless(&model);
    }
});
