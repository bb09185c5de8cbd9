//! Explains the edits that follow from a habit alone, with no cost to weigh.

use super::conventions::{is_rewritten, offset_of, precedent};
use super::decision::{Decision, Explanation};
use super::difference::{Difference, Kind, differences};
use super::edit::Cursor;
use crate::convention::{Convention, Mend};
use crate::format::Formatting;
use crate::source::place_of;

fn explanation(
    (line, column): (usize, usize),
    question: &str,
    [typed, decided]: [String; 2],
    reason: String,
) -> Explanation {
    let decision = Decision {
        line,
        column,
        question: question.into(),
        typed,
        decided,
        is_frozen: false,
        alternatives: Vec::new(),
        out_of: 0,
        neighbours: Vec::new(),
    };
    Explanation { decision, reason }
}

/// The edits at a place that follow from habits of whole lines.
pub fn about_margins(done: &Formatting, line: usize, column: Option<usize>) -> Vec<Explanation> {
    let mut cursor = Cursor::new(done.input.syntax.text);
    let explain = |it: Difference| {
        let place = cursor.advance(it.offset);
        let question = match it.kind {
            Kind::Choice(_) => return None,
            Kind::Fill => "Is the indent made of tabs or of spaces?",
            Kind::CommentLine => "Where does this line of the comment start?",
            Kind::Blanks => "May a line end in blanks?",
            Kind::FileEnd => "How does the file end?",
        };
        let reason = "that is how the files of this style have it";
        (place == (line, column.unwrap_or(place.1)))
            .then(|| explanation(place, question, [it.found, it.expected], reason.into()))
    };
    let all = differences(done.input, done.output);
    all.into_iter().filter_map(explain).collect()
}

/// The `mends` at a place. One of imports is about all the lines that it writes anew.
pub fn about_conventions(
    done: &Formatting,
    mends: &[Mend],
    line: usize,
    column: Option<usize>,
) -> Vec<Explanation> {
    let is_near = |mend: &&Mend| {
        let typed = &done.input.typed[*mend.tokens.start()];
        is_rewritten(done, mend, line) || (typed.line..=typed.last_line).contains(&(line as u32))
    };
    let explain = |mend: &Mend| {
        let place = place_of(done.input.syntax.text, offset_of(done, mend)?);
        let question = match mend.convention {
            Convention::Imports => "Where do these imports go?",
            Convention::Modifiers => "In which order do these modifiers come?",
            Convention::Quotes => "Which quotes does this string have?",
            Convention::TrailingCommas => "Does a comma follow the last item?",
        };
        let it = precedent(done.rules.style, &mend.evidence)?;
        let reason = format!(
            "`conventions` has `{}`, and it is done this way {} out of {} times, as at {}:{}",
            mend.convention.name(),
            it.times,
            it.out_of,
            it.path,
            it.line
        );
        let answers = [mend.found.clone(), mend.expected.clone()];
        (is_rewritten(done, mend, line) || place == (line, column.unwrap_or(place.1)))
            .then(|| explanation(place, question, answers, reason))
    };
    mends.iter().filter(is_near).filter_map(explain).collect()
}
