//! The corpora that the cases are formatted by. Each model is learned once, when a case needs it.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::sync::{LazyLock, Mutex, OnceLock};

use style_engine::{CorpusFile, Language, Model, Sample};

use crate::{sample, wrapped};

pub fn model(house: &str, language: &'static Language) -> &'static Model {
    type Models = HashMap<(String, &'static str), &'static OnceLock<Model>>;
    static MODELS: LazyLock<Mutex<Models>> = LazyLock::new(Mutex::default);
    let slot = *(MODELS.lock().unwrap())
        .entry((house.to_owned(), language.name()))
        .or_insert_with(|| Box::leak(Box::default()));
    slot.get_or_init(|| {
        let file = |(number, text): (usize, String)| CorpusFile {
            path: format!("src/{number:02}.{}", language.extensions[0]),
            sample: Sample::extract(language, text.as_bytes()).unwrap(),
            added: None,
        };
        let files = texts(house, language).into_iter().enumerate().map(file);
        Model::train(language, files.collect()).expect("enough to learn from")
    })
}

fn texts(house: &str, language: &Language) -> Vec<String> {
    let harbour = |restyle: &dyn Fn(&str) -> String| {
        Vec::from_iter(sample::files().iter().map(|(_, text)| restyle(text)))
    };
    match house {
        // Two spaces, braces on their own lines, and padded parentheses.
        "harbour" => harbour(&str::to_owned),
        // Tabs, braces at the ends of lines, and tight parentheses.
        "tabs" => harbour(&sample::in_tab_style),
        // The same with four spaces, as most Java is written.
        "spaces" => harbour(&|text| sample::in_tab_style(text).replace('\t', "    ")),
        // Saved with a blank after each bare star, and without a final newline.
        "eclipse" => (wrapped::files().iter())
            .map(|text| text.replace(" *\n", " * \n").trim_end().to_owned())
            .collect(),
        "wrapped" => wrapped::files(),
        "small" => copies_of_sample(language),
        _ => panic!("there is no house named {house}"),
    }
}

/// A habit counts once several files show it.
fn copies_of_sample(language: &Language) -> Vec<String> {
    let read = |folder: &str| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        let paths = (language.extensions.iter()).map(|it| folder.join(format!("sample.{it}")));
        paths.flat_map(fs::read_to_string).next()
    };
    match read("tests/languages/styles") {
        Some(function) => (0..4)
            .map(|number| function.repeat(6).replace("10", &number.to_string()))
            .collect(),
        None => {
            let file = read("tests/grammars").unwrap();
            Vec::from_iter((0..8).map(|number| format!("/* {number} */\n{file}")))
        }
    }
}
