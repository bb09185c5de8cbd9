//! A stored sample may be damaged. One that decodes must be safe to learn from.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use style_engine::Sample;
use style_fuzz::{Damage, assert_harmless, damaged, extract, train};

/// Many gaps of few sorts: enough to learn from, and quick to.
static SAMPLE: LazyLock<Sample> =
    LazyLock::new(|| extract(&format!("class A {{\n{}}}\n", "  int a = 1;\n".repeat(30))));

/// Unpacked, or nearly all damage would be caught by the decompressor.
static SOUND: LazyLock<Vec<u8>> = LazyLock::new(|| {
    lz4_flex::decompress_size_prepended(&SAMPLE.to_bytes()).expect("a sample is LZ4")
});

fuzz_target!(|damages: (Vec<Damage>, Option<Damage>)| {
    let packed = lz4_flex::compress_prepend_size(&damaged(&SOUND, &damages.0));
    if let Ok(sample) = Sample::from_bytes(&damaged(&packed, damages.1.as_slice()))
        && let Some(model) = train([SAMPLE.clone(), SAMPLE.clone(), sample])
    {
        assert_harmless(&model);
    }
});
