//! A file laid out up to some token: all that a decision about the next gap may look back on.

use super::Widths;
use crate::source::{Gap, Junction, Node, SourceFile, Syntax};

/// Where a token has been put.
#[derive(Clone, Copy, Default)]
pub struct Placed {
    pub column: u32,
    /// Of the line that the token is on.
    pub indent: u32,
    /// Breaks before the token, blank lines not counted.
    pub line: u32,
    pub starts_line: bool,
}

/// How the children of one list or chain have been laid out so far. Tokens are given by index,
/// with 0 for none: the first token of a file follows no gap of any node.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub breaks: u32,
    /// The token after the first gap.
    pub second: u32,
    /// The latest child that started a line.
    pub sibling: u32,
    /// Children on the current line, and on the one before.
    pub row: u32,
    pub last_row: u32,
    /// For each side of a separator, how its first and its latest gap came out.
    pub first: [u8; 3],
    pub last: [u8; 3],
    /// The token after each of those latest gaps.
    pub last_token: [u32; 3],
}

pub struct Layout<'a> {
    pub(super) syntax: &'a Syntax<'a>,
    pub(super) file: &'a SourceFile<'a>,
    pub widths: &'a Widths,
    pub(super) placed: Vec<Placed>,
    progress: Vec<Progress>,
    /// The column after the last token.
    pub(super) column: u32,
    /// The most line ends in one gap since the last code token.
    line_ends: u32,
    /// Since `mark`, what each token has overwritten.
    journal: Option<Vec<Undo>>,
}

struct Undo {
    column: u32,
    line_ends: u32,
    chain: u32,
    progress: Progress,
}

impl<'a> Layout<'a> {
    pub fn new(file: &'a SourceFile, widths: &'a Widths) -> Self {
        let syntax = &file.syntax;
        Self {
            syntax,
            file,
            widths,
            placed: Vec::with_capacity(file.typed.len()),
            progress: vec![Progress::default(); syntax.nodes.len()],
            column: 0,
            line_ends: 0,
            journal: None,
        }
    }

    /// Makes the tokens so far final, and lets those that are put from now on be taken back.
    pub fn mark(&mut self) {
        self.journal.get_or_insert_default().clear();
    }

    /// Takes tokens back until `gap` is the next, or the mark is reached.
    pub fn rewind(&mut self, gap: usize) {
        while self.placed.len() > gap
            && let Some(undo) = self.journal.as_mut().and_then(Vec::pop)
        {
            self.placed.pop();
            self.progress[undo.chain as usize] = undo.progress;
            (self.column, self.line_ends) = (undo.column, undo.line_ends);
        }
    }

    /// Puts the next token after `gap`.
    pub fn push(&mut self, gap: Gap) {
        let index = self.placed.len();
        if let Some(journal) = &mut self.journal {
            let chain = self.syntax.junction(index).node.chain;
            journal.push(Undo {
                column: self.column,
                line_ends: self.line_ends,
                chain,
                progress: self.progress[chain as usize],
            });
        }
        let before = self.placed.last().copied().unwrap_or_default();
        let placed = match gap {
            Gap::Spaces(spaces) => Placed {
                column: self.column.saturating_add(spaces),
                starts_line: false,
                ..before
            },
            Gap::Break {
                blank_lines,
                column,
            } => {
                self.line_ends = self.line_ends.max(blank_lines + 1);
                Placed {
                    column,
                    indent: column,
                    line: before.line + 1,
                    starts_line: true,
                }
            }
        };
        self.placed.push(placed);
        let typed = &self.file.typed[index];
        let is_comment = self.syntax.tokens[index].is_comment();
        self.column = match (typed.is_multiline(), is_comment) {
            (false, _) => placed.column.saturating_add(typed.width),
            // A comment's inner lines move with it, and what follows is measured from its start.
            (true, true) => placed.column,
            (true, false) => typed.end,
        };
        if !is_comment {
            self.record_child(index as u32, placed.starts_line);
        }
    }

    fn record_child(&mut self, token: u32, starts_line: bool) {
        let junction = self.syntax.junction(token as usize);
        let line_ends = std::mem::take(&mut self.line_ends);
        let progress = &mut self.progress[junction.node.chain as usize];
        let side = side_of(junction);
        let outcome = 1 + line_ends.min(2) as u8;
        if progress.first[side] == 0 {
            progress.first[side] = outcome;
        }
        progress.last[side] = outcome;
        progress.last_token[side] = token;
        if progress.second == 0 {
            progress.second = token;
        }
        if line_ends > 0 {
            progress.breaks += 1;
            progress.last_row = std::mem::take(&mut progress.row);
        }
        if starts_line && !self.file.frozen[token as usize] {
            progress.sibling = token;
        }
        progress.row += 1;
    }

    /// The index of the gap that is to be decided next.
    pub fn gap(&self) -> usize {
        self.placed.len()
    }

    /// The column at which the next token would start after `gap`.
    pub fn column_after(&self, gap: Gap) -> u32 {
        match gap {
            Gap::Spaces(spaces) => self.column.saturating_add(spaces),
            Gap::Break { column, .. } => column,
        }
    }

    /// Where a token was put, or the top left corner if it has not been put yet.
    pub fn placed(&self, token: u32) -> Placed {
        self.placed.get(token as usize).copied().unwrap_or_default()
    }

    /// The latest gap of this list or chain that is between the same kinds of children as the next.
    pub fn last_twin(&self) -> Option<u32> {
        let junction = self.syntax.junction(self.gap());
        let last = self.progress(junction.node).last_token[side_of(junction)];
        let kinds = |it: Junction| (it.left.kind, it.right.kind);
        (last != 0 && kinds(self.syntax.junction(last as usize)) == kinds(junction)).then_some(last)
    }

    pub(super) fn progress(&self, node: &Node) -> &Progress {
        &self.progress[node.chain as usize]
    }
}

/// Sorts a node's gaps into those after a separator, those before one, and the rest.
pub(super) fn side_of(junction: Junction) -> usize {
    match (
        junction.left.kind.is_fixed(),
        junction.right.kind.is_fixed(),
    ) {
        (true, _) => 0,
        (false, true) => 1,
        (false, false) => 2,
    }
}
