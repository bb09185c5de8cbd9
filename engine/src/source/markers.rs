//! Places where authors and tools have asked formatters to keep out.

use super::encoding::decode_head;
use super::{Keep, Syntax, Typed, split_lines};
use crate::Language;

/// Each is followed by `off` or `on`, with or without a space.
const SWITCHES: [&str; 5] = ["style:", "@formatter:", "clang-format", "spotless:", "fmt:"];

/// Covers the node that follows it.
const SKIP_NEXT: &str = "prettier-ignore";

/// How far into a file a generator's notice may stand: past a licence, short of the code.
const HEADER_CHARS: usize = 4096;

/// Whether a comment at the head of the file says that a program wrote it.
pub fn is_generated(source: &[u8]) -> bool {
    let head = decode_head(source, HEADER_CHARS);
    // The header ends where the first body opens.
    let header = split_lines(&head).map(|(line, _)| line.trim());
    let is_comment = |line: &str| line.starts_with(['/', '*', '#', '-']);
    header
        .take_while(|line| is_comment(line) || !line.contains('{'))
        .filter(|line| is_comment(line))
        .any(|line| {
            let lower = line.to_ascii_lowercase();
            let forbids = lower.contains("do not edit") || lower.contains("do not modify");
            line.contains("@generated")
                || line.contains("DO NOT EDIT")
                || forbids && lower.contains("generated")
        })
}

/// For each gap, whether it must stay as typed and teach nothing.
pub fn frozen_gaps(language: &Language, syntax: &Syntax, typed: &[Typed]) -> Vec<bool> {
    let count = syntax.tokens.len();
    let mut frozen = vec![false; count];
    let (mut off, mut frozen_through, mut last_hider) = (false, None, 0);
    for index in 0..count {
        let is_plain = |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n');
        frozen[index] |=
            off || Some(index) <= frozen_through || !syntax.gap_text(index).bytes().all(is_plain);
        frozen[index] |= match syntax.keeps[index] {
            Keep::All => true,
            Keep::Spaces => !typed[index].gap.is_break(),
            Keep::Line | Keep::Touch | Keep::Nothing => false,
        };
        let text = syntax.token_text(index);
        let words = match syntax.tokens[index].is_comment() {
            true => words_of(text),
            false => "",
        };
        let mut through = None;
        if let Some(state) = switch(words) {
            off = state;
            frozen[index] = true;
        } else if words == SKIP_NEXT {
            frozen[index] = true;
            through = Some(syntax.junction(index).right.last as usize);
        }
        if hides_delimiter(language, text) {
            let Typed {
                line, last_line, ..
            } = typed[index];
            let first = typed[..index].partition_point(|other| other.last_line < line);
            frozen[first.max(last_hider)..=index].fill(true);
            last_hider = index;
            through = through.max(Some(
                typed.partition_point(|other| other.line <= last_line) - 1,
            ));
        }
        frozen_through = frozen_through.max(through);
    }
    frozen
}

/// Whether a comment speaks to formatters.
pub fn is_marker(comment: &str) -> bool {
    switch(words_of(comment)).is_some() || words_of(comment) == SKIP_NEXT
}

fn words_of(comment: &str) -> &str {
    comment.trim_matches(|c: char| !c.is_alphanumeric() && c != '@')
}

/// `Some(true)` if the comment turns formatting off, `Some(false)` if it turns it on again.
fn switch(words: &str) -> Option<bool> {
    let rest = SWITCHES.iter().find_map(|name| words.strip_prefix(name))?;
    match rest.trim_start().split(|c: char| !c.is_alphabetic()).next() {
        Some("off") => Some(true),
        Some("on") => Some(false),
        _ => None,
    }
}

fn hides_delimiter(language: &Language, token: &str) -> bool {
    token.contains('\\') && {
        let lower = token.to_ascii_lowercase();
        (language.hidden_delimiters.iter()).any(|escape| lower.contains(escape))
    }
}
