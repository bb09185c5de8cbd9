//! What the fuzz targets share: sound data to start from, and the promises to hold a result to.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use style_engine::{CorpusFile, Formatted, Language, Mode, Model, Refusal, Request, Sample};

/// Enough to learn a real style from, and little enough to keep a model small.
const SOURCES: [&str; 3] = [
    include_str!("../../examples/sample/Berth.java"),
    include_str!("../../examples/sample/Crane.java"),
    include_str!("../../examples/sample/Tariff.java"),
];

pub static MODEL: LazyLock<Model> =
    LazyLock::new(|| train(SOURCES.map(extract)).expect("the sample is large enough"));

pub fn java() -> &'static Language {
    Language::named("java").expect("Java is built in")
}

pub fn extract(source: &str) -> Sample {
    Sample::extract(java(), source.as_bytes()).expect("the source parses")
}

pub fn train(samples: [Sample; 3]) -> Option<Model> {
    let files = samples
        .into_iter()
        .enumerate()
        .map(|(number, sample)| CorpusFile {
            path: format!("src/{number}.java"),
            sample,
            added: Some(number as u32),
        });
    Model::train(java(), files.collect())
}

pub fn format(
    model: &Model,
    source: &[u8],
    lines: Option<&[RangeInclusive<usize>]>,
    mode: Mode,
) -> Result<Formatted, Refusal> {
    model.format(&Request {
        source,
        path: "src/New.java",
        committed: Some(source),
        lines,
        mode,
        preferences: Default::default(),
    })
}

/// However wrong a model is, what it gives is the same code.
pub fn assert_harmless(model: &Model) {
    let source = b"package a;\n/** b\n */\nclass A { int f(int a,int b) {\n\n\
        \tif (a>b) return g(a,\n b).h(); // c\n return - -a; } }\n";
    for mode in [Mode::Conform, Mode::FromScratch] {
        if let Ok(formatted) = format(model, source, None, mode) {
            assert!(java().same_code(source, &formatted.bytes));
        }
    }
}

/// A change to sound data. Random bytes seldom get past a header, and damaged ones nearly always do.
#[derive(Arbitrary, Debug)]
pub struct Damage {
    /// Counted from the end if negative.
    at: i32,
    removed: u8,
    inserted: Vec<u8>,
}

pub fn damaged(sound: &[u8], damages: &[Damage]) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    for damage in damages {
        let start = i64::from(damage.at).rem_euclid(bytes.len() as i64 + 1) as usize;
        let end = bytes.len().min(start + usize::from(damage.removed));
        bytes.splice(start..end, damage.inserted.iter().copied());
    }
    bytes
}
