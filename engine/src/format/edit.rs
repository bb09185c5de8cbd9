//! Says in plain words what formatting changed.

use std::sync::Arc;

use super::Rules;
use super::edges::{self, TRIMMED};
use super::operator::is_infix;
use crate::reason::{Choice, Precedent, cells, replay};
use crate::source::{Gap, SourceFile, count_breaks, line_start, split_lines};
use crate::words::{counted, quote};

/// One changed gap. Line and column are in the input, and count from 1; columns in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub line: usize,
    pub column: usize,
    /// Shared by all edits on the line, which may be enormous.
    pub source_line: Arc<str>,
    /// What the style expects here.
    pub expected: String,
    /// Where the corpus does the same.
    pub precedent: Option<Precedent>,
}

/// The edits from one layout of a file to another.
pub fn between(rules: Option<&Rules>, input: &SourceFile, output: &SourceFile) -> Vec<Edit> {
    let mut cursor = Cursor::new(input.syntax.text);
    let mut edits = Vec::new();
    let cells = rules.map(|rules| cells(rules, output)).unwrap_or_default();
    replay(output, |layout| {
        let index = layout.gap();
        let inner = edges::before(input, output, index).into_iter();
        edits.extend(inner.map(|(offset, expected)| cursor.edit_at(offset, expected, None)));
        let Some((offset, expected)) = describe(input, output, index) else {
            return;
        };
        let choice = Choice::changed(input.typed[index].gap, output.typed[index].gap);
        let (expected, precedent) = match (choice, cells.get(&index)) {
            (Some(Choice::Spaces(_)), Some(cell)) if cell.is_padded(output) => {
                (cell.expectation(output), cell.precedent())
            }
            (Some(Choice::Break(_)), _) if let Some(sign) = passed_sign(input, output, index) => (
                expected,
                rules.and_then(|rules| Precedent::of_side(rules, output, sign)),
            ),
            _ => (
                expected,
                choice.and_then(|choice| Precedent::find(rules?, layout, choice)),
            ),
        };
        edits.push(cursor.edit_at(offset, expected, precedent));
    });
    let last = edges::before(input, output, input.typed.len()).into_iter();
    edits.extend(last.map(|(offset, expected)| cursor.edit_at(offset, expected, None)));
    edits
}

/// The operator or separator beside a gap, if a break has gone from one of its sides to the other.
fn passed_sign(input: &SourceFile, output: &SourceFile, gap: usize) -> Option<usize> {
    (gap.saturating_sub(1)..=gap).find(|&token| {
        let sides =
            |file: &SourceFile| [token, token + 1].map(|gap| file.typed[gap].gap.is_break());
        is_infix(&input.syntax, token) && {
            let [before, after] = sides(input);
            before != after && sides(output) == [after, before]
        }
    })
}

/// Where a gap's change is best pointed at, and what it is.
fn describe(input: &SourceFile, output: &SourceFile, index: usize) -> Option<(usize, String)> {
    let (syntax, blanks) = (&input.syntax, input.syntax.gap_text(index));
    let start = syntax.tokens[index].start as usize;
    if blanks == output.syntax.gap_text(index) {
        let has_moved = input.typed[index].column != output.typed[index].column;
        return (has_moved && edges::is_reindented(input, output, index)).then(|| {
            (
                start,
                "the lines of this comment move with its start".into(),
            )
        });
    }
    let token = quote(syntax.token_text(index));
    let left = || quote(syntax.token_text(index.saturating_sub(1)));
    let expected = match (input.typed[index].gap, output.typed[index].gap) {
        (Gap::Spaces(_), Gap::Spaces(spaces)) => {
            format!(
                "{} between {} and {token}",
                counted(spaces, "space"),
                left()
            )
        }
        (Gap::Spaces(_), Gap::Break { .. }) => {
            let is_alone = (output.typed.get(index + 1)).is_none_or(|next| next.gap.is_break());
            match is_alone {
                true => format!("{token} goes on its own line here"),
                false => format!("{token} starts a new line here"),
            }
        }
        (Gap::Break { .. }, Gap::Spaces(_)) => format!("{token} goes on the line of {}", left()),
        (
            Gap::Break {
                blank_lines: old, ..
            },
            Gap::Break {
                blank_lines: new, ..
            },
        ) if old != new => {
            format!("{} before {token}", counted(new, "blank line"))
        }
        _ if input.indent_text(index) != output.indent_text(index) => {
            format!(
                "{token} is indented by {}",
                describe_indent(output.indent_text(index))
            )
        }
        _ => {
            let first_blank = blanks.find([' ', '\t']).unwrap_or(0);
            return Some((start - blanks.len() + first_blank, TRIMMED.into()));
        }
    };
    Some((start, expected))
}

fn describe_indent(indent: &str) -> String {
    let tabs = indent.matches('\t').count() as u32;
    match (tabs, indent.len() as u32 - tabs) {
        (0, 0) => "nothing".into(),
        (0, spaces) => counted(spaces, "space"),
        (tabs, 0) => counted(tabs, "tab"),
        (tabs, spaces) => format!("{} and {}", counted(tabs, "tab"), counted(spaces, "space")),
    }
}

/// Turns rising byte offsets into lines and columns, reading the text only once.
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
    column: usize,
    source_line: Option<Arc<str>>,
}

impl<'a> Cursor<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            offset: 0,
            line: 1,
            column: 1,
            source_line: None,
        }
    }

    fn edit_at(&mut self, offset: usize, expected: String, precedent: Option<Precedent>) -> Edit {
        let passed = &self.text[self.offset..offset];
        let start = line_start(passed);
        if start > 0 {
            self.line += count_breaks(passed);
            (self.column, self.source_line) = (1, None);
        }
        self.column += passed[start..].chars().count();
        let source_line = self.source_line.get_or_insert_with(|| {
            let mut lines = split_lines(&self.text[self.offset + start..]);
            lines.next().map_or("", |(line, _)| line).into()
        });
        self.offset = offset;
        Edit {
            line: self.line,
            column: self.column,
            source_line: source_line.clone(),
            expected,
            precedent,
        }
    }
}
