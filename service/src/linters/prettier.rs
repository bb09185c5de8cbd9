//! Prettier's `printWidth`.

use std::path::Path;

use globset::GlobBuilder;
use serde_json::Value;

use super::files::{Files, number};
use super::found::Found;

/// Prettier's own defaults.
const DEFAULT_WIDTH: u64 = 80;
const DEFAULT_TAB_WIDTH: u64 = 2;

const DATA_FILES: [&str; 5] = [
    ".prettierrc",
    ".prettierrc.json",
    ".prettierrc.yaml",
    ".prettierrc.yml",
    ".prettierrc.toml",
];

const PROGRAMS: [&str; 2] = [".prettierrc", "prettier.config"];
const PROGRAM_ENDINGS: [&str; 6] = ["js", "cjs", "mjs", "ts", "cts", "mts"];

/// The settings of one folder.
pub(super) struct Config {
    /// No object if only running something would tell them: a program, or the name of a package.
    options: Value,
    file: String,
}

impl Config {
    pub fn look(files: &mut Files, folder: &Path) -> Option<Self> {
        let package = files.first(folder, &["package.json"]);
        let in_package = package.and_then(|(path, text)| {
            let mut package: Value = serde_json::from_str(&text).ok()?;
            Some((path, package.get_mut("prettier")?.take()))
        });
        let in_own_file = || {
            let (path, text) = files.first(folder, &DATA_FILES)?;
            let options = match path.extension().is_some_and(|it| it == "toml") {
                true => files.toml(&path, &text),
                false => (files.yaml(&path, &text))
                    .map(|mut all| all.pop().unwrap_or_else(|| serde_json::json!({}))),
            };
            Some((path, options.unwrap_or_default()))
        };
        let in_program = || {
            let paths = PROGRAMS.map(|it| PROGRAM_ENDINGS.map(|end| format!("{it}.{end}")));
            let mut paths = paths.as_flattened().iter().map(|name| folder.join(name));
            Some((paths.find(|path| path.exists())?, Value::Null))
        };
        let (path, options) = in_package.or_else(in_own_file).or_else(in_program)?;
        Some(Self {
            options,
            file: files.name(&path),
        })
    }

    /// `path` is from the folder of the settings.
    pub fn limit(&self, path: &Path) -> Option<Found> {
        let overrides = self.options.as_object()?.get("overrides");
        let overrides = overrides.and_then(Value::as_array).into_iter().flatten();
        let own = overrides
            .filter(|it| matches(&it["files"], path) && !matches(&it["excludeFiles"], path))
            .map(|it| &it["options"]);
        let all = Vec::from_iter([&self.options].into_iter().chain(own));
        let setting = |key: &str| all.iter().rev().find_map(|options| number(&options[key]));
        Found::aimed_at(
            setting("printWidth"),
            DEFAULT_WIDTH,
            setting("tabWidth").unwrap_or(DEFAULT_TAB_WIDTH),
            self.file.clone(),
        )
    }
}

/// Takes one pattern or a list. One without a `/` is for the file's name alone.
fn matches(patterns: &Value, path: &Path) -> bool {
    let patterns = (patterns.as_array()).map_or(std::slice::from_ref(patterns), Vec::as_slice);
    patterns.iter().filter_map(Value::as_str).any(|pattern| {
        let pattern = match pattern.contains('/') {
            true => pattern.trim_start_matches("./").to_owned(),
            false => format!("**/{pattern}"),
        };
        let glob = GlobBuilder::new(&pattern).literal_separator(true).build();
        glob.is_ok_and(|glob| glob.compile_matcher().is_match(path))
    })
}
