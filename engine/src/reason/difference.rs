//! How two layouts of a file differ, in plain words: what the second has, and what the first.

use crate::format::Choice;
use crate::source::{Gap, SourceFile, count_breaks, indent_of, split_lines};
use crate::words::{counted, quote};

pub struct Difference {
    /// Where in the input it is best pointed at, in bytes.
    pub offset: usize,
    /// The token after the gap, or the comment that it is in. One past the last for the file's end.
    pub token: usize,
    pub kind: Kind,
    pub expected: String,
    pub found: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The weightiest choice that the output makes otherwise.
    Choice(Choice),
    /// Tabs or spaces, in an indent of the same width.
    Fill,
    /// The indent of a further line of a comment.
    CommentLine,
    /// Blanks at the end of a line.
    Blanks,
    FileEnd,
}

/// In the order of the file.
pub fn differences(input: &SourceFile, output: &SourceFile) -> Vec<Difference> {
    let mut all = Vec::new();
    for token in 0..input.typed.len() {
        all.extend(before(input, output, token));
        if input.syntax.token_text(token) != output.syntax.token_text(token) {
            inside(input, output, token, &mut all);
        }
    }
    at_end(input, output, &mut all);
    all
}

fn before(input: &SourceFile, output: &SourceFile, token: usize) -> Option<Difference> {
    let (syntax, blanks) = (&input.syntax, input.syntax.gap_text(token));
    if blanks == output.syntax.gap_text(token) {
        return None;
    }
    let offset = syntax.tokens[token].start as usize;
    let (old, new) = (input.typed[token].gap, output.typed[token].gap);
    let [left, right] = [token.saturating_sub(1), token].map(|it| quote(syntax.token_text(it)));
    let choice = Choice::changed(old, new);
    let (expected, found) = match (choice, old) {
        (Some(Choice::Spaces(spaces)), _) => (
            format!("{} between {left} and {right}", counted(spaces, "space")),
            blanks_in_words(blanks),
        ),
        (Some(Choice::Break(true)), _) => {
            let is_alone = (output.typed.get(token + 1)).is_none_or(|next| next.gap.is_break());
            let line = if is_alone { "its own" } else { "a new" };
            (
                format!("{right} on {line} line"),
                format!("it after {left}"),
            )
        }
        (Some(Choice::Break(false)), _) => (
            format!("{right} on the line of {left}"),
            "it on a new line".into(),
        ),
        (Some(Choice::BlankLines(count)), Gap::Break { blank_lines, .. }) => (
            format!("{} before {right}", counted(count, "blank line")),
            number(blank_lines),
        ),
        _ if input.indent_text(token) != output.indent_text(token) => (
            indented(&right, output.indent_text(token)),
            blanks_in_words(input.indent_text(token)),
        ),
        _ => {
            let first = blanks.find([' ', '\t']).unwrap_or(0);
            return Some(trimmed(
                offset - blanks.len() + first,
                token,
                &blanks[first..],
            ));
        }
    };
    Some(Difference {
        offset,
        token,
        kind: choice.map_or(Kind::Fill, Kind::Choice),
        expected,
        found,
    })
}

fn inside(input: &SourceFile, output: &SourceFile, token: usize, all: &mut Vec<Difference>) {
    // Lines that move with their opener are part of its edit.
    let is_told = all.last().is_some_and(|last| {
        last.token == token
            && (input.typed[token].column != output.typed[token].column
                || input.indent_text(token) != output.indent_text(token))
    });
    let mut offset = input.syntax.tokens[token].start as usize;
    for (old, new) in (input.syntax.comment_lines(token)).zip(output.syntax.comment_lines(token)) {
        if !is_told && old.text != new.text {
            all.push(Difference {
                offset: offset + indent_of(old.text).len(),
                token,
                kind: Kind::CommentLine,
                expected: indented("this line of the comment", indent_of(new.text)),
                found: blanks_in_words(indent_of(old.text)),
            });
        }
        offset += old.text.len();
        if old.blanks != new.blanks && !old.ending.is_empty() {
            all.push(trimmed(offset, token, old.blanks));
        }
        offset += old.blanks.len() + old.ending.len();
    }
}

fn at_end(input: &SourceFile, output: &SourceFile, all: &mut Vec<Difference>) {
    let token = input.typed.len();
    let [old, new] = [input, output].map(|file| file.syntax.gap_text(token));
    let start = input.syntax.text.len() - old.len();
    let end = |offset, expected: String, found: u32| Difference {
        offset,
        token,
        kind: Kind::FileEnd,
        expected: expected + " at the end of the file",
        found: number(found),
    };
    let (mut offset, mut kept) = (start, split_lines(new));
    for (blanks, ending) in split_lines(old) {
        let (new_blanks, new_ending) = kept.next().unwrap_or_default();
        if offset > start && new_ending.is_empty() && !ending.is_empty() {
            let [was, is] = [old, new].map(|text| count_breaks(text).saturating_sub(1) as u32);
            return all.push(end(offset, counted(is, "blank line"), was));
        }
        if blanks != new_blanks {
            all.push(trimmed(offset, token, blanks));
        }
        offset += blanks.len();
        if ending.is_empty() != new_ending.is_empty() {
            let had = u32::from(!ending.is_empty());
            let expected = if had == 0 { "a" } else { "no" };
            all.push(end(offset, format!("{expected} line break"), had));
        }
        offset += ending.len();
    }
}

/// `rest` starts with the blanks.
fn trimmed(offset: usize, token: usize, rest: &str) -> Difference {
    Difference {
        offset,
        token,
        kind: Kind::Blanks,
        expected: "no blanks at the end of the line".into(),
        found: blanks_in_words(indent_of(rest)),
    }
}

fn indented(what: &str, indent: &str) -> String {
    match indent {
        "" => format!("no indent before {what}"),
        _ => format!("{what} indented by {}", blanks_in_words(indent)),
    }
}

fn blanks_in_words(blanks: &str) -> String {
    let tabs = blanks.matches('\t').count() as u32;
    match (tabs, blanks.len() as u32 - tabs) {
        (0, 0) => number(0),
        (0, spaces) => counted(spaces, "space"),
        (tabs, 0) => counted(tabs, "tab"),
        (tabs, spaces) => format!("{} and {}", counted(tabs, "tab"), counted(spaces, "space")),
    }
}

fn number(count: u32) -> String {
    match count {
        0 => "none".into(),
        _ => count.to_string(),
    }
}
