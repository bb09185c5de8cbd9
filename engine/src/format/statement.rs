//! The stretch of tokens that is laid out as one: a statement, or the header of a declaration.

use std::ops::Range;

use super::Mode;
use super::cost::Limit;
use super::pass::Pass;
use crate::context::Layout;
use crate::source::Gap;

/// A statement with more tokens is laid out in parts, so that time grows only in step with size.
pub const MAX_TOKENS: usize = 200;

pub struct Statement {
    pub tokens: Range<usize>,
    pub limit: Limit,
    /// For each token of a line that was typed too long, the width from it to the line's end.
    /// Empty if there is no such line.
    overlong: Vec<Option<u32>>,
}

impl Statement {
    /// Measures the tokens in their `layout` as typed. Where no limit holds, the search is still to
    /// make no line longer than both the corpus's and the author's.
    pub fn measure(pass: &Pass, tokens: Range<usize>, layout: &Layout) -> Self {
        let (file, line) = (pass.file, &pass.rules.margins.line);
        let limit = match line.firm() {
            None if pass.mode == Mode::FromScratch => u32::MAX,
            firm => firm.unwrap_or(line.limit).into(),
        };
        let mut statement = Self {
            tokens: tokens.clone(),
            limit: Limit::new(line.on_line_of(file, tokens.start, limit), line),
            overlong: Vec::new(),
        };
        if pass.mode == Mode::FromScratch {
            return statement;
        }
        let start = |token: usize| layout.placed(token as u32).column;
        let end = |token: usize| start(token).saturating_add(file.typed[token].width);
        let ends_line = |&next: &usize| {
            next == tokens.end
                || file.typed[next].gap.is_break()
                || file.typed[next - 1].is_multiline()
        };
        let mut first = tokens.start;
        for next in (tokens.start + 1..=tokens.end).filter(ends_line) {
            let last = (first..next).rfind(|&token| !file.syntax.tokens[token].is_comment());
            // The start of the line may have been wrapped with an earlier part of the statement.
            let goes_on = first == tokens.start && !file.typed[first].gap.is_break();
            let limit = line.on_line_of(file, first, limit);
            let is_long =
                |last: usize| end(last) > limit || goes_on && file.typed[last].end > limit;
            match last.filter(|&last| is_long(last) && pass.freedoms[last].may_move) {
                Some(last) if !pass.keeps_limit || line.tolerates(&file.syntax, first, last) => {
                    statement.limit.columns = statement.limit.columns.max(end(last));
                }
                Some(last) => {
                    statement.overlong.resize(tokens.len(), None);
                    for token in first..=last {
                        let rest = end(last).saturating_sub(start(token));
                        statement.overlong[token - tokens.start] = Some(rest);
                    }
                }
                None => {}
            }
            first = next;
        }
        statement
    }

    pub fn is_overlong(&self) -> bool {
        !self.overlong.is_empty()
    }

    /// The width from a token to the end of its line, if that was typed too long.
    pub fn rest_of_line(&self, token: usize) -> Option<u32> {
        *self.overlong.get(token - self.tokens.start)?
    }
}

/// The tokens of the next statement. A block that was typed to go on after its opening bracket is
/// taken in whole, so that its two ends are decided together.
pub fn next_tokens(pass: &Pass, layout: &Layout) -> Range<usize> {
    let (syntax, start) = (&pass.file.syntax, layout.gap());
    let end = pass.file.typed.len().min(start + MAX_TOKENS);
    let mut last_closer = 0;
    let starts_another = |&token: &usize| {
        let (junction, heard) = (syntax.junction(token), pass.heard(token));
        let opens_block = junction.node.is_block && junction.left.index == 0;
        if opens_block && matches!(heard, Some(Gap::Spaces(_))) {
            last_closer = last_closer.max(junction.node.last as usize);
        }
        token > last_closer && layout.widths.starts_run(token) && heard.is_none_or(Gap::is_break)
    };
    start..(start + 1..end).find(starts_another).unwrap_or(end)
}
