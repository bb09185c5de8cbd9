//! Says which conventions a corpus keeps, and what they change in a file.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::edit::{Cursor, Edit};
use super::precedent::Precedent;
use crate::Model;
use crate::convention::{Convention, Evidence, Mend};
use crate::format::Formatting;
use crate::learn::{Example, Style};

/// A habit beyond whitespace that a style keeps.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ConventionHabit {
    pub convention: Convention,
    pub text: String,
    /// For imports these count files, and otherwise places.
    pub times: usize,
    pub out_of: usize,
    pub example: Option<Example>,
}

impl Model {
    /// For each style, commonest first, whether or not they are turned on.
    pub fn convention_habits(&self) -> Vec<Vec<ConventionHabit>> {
        let habits = |style: &Style| {
            let all = style.conventions.describe(self.language).into_iter();
            all.map(|kept| ConventionHabit {
                convention: kept.convention,
                text: kept.text,
                times: kept.evidence.times as usize,
                out_of: kept.evidence.out_of as usize,
                example: precedent(style, &kept.evidence).map(|it| Example {
                    path: it.path,
                    line: it.line,
                    follows_break: false,
                }),
            })
            .collect()
        };
        self.all_styles().iter().map(habits).collect()
    }
}

pub fn precedent(style: &Style, evidence: &Evidence) -> Option<Precedent> {
    Some(Precedent {
        times: evidence.times as usize,
        out_of: evidence.out_of as usize,
        path: style.conventions.path_of(evidence, &style.paths)?.clone(),
        line: evidence.line as usize,
    })
}

/// Where in the input a mend is best pointed at, in bytes. `None` if it only undoes what layout has done.
pub fn offset_of(done: &Formatting, mend: &Mend) -> Option<usize> {
    let (syntax, first) = (&done.input.syntax, *mend.tokens.start());
    let [start, end] = [first, *mend.tokens.end()].map(|token| syntax.tokens[token]);
    // Imports come with the line breaks before them.
    let before = if mend.text.starts_with(['\r', '\n']) {
        syntax.gap_text(first)
    } else {
        ""
    };
    let typed = &syntax.text[start.start as usize - before.len()..end.end as usize];
    let is_as_typed = mend.convention == Convention::Imports && typed == mend.text;
    let token = syntax.tokens[mend.pointed_at];
    (!is_as_typed).then_some(if mend.is_after {
        token.end
    } else {
        token.start
    } as usize)
}

/// Whether a line of the input is among imports that a mend writes anew, whatever layout has made of them.
pub fn is_rewritten(done: &Formatting, mend: &Mend, line: usize) -> bool {
    let [first, last] = [mend.tokens.start(), mend.tokens.end()].map(|&it| done.input.typed[it]);
    mend.convention == Convention::Imports && (first.line..=last.last_line).contains(&(line as u32))
}

/// The `edits` of layout, and among them those of the conventions.
pub fn with_mends(done: &Formatting, mut edits: Vec<Edit>, mends: &[Mend]) -> Vec<Edit> {
    let imports = Vec::from_iter(
        mends
            .iter()
            .filter(|it| it.convention == Convention::Imports),
    );
    let is_among_imports = |line| imports.iter().any(|mend| is_rewritten(done, mend, line));
    edits.retain(|edit| !is_among_imports(edit.line));
    let is_own = |mend: &&Mend| {
        let line = done.input.typed[*mend.tokens.start()].line as usize;
        mend.convention == Convention::Imports || !is_among_imports(line)
    };
    let own = mends.iter().filter(is_own);
    let mut placed = Vec::from_iter(own.filter_map(|mend| Some((offset_of(done, mend)?, mend))));
    placed.sort_by_key(|it| it.0);
    let mut cursor = Cursor::new(done.input.syntax.text);
    // Of the edits at one place, a comma comes before the gap, and the gap before the next token.
    let mut all = Vec::from_iter(edits.into_iter().map(|edit| (edit, Ordering::Equal)));
    all.extend(placed.into_iter().map(|(offset, mend)| {
        let edit = Edit {
            precedent: precedent(done.rules.style, &mend.evidence),
            ..cursor.edit_at(offset, &mend.expected, &mend.found)
        };
        (
            edit,
            if mend.is_after {
                Ordering::Less
            } else {
                Ordering::Greater
            },
        )
    }));
    all.sort_by_key(|(edit, side)| (edit.line, edit.column, *side));
    all.into_iter().map(|it| it.0).collect()
}
