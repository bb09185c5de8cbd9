//! The style guide that the team never wrote.

use serde::{Deserialize, Serialize};

use super::precedent::Place;
use crate::learn::Style;
use crate::{EditorConfig, Model, StyleSummary};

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
    /// The line after the gap in question.
    pub example: Option<Place>,
    /// The commonest other way.
    pub rival: Option<Rival>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rival {
    /// A few words, such as "no space".
    pub text: String,
    pub times: usize,
    pub example: Option<Place>,
}

impl Habit {
    pub fn is_split(&self) -> bool {
        is_split(self.times, self.out_of)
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
}

impl Model {
    /// A guide to each style, commonest first. `editor` gives the editor's settings for a path.
    pub fn describe(&self, editor: impl Fn(&str) -> EditorConfig) -> Vec<StyleGuide> {
        let guide = |style: &Style| StyleGuide {
            summary: style.summary(),
            folder: common_folder(&style.paths).to_string(),
            habits: style.habits.clone(),
            overruled: style
                .paths
                .get(style.paths.len() / 2)
                .map_or_else(Vec::new, |path| editor(path).overruled_by(style)),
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
