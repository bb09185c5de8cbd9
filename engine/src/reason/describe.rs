//! The style guide that the team never wrote.

use serde::{Deserialize, Serialize};

use super::precedent::Example;
use crate::learn::Style;
use crate::{Model, Preferences, StyleSummary};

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

pub(super) fn is_split(times: usize, out_of: usize) -> bool {
    (times as f64) < AGREED * out_of as f64
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StyleGuide {
    pub summary: StyleSummary,
    /// The deepest folder that holds all the style's files; empty for the root.
    pub folder: String,
    /// By topic, and within a topic the general before the particular.
    pub habits: Vec<Habit>,
    /// What the editor's settings ask for and the code plainly does not do, such as "an indent of 2".
    pub overruled: Vec<String>,
    /// What they ask for where the code leaves it open.
    pub adopted: Vec<String>,
    /// The limit that the team has set, in place of the one that was learned.
    pub set_line_limit: Option<u16>,
}

impl Model {
    /// A guide to each style, commonest first. `preferences` gives those for a path of the corpus.
    pub fn describe(&self, mut preferences: impl FnMut(&str) -> Preferences) -> Vec<StyleGuide> {
        let guide = |style: &Style| {
            let path = style.paths.get(style.paths.len() / 2);
            let preferences = path.map(|path| preferences(path)).unwrap_or_default();
            let (overruled, adopted) = preferences.editor_verdicts(style);
            StyleGuide {
                summary: style.summary(),
                folder: common_folder(&style.paths).to_string(),
                habits: style.habits.clone(),
                overruled,
                adopted,
                set_line_limit: preferences.line_limit,
            }
        };
        self.all_styles().iter().map(guide).collect()
    }
}

/// The paths are sorted, so the first and the last differ most.
fn common_folder(paths: &[String]) -> &str {
    let Some((first, last)) = paths.first().zip(paths.last()) else {
        return "";
    };
    let mut ends = first.rmatch_indices('/').map(|(at, _)| at);
    ends.find(|&at| last.starts_with(&first[..=at]))
        .map_or("", |at| &first[..at])
}
