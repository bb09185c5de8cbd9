//! Languages in which a line's indent says which block it is in. How deep a block is indented is
//! a matter of style, but its lines must start alike, and further right than its header.

use super::mistakes::syntax_error;
use super::{Syntax, count_breaks, line_start};
use crate::Refusal;
use crate::language::{Definition, Keep};

/// What the indent before a token must be. The numbers are earlier tokens that start statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// It is free: the token starts no statement.
    Free,
    Margin,
    /// That of the block's first statement.
    Like(u32),
    /// More than that of the block's header.
    Under(u32),
}

/// The line feeds inside brackets before a line that starts left of its statement. A grammar may take
/// that for the end of a block. None if the brackets do not add up, as they were then misread.
pub fn false_dedents(language: &Definition, text: &[u8]) -> Vec<usize> {
    let indent = |line: usize| {
        text[line..]
            .iter()
            .take_while(|byte| b" \t".contains(byte))
            .count()
    };
    let (mut found, mut at, mut depth, mut level) = (Vec::new(), 0, 0_isize, 0);
    while let Some(byte) = text.get(at) {
        let quotation = language.quotation_at(text, at);
        let next = quotation.map_or(at + 1, |it| it.end(text, at).unwrap_or(text.len()));
        depth += isize::from(b"([{".contains(byte)) - isize::from(b")]}".contains(byte));
        let is_continued = || matches!(text[..at], [.., b'\\'] | [.., b'\\', b'\r']);
        if depth == 0 && text[next - 1] == b'\n' && indent(next) != level && !is_continued() {
            level = indent(next);
        } else if depth > 0 && *byte == b'\n' && indent(next) < level {
            found.push(at);
        }
        at = next;
    }
    if depth == 0 { found } else { Vec::new() }
}

impl<'a> Syntax<'a> {
    pub fn level(&self, gap: usize) -> Level {
        self.levels.get(gap).copied().unwrap_or(Level::Free)
    }

    /// The column for a token that starts a line: the one that is `wanted`, if it may have that.
    pub fn level_column(
        &self,
        gap: usize,
        column_of: impl Fn(u32) -> u32,
        wanted: impl FnOnce() -> u32,
    ) -> u32 {
        match self.level(gap) {
            Level::Free => wanted(),
            Level::Margin => 0,
            Level::Like(first) => column_of(first),
            Level::Under(header) => {
                let depth = self.indent(gap).len() - self.indent(header as usize).len();
                let (least, wanted) = (column_of(header), wanted());
                if wanted > least {
                    wanted
                } else {
                    least + depth as u32
                }
            }
        }
    }

    /// The tokens that start statements in the block that starts at `first`, at any depth. They
    /// can only move together.
    pub fn block_lines(&self, first: usize) -> impl Iterator<Item = usize> {
        let depth = self.indent(first).len();
        (first..self.levels.len())
            .filter(|&gap| self.levels[gap] != Level::Free)
            .take_while(move |&gap| self.indent(gap).len() >= depth)
    }

    /// A form feed sets the count back.
    fn indent(&self, gap: usize) -> &'a str {
        let blanks = self.gap_text(gap);
        let line = &blanks[line_start(blanks)..];
        line.rsplit('\x0c').next().unwrap_or(line)
    }

    /// Fills in `levels`. Grammars forgive wrong indents, so they are checked here.
    pub(super) fn find_levels(&mut self) -> Result<(), Refusal> {
        self.levels = vec![Level::Free; self.tokens.len()];
        // The first statement of each block that is open.
        let mut open: Vec<usize> = Vec::new();
        let mut brackets = 0_usize;
        for gap in 0..self.tokens.len() {
            if brackets == 0 {
                self.keep(gap..gap + 1, Keep::Line);
                if self.starts_statement(gap) {
                    self.levels[gap] = self.enter(gap, &mut open).ok_or_else(|| {
                        let cause = "syntax error: this indent matches no block".into();
                        syntax_error(self.text, self.tokens[gap].start as usize, cause)
                    })?;
                }
            }
            match self.token_text(gap) {
                "(" | "[" | "{" => brackets += 1,
                ")" | "]" | "}" => brackets = brackets.saturating_sub(1),
                _ => {}
            }
        }
        Ok(())
    }

    fn starts_statement(&self, gap: usize) -> bool {
        let blanks = self.gap_text(gap);
        let is_continued = || blanks.contains('\\') || self.token_text(gap - 1) == "\\";
        !self.tokens[gap].is_comment() && (gap == 0 || count_breaks(blanks) > 0 && !is_continued())
    }

    fn enter(&self, gap: usize, open: &mut Vec<usize>) -> Option<Level> {
        let indent = self.indent(gap);
        if let Some(&header) = open.last().filter(|_| self.junction(gap).right.is_block) {
            let deeper = indent.strip_prefix(self.indent(header))?;
            open.push(gap);
            return (!deeper.is_empty()).then_some(Level::Under(header as u32));
        }
        if indent.is_empty() {
            *open = vec![gap];
            return Some(Level::Margin);
        }
        let depth = open
            .iter()
            .rposition(|&first| self.indent(first) == indent)?;
        open.truncate(depth + 1);
        Some(Level::Like(open[depth] as u32))
    }
}
