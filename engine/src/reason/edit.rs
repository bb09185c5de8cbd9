//! Turns what formatting changed into findings: one for each mistake, with its place and its precedent.

use std::sync::Arc;

use super::difference::{Difference, Kind, differences};
use super::mistake::{Mistake, mistakes};
use super::precedent::{Precedent, replay};
use super::why::cause;
use crate::format::{Formatting, Reason};
use crate::source::{SourceFile, count_breaks, line_start, split_lines};
use crate::words::quote;

/// One changed gap, or the first of several that are one mistake: the indents of neighbouring lines, or
/// the two sides of an operator. Line and column are in the input, and count from 1; columns in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub line: usize,
    pub column: usize,
    /// Shared by all edits on the line, which may be enormous.
    pub source_line: Arc<str>,
    /// What the style expects here, and what was found.
    pub expected: String,
    /// Where the corpus does the same.
    pub precedent: Option<Precedent>,
}

pub fn edits(done: &Formatting) -> Vec<Edit> {
    let (input, output) = (done.input, done.output);
    if input.syntax.text == output.syntax.text {
        return Vec::new();
    }
    let reason = |it: &Difference| match it.kind {
        Kind::Choice(choice) => Some(done.records.get(it.token, choice)?.reason),
        _ => None,
    };
    let all = differences(input, output);
    let side = |it: &Difference| match reason(it) {
        Some(Reason::Side(sign)) => Some(sign),
        _ => None,
    };
    let is_one =
        |one: &Difference, next: &Difference| side(one).is_some() && side(one) == side(next);
    let mut mistakes = mistakes(input, &all, is_one).into_iter().peekable();
    let (mut cursor, mut edits) = (Cursor::new(input.syntax.text), Vec::new());
    replay(output, |layout| {
        while let Some(mistake) = mistakes.next_if(|it| it.first.token == layout.gap()) {
            let (first, mut edit) = (mistake.first, cursor.edit(&mistake));
            if let Kind::Choice(choice) = first.kind {
                let reason = reason(first);
                edit.precedent = Precedent::find(done, layout, choice, reason);
                if let Some(reason) = reason {
                    reword(&mut edit, done, first, reason);
                }
                if choice.shown(done.rules, layout).is_some() {
                    edit.expected += ": the team's example has it so";
                }
            }
            edits.push(edit);
        }
    });
    edits.extend(mistakes.map(|mistake| cursor.edit(&mistake)));
    edits
}

/// The same where there are no records.
pub fn edits_between(input: &SourceFile, output: &SourceFile) -> Vec<Edit> {
    let (all, mut cursor) = (differences(input, output), Cursor::new(input.syntax.text));
    let mistakes = mistakes(input, &all, |_, _| false);
    mistakes.iter().map(|it| cursor.edit(it)).collect()
}

/// Says what a record tells better than the bare gaps do.
fn reword(edit: &mut Edit, done: &Formatting, first: &Difference, reason: Reason) {
    let text = |token: usize| quote(done.input.syntax.token_text(token));
    match reason {
        Reason::Side(sign) => {
            let (own, other) = match done.output.typed[sign as usize].gap.is_break() {
                true => ("before", "after"),
                false => ("after", "before"),
            };
            let sign = text(sign as usize);
            edit.expected = format!("expected the line break {own} {sign}, found it {other}");
        }
        Reason::Padding {
            other,
            is_level: true,
            ..
        } => {
            let row = if (other as usize) < first.token {
                "above"
            } else {
                "below"
            };
            edit.expected += &format!(": it lines up with the row {row}");
        }
        _ => edit
            .expected
            .extend(cause(done.rules, reason).map(|cause| format!(": {cause}"))),
    }
}

/// Turns rising byte offsets into lines and columns, reading the text only once.
pub struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
    column: usize,
    source_line: Option<Arc<str>>,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            offset: 0,
            line: 1,
            column: 1,
            source_line: None,
        }
    }

    /// Gives the line and the column.
    pub fn advance(&mut self, offset: usize) -> (usize, usize) {
        let passed = &self.text[self.offset..offset];
        let start = line_start(passed);
        if start > 0 {
            self.line += count_breaks(passed);
            (self.column, self.source_line) = (1, None);
        }
        self.column += passed[start..].chars().count();
        self.offset = offset;
        (self.line, self.column)
    }

    pub fn edit_at(&mut self, offset: usize, expected: &str, found: &str) -> Edit {
        let (line, column) = self.advance(offset);
        let source_line = self.source_line.get_or_insert_with(|| {
            let mut lines = split_lines(&self.text[line_start(&self.text[..self.offset])..]);
            lines.next().map_or("", |(line, _)| line).into()
        });
        Edit {
            line,
            column,
            source_line: source_line.clone(),
            expected: format!("expected {expected}, found {found}"),
            precedent: None,
        }
    }

    fn edit(&mut self, &Mistake { first, last }: &Mistake) -> Edit {
        let mut edit = self.edit_at(first.offset, &first.expected, &first.found);
        // A line's number would change a report's fingerprints whenever code above it does.
        match count_breaks(&self.text[first.offset..last.offset]) {
            0 => {}
            1 => edit.expected += ", and likewise on the next line",
            more => edit.expected += &format!(", and likewise on the next {more} lines"),
        }
        edit
    }
}
