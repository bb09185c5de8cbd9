//! The ways in which tools sort names. The corpus decides which of them is its own.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub enum Collation {
    #[default]
    Bytes,
    Caseless,
    /// Part by part: `lower`, then `Upper`, then `CAPITALS`.
    LowerFirst,
    /// Part by part, with numbers by their value and `_` before all else.
    Natural,
}

/// Numbers are compared by padding them to this many digits.
const DIGITS: usize = 12;

impl Collation {
    pub const ALL: [Self; 4] = [Self::Bytes, Self::Caseless, Self::LowerFirst, Self::Natural];

    /// A text that sorts by its bytes as the path does in this way.
    pub fn key(self, path: &str) -> String {
        let part = |part: &str| {
            let (class, text) = match part.chars().next() {
                Some('*') => ('3', part.into()),
                Some('{') => ('4', self.key(&part[1..])),
                _ if matches!(self, Self::Natural) => ('0', natural(part)),
                Some('A'..='Z') if part.contains(char::is_lowercase) => ('1', part.into()),
                Some('A'..='Z') => ('2', part.into()),
                _ => ('0', part.into()),
            };
            format!("{class}{text}\u{1}")
        };
        match self {
            Self::Bytes => path.into(),
            Self::Caseless => path.to_lowercase(),
            Self::LowerFirst | Self::Natural => parts(path).map(part).collect(),
        }
    }
}

/// The names in a path. Of a list in braces, the first path is one more.
pub fn parts(path: &str) -> impl Iterator<Item = &str> {
    let (names, list) = path.split_at(path.find('{').unwrap_or(path.len()));
    let end = list
        .get(1..)
        .and_then(|rest| rest.find([',', '{', '}']))
        .map_or(list.len(), |at| at + 1);
    (names.split(['.', '/', ':']).chain([&list[..end]])).filter(|part| !part.is_empty())
}

fn natural(name: &str) -> String {
    let characters = Vec::from_iter(name.chars());
    let runs = characters.chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit());
    let run = |run: &[char]| match String::from_iter(run) {
        number if run[0].is_ascii_digit() => format!("{number:0>DIGITS$}"),
        letters => letters.replace('_', "\u{2}"),
    };
    runs.map(run).collect()
}
