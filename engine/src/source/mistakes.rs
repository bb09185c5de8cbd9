//! Says where a text is broken, and why.

use tree_sitter::Tree;
use unicode_width::UnicodeWidthChar;

use super::{line_start, place_of};
use crate::Refusal;
use crate::language::Definition;

/// The byte of a tree's first error, and its cause.
pub fn first_error(tree: &Tree, text: &str) -> (usize, String) {
    let mut cursor = tree.walk();
    let mut culprit = cursor.node();
    while cursor.goto_first_child() {
        while !cursor.node().has_error() && cursor.goto_next_sibling() {}
        if !cursor.node().has_error() {
            break;
        }
        culprit = cursor.node();
    }
    let start = culprit.start_byte();
    let found = text.get(culprit.byte_range()).unwrap_or_default();
    let cause = if culprit.is_missing() && culprit.is_named() {
        format!("missing {}", culprit.kind().replace('_', " "))
    } else if culprit.is_missing() {
        format!("missing `{}`", culprit.kind())
    } else if let Some(unseen) = found.chars().next().filter(|&first| is_invisible(first)) {
        format!("invisible character U+{:04X}", u32::from(unseen))
    } else {
        let word = found.split_whitespace().next().unwrap_or_default();
        let word: String = word.chars().take(24).collect();
        format!("cannot parse the code that starts at `{word}`")
    };
    (start, cause)
}

/// Such as the no-break space that comes with code pasted from a web page.
pub fn is_invisible(character: char) -> bool {
    // Unicode's own rule for programming languages counts these as blanks.
    let may_be_blank = "\u{85}\u{200e}\u{200f}\u{2028}\u{2029}".contains(character);
    !character.is_ascii_whitespace()
        && !may_be_blank
        && (character.is_whitespace() || character.width().unwrap_or(0) == 0)
}

/// The first marker in code. A lone `=======` counts only there, as comments underline with it.
pub fn conflict_marker(language: &Definition, text: &str) -> Option<Refusal> {
    let opener = text
        .match_indices("<<<<<<< ")
        .map(|(at, _)| at)
        .find(|&at| line_start(&text[..at]) == at);
    let is_marker = |rest: &&str| {
        ["|||||||", "=======", ">>>>>>> "]
            .iter()
            .any(|it| rest.starts_with(it))
    };
    let other = || Some(text.len() - code_lines(language, text).find(is_marker)?.len());
    let at = opener
        .or_else(other)
        .filter(|&at| line_start(&text[..at]) == at)?;
    Some(syntax_error(
        text,
        at,
        "unresolved merge conflict marker".into(),
    ))
}

pub fn syntax_error(text: &str, offset: usize, cause: String) -> Refusal {
    let (line, column) = place_of(text, offset);
    Refusal::Syntax {
        line,
        column,
        cause,
    }
}

/// The text from the first word of each line that does not start inside a comment or a literal.
pub fn code_lines<'a>(language: &Definition, text: &'a str) -> impl Iterator<Item = &'a str> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let line = text.get(at..)?.trim_ascii_start();
        at = text.len() - line.len();
        while at < bytes.len() {
            let quotation = language.quotation_at(bytes, at);
            at = quotation.map_or(Some(at + 1), |quotation| quotation.end(bytes, at))?;
            if matches!(bytes[at - 1], b'\n' | b'\r') {
                break;
            }
        }
        Some(line).filter(|line| !line.is_empty())
    })
}
