//! Calls that turn their arguments, blanks included, into strings.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Syntax, split_lines};

/// The names of the macros with parameters that a file defines.
fn own_macros<'a>(syntax: &Syntax<'a>) -> FxHashSet<&'a str> {
    let definition = &syntax.grammar.definition;
    let directives = (0..syntax.tokens.len())
        .map(|index| syntax.token_text(index))
        .filter(|text| definition.is_directive(text));
    let name = |(line, _): (&'a str, _)| {
        let directive = line.trim_start().strip_prefix('#')?.trim_start();
        let (name, _) = directive.strip_prefix("define")?.split_once('(')?;
        Some(name.trim_start())
    };
    directives.flat_map(split_lines).filter_map(name).collect()
}

/// The gaps between the arguments' tokens, in each call that may quote them. A header's macros
/// cannot be seen from here, so a name in capitals is taken for one.
pub fn quoted_arguments(syntax: &Syntax) -> Vec<Range<usize>> {
    let definition = &syntax.grammar.definition;
    if definition.quoting_calls.is_empty() && !definition.macros {
        return Vec::new();
    }
    let own = own_macros(syntax);
    let quotes = |name: &str| {
        let lower = name.to_ascii_lowercase();
        let is_capitals = lower != name && !name.contains(char::is_lowercase);
        (definition.quoting_calls.iter()).any(|part| lower.contains(part))
            || definition.macros && (is_capitals || own.contains(name))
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
