//! What an explanation consists of.

use serde::{Deserialize, Serialize};

use super::neighbours::Neighbour;

/// One question about one gap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// Of the token after the gap.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    pub question: String,
    /// The answer that the file has.
    pub typed: String,
    /// The answer that it has after formatting.
    pub decided: String,
    /// Whether the gap must stay as typed, as after a comment that says so.
    pub is_frozen: bool,
    /// Likeliest first. Empty for a habit of whole lines, such as tabs or spaces.
    pub alternatives: Vec<Alternative>,
    /// Gaps of the corpus in a like context.
    pub out_of: usize,
    /// Nearest first.
    pub neighbours: Vec<Neighbour>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    pub answer: String,
    /// The model's probability for this very gap.
    pub share: f32,
    /// How many of `Decision::out_of` have this answer.
    pub times: usize,
    pub is_decided: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    pub decision: Decision,
    /// Why what was typed stays or changes, as a clause.
    pub reason: String,
}
