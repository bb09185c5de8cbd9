//! What may be done to an unread statement all the same: its lines may move sideways with their block.

use super::lexer::lex;
use crate::source::{Syntax, count_breaks, indent_of, split_lines};

impl Syntax<'_> {
    /// Whether a line starts with an unread statement, or after an unread header, and its indent is free.
    pub fn starts_unread_line(&self, gap: usize) -> bool {
        let blanks = self.gap_text(gap);
        !self.grammar.definition.offside
            && gap > 0
            && (self.is_masked(gap) || self.is_masked(gap - 1) && !self.tokens[gap].is_comment())
            && count_breaks(blanks) > 0
            && blanks.trim_matches([' ', '\t', '\r', '\n']).is_empty()
            && !self.token_text(gap - 1).ends_with('\\')
    }

    /// For each line of an unread statement, whether its indent is free: it is not within a literal,
    /// and no concern of the preprocessor's.
    pub fn free_indents(&self, token: usize) -> Vec<bool> {
        let (text, definition) = (self.token_text(token), &self.grammar.definition);
        let is_doc = |(at, _)| definition.is_doc(&text[at..]);
        let is_plain = !definition.offside && !text.match_indices("/*").any(is_doc);
        let lexemes = is_plain.then(|| lex(self.grammar, text.as_bytes(), None, false));
        let lexemes = lexemes.flatten();
        let (mut start, mut is_joined) = (0, false);
        let is_free = |(line, ending): (&str, &str)| {
            let is_outside = lexemes.as_ref().is_some_and(|lexemes| {
                let next = lexemes.partition_point(|it| it.bytes.end <= start);
                lexemes.get(next).is_none_or(|it| it.bytes.start >= start)
            });
            let is_directive = definition.is_directive(&line[indent_of(line).len()..]);
            let is_free = is_outside && !is_joined && !is_directive;
            start += line.len() + ending.len();
            is_joined = line.trim_ascii_end().ends_with('\\');
            is_free
        };
        split_lines(text).map(is_free).collect()
    }
}
