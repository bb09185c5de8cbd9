//! Says in plain words what formatting changed.

use std::sync::Arc;

use crate::source::{Gap, SourceFile, line_start, split_lines};

/// Longer tokens are cut short in messages.
const QUOTED_CHARS: usize = 24;

/// One changed gap. Line and column are in the input, and count from 1; columns in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub line: usize,
    pub column: usize,
    /// Shared by all edits on the line, which may be enormous.
    pub source_line: Arc<str>,
    /// What the style expects here.
    pub expected: String,
}

/// The edits from one layout of a file to another.
pub fn between(input: &SourceFile, output: &SourceFile) -> Vec<Edit> {
    let mut cursor = Cursor::new(input.syntax.text);
    let changes = (0..input.typed.len()).filter_map(|index| describe(input, output, index));
    changes
        .map(|(offset, expected)| cursor.edit_at(offset, expected))
        .collect()
}

/// Where a gap's change is best pointed at, and what it is.
fn describe(input: &SourceFile, output: &SourceFile, index: usize) -> Option<(usize, String)> {
    let (syntax, blanks) = (&input.syntax, input.syntax.gap_text(index));
    let start = syntax.tokens[index].start as usize;
    if blanks == output.syntax.gap_text(index) {
        let is_same = syntax.token_text(index) == output.syntax.token_text(index);
        return (!is_same).then(|| {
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
        (Gap::Spaces(_), Gap::Break { .. }) => format!("{token} starts a new line"),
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
            return Some((
                start - blanks.len() + first_blank,
                "no blanks at the end of a line".into(),
            ));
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

fn counted(count: u32, thing: &str) -> String {
    match count {
        0 => format!("no {thing}"),
        1 => format!("1 {thing}"),
        _ => format!("{count} {thing}s"),
    }
}

fn quote(token: &str) -> String {
    let shown: String = token
        .chars()
        .take_while(|c| !c.is_control())
        .take(QUOTED_CHARS)
        .collect();
    let rest = if shown.len() < token.len() { "..." } else { "" };
    format!("`{shown}{rest}`")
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

    fn edit_at(&mut self, offset: usize, expected: String) -> Edit {
        let passed = &self.text[self.offset..offset];
        let start = line_start(passed);
        if start > 0 {
            self.line += crate::source::count_breaks(passed);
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
        }
    }
}
