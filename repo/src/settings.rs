//! The optional `.style.toml`. It says how the tool runs and on which files. Layout is learned, not set.

use std::ops::RangeInclusive;
use std::{fs, io};

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use crate::lines::{lines, without_mark};
use crate::patterns::Patterns;
use crate::version::Pin;
use crate::{Error, Repo, RepoPath};

/// The name of the settings file, at the top of the work tree.
pub const SETTINGS_FILE: &str = ".style.toml";

const KEYS: [&str; 13] = [
    "trunk",
    "hook",
    "strictness",
    "languages",
    "line-limit",
    "exclude",
    "format-exclude",
    "learn-exclude",
    "learn-from",
    "model",
    "examples",
    "version",
    "conventions",
];

/// Outside these, a line limit is surely a slip of the finger.
const LINE_LIMITS: RangeInclusive<u16> = 20..=1000;

/// Far more than settings need. The file comes with a clone, so it may be anything.
const MAX_BYTES: u64 = 64 * 1024;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    /// The branch that work is merged into.
    pub trunk: Option<String>,
    pub hook: HookMode,
    pub strictness: Strictness,
    /// Replaces the languages that are on by default. Whoever knows the languages checks the names.
    pub languages: Option<Vec<String>>,
    /// Replaces the limit that was learned.
    #[serde(deserialize_with = "line_limit")]
    pub line_limit: Option<u16>,
    /// An exported model to format by, from the top of the work tree.
    pub model: Option<String>,
    examples: Vec<String>,
    version: Option<Pin>,
    conventions: Vec<String>,
    exclude: Patterns,
    format_exclude: Patterns,
    learn_exclude: Patterns,
    /// Empty for everything.
    learn_from: Patterns,
}

/// How readily an author is overruled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Strictness {
    Lenient,
    #[default]
    Normal,
    Strict,
}

/// What the pre-commit hook does with staged lines that do not fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum HookMode {
    #[default]
    Fix,
    Check,
}

pub(crate) fn read(repo: &Repo) -> Result<Settings, Error> {
    let path = repo.work_dir().join(SETTINGS_FILE);
    let read = match fs::symlink_metadata(&path) {
        Ok(file) if !file.is_file() => return Err(invalid(None, "it is not a plain file")),
        Ok(file) if file.len() > MAX_BYTES => return Err(invalid(None, "it is over 64 kB")),
        Ok(_) => fs::read(&path),
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Settings::default()),
        Err(error) => Err(error),
    };
    Settings::parse(&read.map_err(|cause| Error::Io { path, cause })?)
}

impl Settings {
    /// Files whose layout outranks history, from the top of the work tree.
    pub fn examples(&self) -> &[String] {
        &self.examples
    }

    /// The release that the team has agreed on, if `version` is another.
    pub fn pin_unmet_by(&self, version: &str) -> Option<&str> {
        self.version.as_ref()?.unmet_by(version)
    }

    /// The habits beyond whitespace that are turned on. Whoever knows the conventions checks the names.
    pub fn conventions(&self) -> &[String] {
        &self.conventions
    }

    /// Whether a file may be formatted and checked. An example may not: it is as the team wants it.
    pub fn formats(&self, path: &RepoPath) -> bool {
        let is_it = |name: &String| RepoPath::from_relative(name.as_ref()).as_ref() == Some(path);
        !self.exclude.matches(path)
            && !self.format_exclude.matches(path)
            && !self.examples.iter().any(is_it)
    }

    /// Whether a file may be learned from.
    pub fn learns_from(&self, path: &RepoPath) -> bool {
        (self.learn_from.lines.is_empty() || self.learn_from.matches(path))
            && !self.exclude.matches(path)
            && !self.learn_exclude.matches(path)
    }

    /// Stands for all that [`learns_from`](Self::learns_from) depends on. Empty if it is always true.
    pub fn learning_key(&self) -> Vec<u8> {
        let lists = [&self.learn_from, &self.exclude, &self.learn_exclude];
        let mut key = Vec::new();
        for (number, list) in (0..).zip(lists) {
            for line in &list.lines {
                key.push(number);
                key.extend((line.len() as u64).to_le_bytes());
                key.extend(line.as_bytes());
            }
        }
        key
    }

    /// Reads the text of a settings file, however it was saved.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        // Lossy, so that a comment in a legacy encoding does no harm.
        let bytes = without_mark(bytes);
        let text = lines(&bytes)
            .map(String::from_utf8_lossy)
            .collect::<Vec<_>>()
            .join("\n");
        let explain = |error: toml::de::Error| {
            let before = error.span().and_then(|span| text.get(..span.start));
            let line = before.map(|before| before.matches('\n').count());
            let content = line
                .and_then(|line| text.lines().nth(line))
                .unwrap_or_default();
            let reason = match content.chars().find(|c| c.is_whitespace() && !c.is_ascii()) {
                Some(space) => format!("U+{:04X} is not an ordinary space", u32::from(space)),
                None => error.message().to_owned(),
            };
            invalid(line.map(|line| line + 1), &reason)
        };
        let table: toml::Table = toml::from_str(&text).map_err(explain)?;
        if let Some(key) = table.keys().find(|key| !KEYS.contains(&key.as_str())) {
            return Err(Error::UnknownSetting {
                key: key.clone(),
                nearest: nearest_word(key, KEYS),
            });
        }
        toml::from_str(&text).map_err(explain)
    }
}

fn line_limit<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u16>, D::Error> {
    let limit = u16::deserialize(deserializer).ok();
    let (least, most) = LINE_LIMITS.into_inner();
    match limit.filter(|limit| LINE_LIMITS.contains(limit)) {
        None => Err(D::Error::custom(format!(
            "`line-limit` must be a number from {least} to {most}"
        ))),
        limit => Ok(limit),
    }
}

/// The known word that `typed` was probably meant to be.
pub fn nearest_word<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let distance = |word: &&str| strsim::damerau_levenshtein(word, &typed);
    // Few slips, or else the same beginning, as in `line-length`.
    let is_near = |word: &&str| distance(word) <= 2 || strsim::jaro_winkler(word, &typed) >= 0.84;
    known.into_iter().filter(is_near).min_by_key(distance)
}

fn invalid(line: Option<usize>, reason: &str) -> Error {
    let place = match line {
        Some(line) => format!("{SETTINGS_FILE}:{line}"),
        None => SETTINGS_FILE.to_owned(),
    };
    Error::Settings {
        place,
        reason: reason.trim().to_owned(),
    }
}

/// The way out of [`Error::UnknownSetting`].
pub(crate) fn suggest(nearest: Option<&str>) -> String {
    match nearest {
        Some(key) => format!("did you mean `{key}`?"),
        None => format!(
            "the keys are `{}`; layout is learned, not set",
            KEYS.join("`, `")
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_way_the_file_was_saved_does_not_matter() {
        let text = "trunk = \"next\"  \r\nhook = \"check\"\r\n";
        let marked = format!("\u{feff}{text}");
        let saved = [
            marked.clone().into_bytes(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.replace('\n', "").into_bytes(),
            [b"# caf\xe9\n", text.as_bytes()].concat(),
        ];
        for bytes in saved {
            let expected = Settings {
                trunk: Some("next".into()),
                hook: HookMode::Check,
                ..Settings::default()
            };
            assert_eq!(Settings::parse(&bytes).unwrap(), expected);
        }
    }

    #[test]
    fn a_wrong_value_is_named_with_its_line() {
        let message = Settings::parse(b"\nhook = \"warn\"\n")
            .unwrap_err()
            .to_string();
        assert!(message.starts_with(".style.toml:2: "), "{message}");
        assert!(message.contains("`fix` or `check`"), "{message}");
    }
}
