//! What the fuzz targets share: sound data in every language, and the promises to hold a result to.

use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::{LazyLock, OnceLock};

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use style_engine::{CorpusFile, Formatted, Language, Mode, Model, Refusal, Request, Sample};

/// For each language, a file in a style that few inputs have. Paths are from the top of the project.
const EXAMPLES: [&str; 13] = [
    "examples/sample/Crane.java",
    "tests/languages/styles/sample.c",
    "tests/languages/styles/sample.cpp",
    "tests/languages/styles/sample.cs",
    "tests/languages/styles/sample.go",
    "tests/languages/styles/sample.js",
    "tests/languages/styles/sample.kt",
    "tests/languages/styles/sample.py",
    "tests/languages/styles/sample.rs",
    "tests/languages/styles/sample.ts",
    "tests/grammars/sample.g4",
    "tests/grammars/sample.quorum",
    "tests/grammars/sample.sql",
];

/// Enough to learn from, and little enough to learn quickly.
pub const FILES: usize = 4;
const LEAST_BYTES: usize = 450;

static HOUSES: LazyLock<[HouseStyle; EXAMPLES.len()]> = LazyLock::new(|| {
    let houses = EXAMPLES.map(HouseStyle::new);
    let is_there = |language| houses.iter().any(|house| house.language == language);
    assert!(Language::all().iter().all(is_there), "add to EXAMPLES");
    houses
});

/// A language, and code to learn it from.
pub struct HouseStyle {
    pub language: &'static Language,
    pub extension: &'static str,
    pub text: String,
    model: OnceLock<Model>,
}

impl HouseStyle {
    fn new(example: &'static str) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(example);
        let text = fs::read_to_string(&path).expect("the example is there");
        Self {
            language: Language::for_path(&path).expect("its language is built in"),
            extension: example.rsplit('.').next().expect("it has an extension"),
            text: text.repeat(LEAST_BYTES.div_ceil(text.len())),
            model: OnceLock::new(),
        }
    }

    pub fn all() -> &'static [Self] {
        &*HOUSES
    }

    /// Reads an input that is a file's name, a line break, and the file.
    pub fn of_file(input: &[u8]) -> Option<(&'static Self, &str, &[u8])> {
        let end = input.iter().position(|&byte| byte == b'\n')?;
        let name = str::from_utf8(&input[..end]).ok()?;
        let language = Language::for_path(Path::new(name))?;
        let house = HOUSES.iter().find(|house| house.language == language)?;
        Some((house, name, &input[end + 1..]))
    }

    pub fn sample(&self) -> Sample {
        Sample::extract(self.language, self.text.as_bytes()).expect("the example parses")
    }

    pub fn path(&self, number: usize) -> String {
        format!("src/{number}.{}", self.extension)
    }

    pub fn train(&self, samples: [Sample; FILES]) -> Option<Model> {
        let file = |(number, sample)| CorpusFile {
            path: self.path(number),
            sample,
            added: Some(number as u32),
        };
        let files = samples.into_iter().enumerate().map(file);
        Model::train(self.language, files.collect())
    }

    pub fn model(&self) -> &Model {
        let train = || self.train([(); FILES].map(|()| self.sample()));
        (self.model).get_or_init(|| train().expect("the example is large enough"))
    }

    /// However wrong a model is, what it gives is the same code.
    pub fn assert_harmless(&self, model: &Model) {
        let source = self.text.replace("( ", "(").replace(", ", ",");
        for mode in [Mode::Conform, Mode::FromScratch] {
            if let Ok(result) = format(model, &self.path(0), source.as_bytes(), None, mode) {
                assert_eq!(visible(source.as_bytes()), visible(&result.bytes));
                assert!(model.language().same_code(source.as_bytes(), &result.bytes));
            }
        }
    }
}

/// Picks one of the languages. Each target's sound data is in the order of [`HouseStyle::all`].
#[derive(Arbitrary, Debug)]
pub struct Pick(u8);

impl Pick {
    pub fn from<'a, T>(&self, sound: &'a [T]) -> (&'static HouseStyle, &'a T) {
        let index = usize::from(self.0) % HOUSES.len();
        (&HOUSES[index], &sound[index])
    }
}

pub fn format(
    model: &Model,
    path: &str,
    source: &[u8],
    lines: Option<&[RangeInclusive<usize>]>,
    mode: Mode,
) -> Result<Formatted, Refusal> {
    model.format(&Request {
        source,
        path,
        committed: Some(source),
        lines,
        mode,
        preferences: Default::default(),
    })
}

/// All that formatting may never change, by a rule that owes nothing to the engine. UTF-16 has a zero in each blank.
pub fn visible(bytes: &[u8]) -> Vec<u8> {
    let is_visible = |byte: &u8| !b" \t\r\n\0".contains(byte);
    bytes.iter().copied().filter(is_visible).collect()
}

/// A change to sound data. Random bytes seldom get past a header, and damaged ones nearly always do.
#[derive(Arbitrary, Debug)]
pub struct Damage {
    /// Counted from the end if negative.
    at: i32,
    /// If `None`, as many as are inserted, so that all else keeps its place.
    removed: Option<u8>,
    inserted: Vec<u8>,
}

pub fn damaged(sound: &[u8], damages: &[Damage]) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    for damage in damages {
        let start = i64::from(damage.at).rem_euclid(bytes.len() as i64 + 1) as usize;
        let removed = damage.removed.map_or(damage.inserted.len(), usize::from);
        let end = bytes.len().min(start + removed);
        bytes.splice(start..end, damage.inserted.iter().copied());
    }
    bytes
}
