//! A stored sample may be damaged. One that decodes must be safe to learn from.

#![no_main]

use std::array;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use style_engine::Sample;
use style_fuzz::{Damage, HouseStyle, Pick, damaged};

/// Unpacked, or nearly all damage would be caught by the decompressor.
static SOUND: LazyLock<Vec<(Sample, Vec<u8>)>> = LazyLock::new(|| {
    let unpack = |sample: Sample| {
        let bytes = lz4_flex::decompress_size_prepended(&sample.to_bytes());
        (sample, bytes.expect("a sample is LZ4"))
    };
    HouseStyle::all()
        .iter()
        .map(HouseStyle::sample)
        .map(unpack)
        .collect()
});

fuzz_target!(|input: (Pick, Vec<Damage>, Option<Damage>)| {
    let (house, (sound, bytes)) = input.0.from(&SOUND);
    let packed = lz4_flex::compress_prepend_size(&damaged(bytes, &input.1));
    if let Ok(sample) = Sample::from_bytes(&damaged(&packed, input.2.as_slice()))
        && let Some(model) = house.train(array::from_fn(|at| [&sample, sound][at % 2].clone()))
    {
        house.assert_harmless(&model);
    }
});
