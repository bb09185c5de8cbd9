//! What every stage of one pass over a file is given.

use rustc_hash::FxHashMap;

use super::cost::Lambda;
use super::facts::GapFacts;
use super::levels::Tie;
use super::selection::Freedom;
use super::{Mode, Rules};
use crate::context::{Context, Layout};
use crate::source::{Gap, SourceFile};

/// What one pass over a file goes by.
pub struct Pass<'a> {
    pub rules: &'a Rules<'a>,
    pub file: &'a SourceFile<'a>,
    pub freedoms: &'a [Freedom],
    pub facts: &'a [GapFacts],
    pub ties: &'a FxHashMap<usize, Tie>,
    /// For each token, the indent of the line on which it was typed.
    pub typed_indents: Vec<u32>,
    /// Columns by which the author indents a block, if that may be another number than the style's.
    pub typed_step: Option<u32>,
    /// The same for the file's old blocks, if they plainly have another. New ones may follow them.
    pub old_step: Option<u32>,
    /// Whether a line that was typed too long is to be wrapped.
    pub keeps_limit: bool,
    /// For each token, whether it was typed as a further line of a comment after code.
    pub continues_comment: &'a [bool],
    pub mode: Mode,
    pub lambda: Lambda,
}

impl Pass<'_> {
    pub fn context(&self, layout: &Layout) -> Context {
        layout.line_context().against(self.rules.margins.line.limit)
    }

    /// The gap as typed, unless that is to count for nothing.
    pub fn heard(&self, gap: usize) -> Option<Gap> {
        (self.mode != Mode::FromScratch).then_some(self.file.typed[gap].gap)
    }
}
