//! Statements that a grammar cannot read. Grammars lag behind their languages, and macros make errors
//! of code that a compiler accepts. One such statement must not cost the file, so the parser is shown a
//! stand-in for it, and it becomes one token that can only move sideways, with its block.
//!
//! `lexer` and `outline` find the statements without the grammar, and `search` puts each to `trial`. Of
//! one that fails, as little is masked as will do: its `macros`, its `header`, or all of it. If it has a
//! `typo`, the file is refused instead.

mod header;
mod lexer;
mod macros;
mod outline;
mod search;
mod trial;
mod typo;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

pub(super) use search::find_masks;
pub(super) use typo::Failure;

use self::lexer::lex;
pub(super) use super::mask::{Hidden, Mask};
use super::{Syntax, directives, has_break, indent_of, place_of, split_lines};
use crate::language::Keep;

/// Lines that were not read, and so neither formatted nor checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unread {
    /// Counted from 1.
    pub lines: RangeInclusive<usize>,
    /// Where it starts on the first of them, in characters from 1.
    pub column: usize,
}

impl Syntax<'_> {
    /// Whether a token is code that the parser was not shown. It may count as a comment.
    pub fn is_masked(&self, token: usize) -> bool {
        self.mask_of(token).is_some()
    }

    fn mask_of(&self, token: usize) -> Option<&Mask> {
        let start = self.tokens[token].start as usize;
        let found = (self.masks).binary_search_by_key(&start, |mask| mask.bytes.start);
        found.ok().map(|index| &self.masks[index])
    }

    /// The tokens that hold code which was not read: statements, and branches for the preprocessor.
    pub fn unread_tokens(&self) -> impl Iterator<Item = usize> {
        let definition = &self.grammar.definition;
        (0..self.tokens.len()).filter(move |&token| {
            self.mask_of(token)
                .is_some_and(|mask| mask.hides != Hidden::Macro)
                || directives::hides_code(definition, self.token_text(token))
        })
    }

    /// The lines that hold code which was not read, and that are wanted. Neighbours are joined.
    pub fn unread(&self, is_wanted: impl Fn(u32) -> bool) -> Vec<Unread> {
        let mut all: Vec<Unread> = Vec::new();
        let (mut offset, mut line, mut column) = (0, 1, 1);
        for token in self.unread_tokens() {
            let start = self.tokens[token].start as usize;
            let passed = &self.text[offset..start];
            let (lines, columns) = place_of(passed, passed.len());
            column = if lines > 1 {
                columns
            } else {
                column + columns - 1
            };
            (offset, line) = (start, line + lines - 1);
            let own = (line..).zip(split_lines(self.token_text(token)));
            for (number, (text, _)) in own.filter(|(number, _)| is_wanted(*number as u32)) {
                match all.last_mut().filter(|last| last.lines.end() + 1 >= number) {
                    Some(last) => last.lines = *last.lines.start()..=number,
                    None => all.push(Unread {
                        lines: number..=number,
                        column: if number == line {
                            column
                        } else {
                            indent_of(text).len() + 1
                        },
                    }),
                }
            }
        }
        all
    }

    /// The masks of this file, for another layout of it. Only blanks differ, so each is found by
    /// how many other bytes come before it.
    pub(super) fn masks_in(&self, other: &str) -> Vec<Mask> {
        let ink = |text: &'_ str| {
            let bytes = text.bytes().enumerate();
            Vec::from_iter(
                bytes.filter_map(|(at, byte)| (!byte.is_ascii_whitespace()).then_some(at)),
            )
        };
        if self.masks.is_empty() {
            return Vec::new();
        }
        let (own, others) = (ink(self.text), ink(other));
        let place = |byte: usize| {
            let last = own.partition_point(|&at| at <= byte) - 1;
            Some(others.get(last)? + byte - own[last])
        };
        let moved = |mask: &Mask| {
            Some(Mask {
                bytes: place(mask.bytes.start)?..place(mask.bytes.end - 1)? + 1,
                ..*mask
            })
        };
        self.masks.iter().filter_map(moved).collect()
    }

    /// Nothing is known of how a masked statement relates to its neighbours, so they stay as near.
    pub(super) fn keep_masked(&mut self) {
        for mask in self.masks.clone() {
            let starts_before = |token: &super::Token| token.start as usize <= mask.bytes.start;
            let next = self.tokens.partition_point(starts_before);
            match mask.hides {
                Hidden::Blank => self.keep(next..next + 1, Keep::Spaces),
                Hidden::Header => self.keep(next.saturating_sub(1)..next + 1, Keep::All),
                Hidden::Statement | Hidden::Macro => {
                    self.keep(next.saturating_sub(1)..next, Keep::All);
                    self.keep(next..next + 1, Keep::Spaces);
                    self.pin(next..next + 1);
                }
            }
        }
    }

    /// Whether a line starts with an unread statement, or after an unread header, and its indent is free.
    pub fn starts_unread_line(&self, gap: usize) -> bool {
        let blanks = self.gap_text(gap);
        !self.grammar.definition.offside
            && gap > 0
            && (self.is_masked(gap) || self.is_masked(gap - 1) && !self.tokens[gap].is_comment())
            && has_break(blanks)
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

fn has_word(list: &str, word: &[u8]) -> bool {
    list.split(' ').any(|it| it.as_bytes() == word)
}
