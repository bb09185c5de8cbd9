//! Macros that stand where a grammar has no place for a name: for an attribute, a storage class or a
//! whole statement. With these hidden, most declarations can be read.

use super::lexer::Class;
use super::outline::{Outline, Span};

/// Macros of one statement that are tried. Each costs a few parses.
const MOST_MACROS: usize = 6;

/// The macro in `class API Name {`, which a grammar would take for a type, and the class for a variable.
pub fn sure(outline: &Outline, statement: &Span) -> Vec<Span> {
    let declarations = outline.stand_ins.declarations;
    let is_sure = |call: &Span| {
        let is_keyword = |text: &&str| {
            text.strip_suffix(" x").map(str::as_bytes) == Some(outline.spelling(call.start - 1))
        };
        call.start > statement.start
            && declarations.iter().any(is_keyword)
            && call.end + 1 < statement.end
            && outline.lexemes[call.end].class == Class::Word
            && matches!(outline.spelling(call.end + 1), b"{" | b":" | b"final")
    };
    calls(outline, statement)
        .into_iter()
        .filter(is_sure)
        .collect()
}

/// The sets of macros to try without, least first: each alone, the first few, the last few, and all
/// but one, which may be a type or the name.
pub fn choices(outline: &Outline, statement: &Span) -> Vec<Vec<Span>> {
    let mut all = calls(outline, statement);
    // One right before a block is its header.
    all.retain(|call| {
        call.start > statement.start
            || call.end == statement.end
            || outline.block_at(call.end).is_none()
    });
    // So is a call that the next line is indented under, as the body of a loop is.
    all.retain(|call| {
        let [own, next] =
            [call.start, call.end.min(statement.end - 1)].map(|at| &outline.lexemes[at]);
        call.len() == 1 || !next.starts_line || next.indent <= own.indent
    });
    all.truncate(MOST_MACROS);
    let count = all.len();
    let mut choices: Vec<Vec<Span>> = all.iter().map(|call| vec![call.clone()]).collect();
    for size in 2..=count {
        choices.extend([all[..size].to_vec(), all[count - size..].to_vec()]);
    }
    for kept in 1..count.saturating_sub(1) {
        choices.push([&all[..kept], &all[kept + 1..]].concat());
    }
    choices.dedup();
    choices
}

/// The names in capitals of a statement, with their arguments, that are beside another name, follow
/// a parenthesis or start the statement. Any other is an operand.
fn calls(outline: &Outline, statement: &Span) -> Vec<Span> {
    let (mut calls, mut at) = (Vec::new(), statement.start);
    while outline.definition.macros && at < statement.end {
        let name = outline.spelling(at);
        // A library's prefix may come first, as in `Py_BEGIN_ALLOW_THREADS`.
        let last_part = name
            .rsplit(|&byte| byte == b'_')
            .find(|part| !part.is_empty())
            .unwrap_or_default();
        let is_upper = |part: &[u8]| !part.iter().any(u8::is_ascii_lowercase);
        let is_capitals = name
            .first()
            .is_some_and(|&first| first.is_ascii_uppercase() || first == b'_')
            && name
                .iter()
                .all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && (is_upper(name) || last_part.len() > 2 && is_upper(last_part));
        let has_arguments = at + 1 < statement.end
            && outline.spelling(at + 1) == b"("
            && outline.gap(at + 1).is_empty();
        let end = if has_arguments {
            outline.after(at + 1)
        } else {
            at + 1
        };
        let is_word = |at: usize| outline.lexemes[at].class == Class::Word;
        let is_surplus = || {
            at == statement.start
                || is_word(at - 1)
                || outline.lexemes[at - 1].class == Class::Close
                || end < statement.end && is_word(end)
        };
        if is_capitals && is_surplus() {
            calls.push(at..end);
            at = end;
        } else {
            at = outline.block_at(at).map_or(at, |block| block.end) + 1;
        }
    }
    calls
}
