//! Places where authors and tools have asked formatters to keep out.

use super::{Syntax, Typed, decode, split_lines};
use crate::Language;

/// Each is followed by `off` or `on`, with or without a space.
const SWITCHES: [&str; 5] = ["style:", "@formatter:", "clang-format", "spotless:", "fmt:"];

/// Covers the node that follows it.
const SKIP_NEXT: &str = "prettier-ignore";

/// How far into a file a generator's notice may stand: past a licence, short of the code.
const HEADER_BYTES: usize = 4096;

/// Whether a comment at the head of the file says that a program wrote it.
pub fn is_generated(source: &[u8]) -> bool {
    let Some(head) = decode(&source[..source.len().min(HEADER_BYTES)]) else {
        return false;
    };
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
    let (mut off, mut frozen_through) = (false, None);
    for index in 0..count {
        let is_plain = |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n');
        frozen[index] |=
            off || Some(index) <= frozen_through || !syntax.gap_text(index).bytes().all(is_plain);
        if !syntax.tokens[index].is_comment() {
            continue;
        }
        let comment = syntax.token_text(index);
        let words = comment.trim_matches(|c: char| !c.is_alphanumeric() && c != '@');
        let mut through = None;
        if let Some(state) = switch(words) {
            off = state;
            frozen[index] = true;
        } else if words == SKIP_NEXT {
            through = Some(syntax.junction(index).right.last as usize);
        } else if hides_break(language, comment) {
            let before =
                typed[..index].partition_point(|other| other.last_line < typed[index].line);
            if Some(index) > frozen_through {
                frozen[before..=index].fill(true);
            }
            through = Some(typed.partition_point(|other| other.line <= typed[index].last_line));
        }
        frozen_through = frozen_through.max(through);
    }
    frozen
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

fn hides_break(language: &Language, comment: &str) -> bool {
    comment.contains('\\') && {
        let lower = comment.to_ascii_lowercase();
        (language.hidden_breaks.iter()).any(|escape| lower.contains(escape))
    }
}
