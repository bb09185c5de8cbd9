//! Applies the conventions that a team has turned on to a file that has been laid out.

use std::ops::RangeInclusive;

use super::rounds::Formatting;
use super::scope::within;
use crate::convention::{Convention, Mend, apply, same_meaning};
use crate::source::{Reuse, Syntax, count_breaks, decode};
use crate::{Language, Model};

/// A text that has passed the conventions' guard, and whose layout is yet to be looked at again.
pub struct Mended {
    pub text: String,
    /// The lines that are still selected.
    pub lines: Vec<RangeInclusive<usize>>,
}

/// Parses that are spent on finding the mends that the guard objects to. The others of a part that is still in
/// doubt then wait for the next turn.
const MAX_TRIES: usize = 48;

/// What the model's conventions change in the output, and the text that makes, if they change any. One that
/// does not pass the guard is left out: a grammar may not know every order of words, or every last comma.
pub fn mends(model: &Model, done: &Formatting) -> (Vec<Mend>, Option<Mended>) {
    if model.conventions.is_empty() {
        return Default::default();
    }
    let all = within(done.output, done.selections[1], done.earlier, |scope| {
        (done.rules.style.conventions).mends(&model.conventions, done.output, scope)
    });
    let syntax = &done.output.syntax;
    let passes = |mends: &[Mend]| {
        let text = apply(syntax.text, due(mends));
        let result = model.parse(&text, Reuse::Same);
        result.is_ok_and(|result| same_meaning(syntax, &result, &model.conventions))
    };
    let mends = match all.is_empty() || passes(&all) {
        true => all,
        false => Some(those_that_pass(all, passes))
            .filter(|rest| passes(rest))
            .unwrap_or_default(),
    };
    let mended = (!mends.is_empty()).then(|| mended(done, &mends));
    (mends, mended)
}

/// Halves some mends that fail together, again and again.
fn those_that_pass(failing: Vec<Mend>, passes: impl Fn(&[Mend]) -> bool) -> Vec<Mend> {
    let (mut kept, mut doubtful) = (Vec::new(), vec![failing]);
    for _ in 0..MAX_TRIES / 2 {
        let Some(mut first) = doubtful.pop() else {
            break;
        };
        let second = first.split_off(first.len() / 2);
        for half in [first, second].into_iter().filter(|it| !it.is_empty()) {
            match passes(&half) {
                true => kept.extend(half),
                false => doubtful.extend((half.len() > 1).then_some(half)),
            }
        }
    }
    kept.sort_by_key(|mend| (mend.bytes.start, mend.bytes.end));
    kept
}

/// Imports wait for the next turn if anything else changes among them.
fn due(mends: &[Mend]) -> impl DoubleEndedIterator<Item = &Mend> {
    let holds_another = move |at: usize| {
        let next = (mends.get(at + 1)).is_some_and(|next| next.bytes.start < mends[at].bytes.end);
        mends[at].convention == Convention::Imports && next
    };
    (0..mends.len())
        .filter(move |&at| !holds_another(at))
        .map(|at| &mends[at])
}

fn mended(done: &Formatting, mends: &[Mend]) -> Mended {
    let (syntax, typed) = (&done.output.syntax, &done.output.typed);
    let text = apply(syntax.text, due(mends));
    // Imports that have moved are laid out already, and may now be among old ones.
    let count = count_breaks(syntax.text) as u32 + 1;
    let mut lines = Vec::from_iter((1..=count).map(|line| done.selections[1].has(line)));
    for mend in due(mends)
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
    Mended { text, lines }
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
