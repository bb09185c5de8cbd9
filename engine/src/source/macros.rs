//! What a preprocessor sees and a grammar does not: where its lines end, and which calls turn
//! their arguments, blanks included, into strings.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Syntax;
use crate::language::Definition;

impl Definition {
    /// Whether a token starts a line for the preprocessor.
    pub(super) fn is_directive(&self, token: &str) -> bool {
        self.directives && token.starts_with('#')
    }

    /// Where the directive that starts at `start` ends. A backslash or a comment carries it on.
    pub(super) fn directive_end(&self, text: &str, start: usize) -> usize {
        let bytes = text.as_bytes();
        let mut at = start;
        loop {
            let rest = &bytes[at..];
            at += match rest {
                [] | [b'\n' | b'\r', ..] => return at,
                [b'\\', after @ ..] => {
                    let blanks = after.iter().take_while(|byte| b" \t".contains(byte));
                    let blanks = blanks.count();
                    match &after[blanks..] {
                        [b'\r', b'\n', ..] => blanks + 3,
                        [b'\r' | b'\n', ..] => blanks + 2,
                        _ => 1,
                    }
                }
                _ => match self.quotation_at(bytes, at) {
                    // The end of the line is no part of a quotation that it closes.
                    Some(quotation) => {
                        let end = quotation.end(bytes, at).unwrap_or(bytes.len());
                        let quoted = text[at..end].trim_ascii_end();
                        quoted.strip_suffix('\\').unwrap_or(quoted).len().max(1)
                    }
                    None => 1,
                },
            };
        }
    }
}

impl<'a> Syntax<'a> {
    /// The name and the body of each macro with parameters that the file defines.
    pub fn macros(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let has_macros = self.grammar.definition.macros;
        let comments = (0..if has_macros { self.tokens.len() } else { 0 })
            .filter(|&index| self.tokens[index].is_comment());
        comments.filter_map(|index| {
            let directive = self.token_text(index).strip_prefix('#')?.trim_start();
            let (name, body) = directive.strip_prefix("define")?.split_once('(')?;
            let name = name.trim_start();
            (!name.contains(char::is_whitespace)).then_some((name, body))
        })
    }
}

/// The gaps between the arguments' tokens, in each call that may quote them. A header's macros
/// cannot be seen from here, so a name in capitals is taken for one.
pub fn quoted_arguments(syntax: &Syntax, is_known: impl Fn(&str) -> bool) -> Vec<Range<usize>> {
    let definition = &syntax.grammar.definition;
    if definition.quoting_calls.is_empty() && !definition.macros {
        return Vec::new();
    }
    let own: FxHashSet<_> = syntax.macros().map(|(name, _)| name).collect();
    let quotes = |name: &str| {
        let lower = name.to_ascii_lowercase();
        let is_capitals = lower != name && !name.contains(char::is_lowercase);
        (definition.quoting_calls.iter()).any(|part| lower.contains(part))
            || definition.macros && (is_capitals || own.contains(name) || is_known(name))
    };
    let mut found = Vec::new();
    let (mut name, mut opener, mut depth) = ("", 0, 0_usize);
    for index in (0..syntax.tokens.len()).filter(|&index| !syntax.tokens[index].is_comment()) {
        let text = syntax.token_text(index);
        match text {
            // Rust has this between a macro and its arguments.
            "!" => continue,
            "(" if depth > 0 => depth += 1,
            "(" if quotes(name) => (opener, depth) = (index, 1),
            ")" if depth > 0 => {
                depth -= 1;
                found.extend((depth == 0).then_some(opener + 2..index));
            }
            _ => {}
        }
        name = text;
    }
    found
}
