//! The lines that may change.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::record::Bound;
use crate::source::{Level, SourceFile, count_breaks};

#[derive(Clone)]
pub struct Selection {
    /// For each line, whether it may change.
    lines: Vec<bool>,
    /// By gap, or empty if none is held.
    holds: Vec<Hold>,
    /// The gaps of lists whose last comma is to change, in order.
    waiting: Vec<usize>,
}

/// How much of a gap in a selected line is settled by the old lines, and so not open to a round.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Hold {
    #[default]
    Nothing,
    /// The column at which the line starts.
    Column,
    All,
}

impl Selection {
    pub fn new(text: &str, ranges: Option<&[RangeInclusive<usize>]>) -> Self {
        let mut lines = vec![ranges.is_none(); count_breaks(text) + 1];
        for range in ranges.unwrap_or_default() {
            let chosen = lines
                .iter_mut()
                .take(*range.end())
                .skip(range.start().saturating_sub(1));
            chosen.for_each(|line| *line = true);
        }
        Self::of_lines(lines)
    }

    pub fn of_lines(lines: Vec<bool>) -> Self {
        Self {
            lines,
            holds: Vec::new(),
            waiting: Vec::new(),
        }
    }

    pub fn holding(&self, holds: Vec<Hold>) -> Self {
        Self {
            lines: self.lines.clone(),
            holds,
            waiting: self.waiting.clone(),
        }
    }

    /// The same, but that no line is split or joined at these gaps.
    pub fn waiting(&self, gaps: &[usize]) -> Cow<'_, Self> {
        match gaps {
            [] => Cow::Borrowed(self),
            _ => Cow::Owned(Self {
                waiting: gaps.to_vec(),
                ..self.clone()
            }),
        }
    }

    pub fn add(&mut self, lines: RangeInclusive<u32>) {
        self.lines[*lines.start() as usize - 1..*lines.end() as usize].fill(true);
    }

    /// Whether a token's place on its line is that of old code, which has only moved sideways.
    pub fn is_held(&self, token: usize) -> bool {
        self.holds
            .get(token)
            .is_some_and(|&hold| hold != Hold::Nothing)
    }

    /// Lines count from 1.
    pub fn has(&self, line: u32) -> bool {
        self.lines.get((line as usize).wrapping_sub(1)) == Some(&true)
    }

    /// False for the first line of an indented block, if any of its lines must stay. The others
    /// follow the first.
    fn may_move_block(&self, file: &SourceFile, gap: usize) -> bool {
        !matches!(file.syntax.level(gap), Level::Under(_))
            || (file.syntax.block_lines(gap))
                .all(|token| self.has(file.typed[token].line) && !file.frozen[token])
    }

    /// What may be done to one gap without changing a line that is not selected.
    pub fn freedom(&self, file: &SourceFile, gap: usize) -> Freedom {
        match self.holds.get(gap).copied().unwrap_or_default() {
            Hold::Nothing if self.waiting.binary_search(&gap).is_ok() => Freedom {
                may_rebreak: false,
                bound: Bound::Comma,
                ..self.freedom_by_lines(file, gap)
            },
            Hold::Nothing => self.freedom_by_lines(file, gap),
            Hold::Column => Freedom {
                may_move: false,
                bound: Bound::OldLines,
                ..self.freedom_by_lines(file, gap)
            },
            Hold::All => Freedom::none(Bound::OldLines),
        }
    }

    fn freedom_by_lines(&self, file: &SourceFile, gap: usize) -> Freedom {
        if file.frozen[gap] || file.syntax.keeps_touching(gap) {
            return Freedom::none(match file.marked[gap] {
                true => Bound::Marker,
                false => Bound::Language,
            });
        }
        let typed = &file.typed[gap];
        // A comment's inner lines move with it.
        let last = if file.syntax.tokens[gap].is_comment() {
            typed.last_line
        } else {
            typed.line
        };
        let may_move =
            (typed.line..=last).all(|line| self.has(line)) && self.may_move_block(file, gap);
        let bound = |is_selected| match is_selected {
            true => Bound::Language,
            false => Bound::Selection,
        };
        let Some(left) = gap.checked_sub(1).map(|left| file.typed[left].last_line) else {
            return Freedom {
                may_move,
                ..Freedom::none(bound(may_move))
            };
        };
        let kept = (left + 1..typed.line)
            .filter(|&line| !self.has(line))
            .count() as u32;
        let is_near = (left..=typed.line).any(|line| self.has(line));
        Freedom {
            may_move,
            // Parting a comment from its code, or putting other code on its line, would change what it is about.
            may_rebreak: may_move
                && self.has(left)
                && kept == 0
                && !file.syntax.keeps_line(gap)
                && !file.follows_frozen(gap)
                && (!file.syntax.touches_comment(gap)
                    || file.syntax.is_before_label(gap)
                    || file.syntax.is_after_remark(gap) && !typed.gap.is_break()),
            least_blank_lines: (is_near && !file.syntax.pinned[gap]).then_some(kept),
            bound: bound(may_move && self.has(left) && kept == 0),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Freedom {
    /// The token after the gap may move along its line.
    pub may_move: bool,
    /// The line may be split or joined here.
    pub may_rebreak: bool,
    /// Blank lines may be added, and taken away down to this many.
    pub least_blank_lines: Option<u32>,
    /// What forbids the rest.
    pub bound: Bound,
}

impl Freedom {
    pub fn is_none(self) -> bool {
        !self.may_move && !self.may_rebreak && self.least_blank_lines.is_none()
    }

    fn none(bound: Bound) -> Self {
        Self {
            may_move: false,
            may_rebreak: false,
            least_blank_lines: None,
            bound,
        }
    }
}
