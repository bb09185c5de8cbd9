//! Applies the conventions that a team has turned on to a file that has been laid out.

use std::ops::RangeInclusive;

use super::rounds::Formatting;
use super::scope::within;
use crate::convention::{Convention, Mend, apply, same_meaning};
use crate::source::{Syntax, count_breaks, decode, place_of};
use crate::{Language, Model, Refusal};

/// A text that has passed the conventions' guard, and whose layout is yet to be looked at again.
pub struct Mended {
    pub text: String,
    /// The lines that are still selected.
    pub lines: Vec<RangeInclusive<usize>>,
}

/// What the model's conventions change in the output.
pub fn mends(model: &Model, done: &Formatting) -> Vec<Mend> {
    if model.conventions.is_empty() {
        return Vec::new();
    }
    within(done.output, done.selections[1], done.earlier, |scope| {
        (done.rules.style.conventions).mends(&model.conventions, done.output, scope)
    })
}

/// `None` if there are no `mends`. Imports wait for the next round if anything else changes among them.
pub fn mend(model: &Model, done: &Formatting, mends: &[Mend]) -> Result<Option<Mended>, Refusal> {
    let Some(first) = mends.first() else {
        return Ok(None);
    };
    let holds_another = |at: usize| {
        let next = mends
            .get(at + 1)
            .is_some_and(|next| next.bytes.start < mends[at].bytes.end);
        mends[at].convention == Convention::Imports && next
    };
    let due = (0..mends.len())
        .filter(|&at| !holds_another(at))
        .map(|at| &mends[at]);
    let (syntax, typed) = (&done.output.syntax, &done.output.typed);
    let text = apply(syntax.text, due.clone());
    let result = Syntax::parse(model.language, &text);
    if !result.is_ok_and(|result| same_meaning(syntax, &result, &model.conventions)) {
        let start = done.input.syntax.tokens[*first.tokens.start()].start;
        let (line, column) = place_of(done.input.syntax.text, start as usize);
        return Err(Refusal::Guard { line, column });
    }
    // Imports that have moved are laid out already, and may now be among old ones.
    let count = count_breaks(syntax.text) as u32 + 1;
    let mut lines = Vec::from_iter((1..=count).map(|line| done.selections[1].has(line)));
    for mend in due
        .rev()
        .filter(|mend| mend.convention == Convention::Imports)
    {
        let end = typed[*mend.tokens.end()].last_line as usize;
        let start = end - count_breaks(&syntax.text[mend.bytes.clone()]) - 1;
        lines.splice(start..end, vec![false; count_breaks(&mend.text) + 1]);
    }
    let lines = (1..)
        .zip(lines)
        .filter(|line| line.1)
        .map(|(line, _)| line..=line)
        .collect();
    Ok(Some(Mended { text, lines }))
}

impl Language {
    /// Whether two files parse, and differ in nothing but layout and what the conventions may change.
    pub fn same_meaning(&self, one: &[u8], other: &[u8]) -> bool {
        let (Some(one_text), Some(other_text)) = (decode(one), decode(other)) else {
            return false;
        };
        // The guard of layout knows more of where whitespace has meaning.
        let ink = |text: &str| String::from_iter(text.split_whitespace());
        if ink(&one_text) == ink(&other_text) {
            return self.same_code(one, other);
        }
        match [&one_text, &other_text].map(|text| Syntax::parse(self, text)) {
            [Ok(one), Ok(other)] => same_meaning(&one, &other, Convention::ALL),
            _ => false,
        }
    }
}
