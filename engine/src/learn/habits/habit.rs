//! A habit in its public form: a sentence, its counts, and a line that shows it.

use serde::{Deserialize, Serialize};

/// A habit kept less often than this is one on which the team is split.
const AGREED: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Topic {
    Indentation,
    LineLimit,
    Braces,
    Spacing,
    Wrapping,
    BlankLines,
}

/// One sentence of the guide, which the corpus follows so many `times`, `out_of` all chances.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Habit {
    pub topic: Topic,
    pub text: String,
    pub times: usize,
    pub out_of: usize,
    pub example: Option<Example>,
    /// The commonest other way.
    pub rival: Option<Rival>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rival {
    /// A few words, such as "no space".
    pub text: String,
    pub times: usize,
    pub example: Option<Example>,
}

impl Habit {
    pub fn is_split(&self) -> bool {
        is_split(self.times, self.out_of)
    }

    /// Its own, and its rival's.
    pub fn examples(&self) -> impl Iterator<Item = &Example> {
        let rival = self.rival.iter().flat_map(|rival| &rival.example);
        self.example.iter().chain(rival)
    }
}

pub fn is_split(times: usize, out_of: usize) -> bool {
    (times as f64) < AGREED * out_of as f64
}

/// A gap of the corpus.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Example {
    pub path: String,
    /// Of the token after the gap.
    pub line: usize,
    /// Whether the gap is a line break, so that it takes the lines above to show it.
    pub follows_break: bool,
}
