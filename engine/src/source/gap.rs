//! Whitespace measured in columns, as an editor shows it.

use unicode_width::UnicodeWidthStr;

use super::{Syntax, count_breaks, line_start, split_lines};

/// The whitespace before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// The token goes on after this many spaces.
    Spaces(u32),
    /// The token starts a line.
    Break { blank_lines: u32, column: u32 },
}

impl Gap {
    pub fn is_break(self) -> bool {
        matches!(self, Self::Break { .. })
    }
}

/// A token as its author placed it. Columns count from 0, lines from 1.
#[derive(Clone, Copy)]
pub struct Typed {
    pub gap: Gap,
    pub line: u32,
    pub last_line: u32,
    pub column: u32,
    /// Of the first line, if the token has several.
    pub width: u32,
    /// The column after the token, on its last line.
    pub end: u32,
}

impl Typed {
    pub fn measure(syntax: &Syntax, tab_width: u32) -> Vec<Typed> {
        let (mut line, mut end) = (1, 0);
        let place = |index| {
            let blanks = syntax.gap_text(index);
            let is_plain = index > 0 && matches!(blanks.as_bytes(), [] | [b' ']);
            let breaks = if is_plain {
                0
            } else {
                count_breaks(blanks) as u32
            };
            let (gap, column) = if is_plain {
                (Gap::Spaces(blanks.len() as u32), end + blanks.len() as u32)
            } else if breaks > 0 || index == 0 {
                let column = width_from(0, &blanks[line_start(blanks)..], tab_width);
                let blank_lines = breaks - u32::from(index > 0);
                (
                    Gap::Break {
                        blank_lines,
                        column,
                    },
                    column,
                )
            } else {
                let column = width_from(end, blanks, tab_width);
                // A tab that happens to be one column wide is still not a space.
                let least = if blanks.contains('\t') { 2 } else { 0 };
                (Gap::Spaces((column - end).max(least)), column)
            };
            let text = syntax.token_text(index);
            let (first_line, width) = if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
                (text, text.len() as u32)
            } else {
                let first_line = split_lines(text).next().map_or("", |(line, _)| line);
                (first_line, width_from(0, first_line, tab_width))
            };
            let first = line + breaks;
            (line, end) = (first, column + width);
            if first_line.len() < text.len() {
                line += count_breaks(text) as u32;
                end = width_from(0, &text[line_start(text)..], tab_width);
            }
            Typed {
                gap,
                line: first,
                last_line: line,
                column,
                width,
                end,
            }
        };
        (0..syntax.tokens.len()).map(place).collect()
    }

    pub fn is_multiline(&self) -> bool {
        self.last_line > self.line
    }
}

/// The column reached by writing one line's worth of text from `column` on.
pub fn width_from(column: u32, text: &str, tab_width: u32) -> u32 {
    // With no early exit, many bytes are looked at in one step.
    let is_narrow = |all: bool, byte: u8| all & byte.is_ascii() & (byte != b'\t');
    if text.bytes().fold(true, is_narrow) {
        return column + text.len() as u32;
    }
    let mut pieces = text.split('\t').map(|piece| piece.width() as u32);
    let start = column + pieces.next().unwrap_or(0);
    pieces.fold(start, |at, width| (at / tab_width + 1) * tab_width + width)
}
