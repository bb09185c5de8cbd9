//! Blocks and their statements, as far as brackets and line ends show them. A statement may be cut
//! too early: the search joins pieces that do not parse alone.

use std::ops::Range;

use super::has_word;
use super::lexer::{Class, Lexeme};
use crate::language::{Definition, StandIns};

/// A run of lexemes, by their indexes.
pub type Span = Range<usize>;

pub struct Outline<'a> {
    pub definition: &'a Definition,
    pub stand_ins: StandIns,
    pub text: &'a [u8],
    pub lexemes: Vec<Lexeme>,
}

impl Outline<'_> {
    pub fn spelling(&self, lexeme: usize) -> &[u8] {
        &self.text[self.lexemes[lexeme].bytes.clone()]
    }

    /// Of a span that is not empty.
    pub fn bytes(&self, span: &Span) -> Range<usize> {
        self.lexemes[span.start].bytes.start..self.lexemes[span.end - 1].bytes.end
    }

    /// The blanks and comments before a lexeme or, one past the last, after them all.
    pub fn gap(&self, lexeme: usize) -> Range<usize> {
        let start = (lexeme.checked_sub(1)).map_or(0, |last| self.lexemes[last].bytes.end);
        start..(self.lexemes.get(lexeme)).map_or(self.text.len(), |next| next.bytes.start)
    }

    /// What the gap before a lexeme comes to without its comments, which can be most of a file.
    pub fn blanks(&self, lexeme: usize) -> Vec<u8> {
        match self.lexemes.get(lexeme) {
            Some(next) if next.starts_line => {
                [vec![b'\n'], vec![b' '; next.indent as usize]].concat()
            }
            Some(_) => vec![b' '; self.gap(lexeme).len().min(1)],
            None => vec![b'\n'],
        }
    }

    /// The lexemes of a span that are in none of its brackets. A pair counts as its opener.
    pub fn outermost(&self, span: &Span) -> impl Iterator<Item = usize> + use<'_> {
        let end = span.end;
        let next = move |&at: &usize| Some(self.after(at)).filter(|&next| next < end);
        std::iter::successors(span.clone().next(), next)
    }

    /// The lexeme after one, or after its partner.
    pub fn after(&self, lexeme: usize) -> usize {
        match self.lexemes[lexeme].class {
            Class::Open(partner) => partner + 1,
            _ => lexeme + 1,
        }
    }

    /// The inside of the block that a lexeme opens, if it opens one.
    pub fn block_at(&self, lexeme: usize) -> Option<Span> {
        let opener: &[u8] = if self.definition.offside { b"" } else { b"{" };
        let is_block =
            matches!(self.lexemes[lexeme].class, Class::Open(_)) && self.spelling(lexeme) == opener;
        is_block.then(|| lexeme + 1..self.after(lexeme) - 1)
    }

    /// The insides of the blocks in a span that are in no other block of it.
    pub fn blocks(&self, span: &Span) -> Vec<Span> {
        let (mut blocks, mut at) = (Vec::new(), span.start);
        while at < span.end {
            let block = self.block_at(at).filter(|block| block.end < span.end);
            at = block.as_ref().map_or(at, |block| block.end) + 1;
            blocks.extend(block.filter(|block| !block.is_empty()));
        }
        blocks
    }

    /// The text of a span from the gap before it on, with nothing left in its blocks.
    pub fn skeleton(&self, span: &Span) -> Vec<u8> {
        self.without(span, &self.blocks(span), &[])
    }

    /// The text of a span from the gap before it on, less some of its blocks, and with a blank for
    /// each of `words` that is in it.
    pub fn without(&self, span: &Span, blocks: &[Span], words: &[Span]) -> Vec<u8> {
        let blocks = blocks
            .iter()
            .map(|block| (self.gap(block.start).start..self.gap(block.end).end, ""));
        let words = words.iter().filter(|words| span.contains(&words.start));
        let mut cuts = Vec::from_iter(blocks.chain(words.map(|words| (self.bytes(words), " "))));
        cuts.sort_by_key(|(bytes, _)| bytes.start);
        let Some(first) = self.lexemes.get(span.start).filter(|_| !span.is_empty()) else {
            return Vec::new();
        };
        let (mut text, mut from) = (self.blanks(span.start), first.bytes.start);
        for (bytes, filler) in cuts {
            if from <= bytes.start {
                text.extend(self.text[from..bytes.start].iter().chain(filler.as_bytes()));
                from = bytes.end;
            }
        }
        text.extend(&self.text[from..self.gap(span.end).start]);
        text
    }

    /// The statements, members or rows of a block.
    pub fn statements(&self, block: &Span) -> Vec<Span> {
        let fits_list = |at: usize| {
            let next = self.after(at);
            let ends_row = || next == block.end || self.lexemes[next].class != Class::Word;
            self.spelling(at) != b";" && (self.block_at(at).is_none() || ends_row())
        };
        let is_list = block.start > 0 && self.outermost(block).all(fits_list);
        let (mut statements, mut start) = (Vec::new(), block.start);
        for next in self.outermost(block).map(|at| self.after(at)) {
            if next == block.end || self.may_start_statement(next, start, is_list) {
                statements.push(start..next);
                start = next;
            }
        }
        statements
    }

    /// Line breaks count as little as they can, so that formatting does not change what is masked.
    fn may_start_statement(&self, lexeme: usize, start: usize, is_list: bool) -> bool {
        let (last, next) = (&self.lexemes[lexeme - 1], &self.lexemes[lexeme]);
        if self.definition.offside || last.class == Class::Tangle || next.class == Class::Tangle {
            return next.starts_line;
        }
        let own = self.spelling(lexeme);
        let may_start = next.class == Class::Word || has_word("@ # ~ ( [ * < + - ++ -- !", own);
        match self.spelling(lexeme - 1) {
            b"}" if has_word(self.stand_ins.clauses, own) => true,
            b"," => is_list && next.starts_line,
            b":" => has_word(self.stand_ins.labels, self.spelling(start)),
            // A semicolon within a line is then as likely to be part of a header.
            sign if self.definition.infers_semicolons => {
                let may_end = last.class != Class::Sign || has_word("++ -- ! !! ? > >> *", sign);
                next.starts_line && (sign == b";" || may_end && may_start)
            }
            b";" => true,
            b"}" if next.starts_line => may_start,
            // The name in `struct { } name;` starts nothing.
            b"}" => {
                let is_name = lexeme + 1 < self.lexemes.len()
                    && has_word("; , [ =", self.spelling(lexeme + 1));
                has_word("@ # ~", own) || next.class == Class::Word && !is_name
            }
            _ => false,
        }
    }
}
