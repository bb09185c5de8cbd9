//! Calls that turn their arguments, blanks included, into strings.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Syntax;
use crate::language::{Definition, Keep};

/// A macro with parameters.
#[derive(Clone, Serialize, Deserialize)]
pub struct Macro {
    name: String,
    /// Whether it may quote an argument by itself.
    quotes: bool,
    /// What it may hand its arguments on to.
    calls: BTreeSet<String>,
}

/// The names of the macros that quote an argument, or have another one do so.
pub fn quoting_macros<'a>(macros: impl Iterator<Item = &'a Macro>) -> BTreeSet<String> {
    let (mut callers, mut open) = (FxHashMap::<&str, Vec<&str>>::default(), Vec::new());
    for one in macros {
        open.extend(one.quotes.then_some(one.name.as_str()));
        for call in &one.calls {
            callers.entry(call).or_default().push(&one.name);
        }
    }
    let mut quoting = BTreeSet::new();
    while let Some(name) = open.pop() {
        quoting.insert(name.to_owned());
        open.extend(callers.remove(name).unwrap_or_default());
    }
    quoting
}

impl Definition {
    fn quotes_by_name(&self, name: &str) -> bool {
        let lower = name.to_ascii_lowercase();
        (self.quoting_calls.iter()).any(|part| lower.contains(part))
    }
}

pub fn macros_in(syntax: &Syntax) -> Vec<Macro> {
    let definition = &syntax.grammar.definition;
    let read = |(name, body): (&str, &str)| {
        let is_foreign = |letter: char| !letter.is_alphanumeric() && letter != '_';
        let before_brackets = body.rsplit('(').skip(1).map(str::trim_end);
        let calls = before_brackets.filter_map(|before| before.rsplit(is_foreign).next());
        let calls: BTreeSet<_> = calls.map(str::to_owned).collect();
        Macro {
            name: name.to_owned(),
            quotes: body.replace("##", "").contains('#')
                || calls.iter().any(|call| definition.quotes_by_name(call)),
            calls,
        }
    };
    definitions(syntax).map(read).collect()
}

/// The name of each macro with parameters, and the text that follows it.
fn definitions<'a>(syntax: &Syntax<'a>) -> impl Iterator<Item = (&'a str, &'a str)> {
    let count = match syntax.grammar.definition.macros {
        true => syntax.tokens.len(),
        false => 0,
    };
    // Code that is hidden from the parser may hold several.
    let parts = (0..count)
        .filter(|&index| syntax.token_text(index).starts_with('#') || syntax.is_masked(index))
        .map(|index| syntax.token_text(index))
        .flat_map(|text| {
            text.split("define ")
                .flat_map(|it| it.split("define\t"))
                .skip(1)
        });
    parts.filter_map(|part| {
        let (name, body) = part.trim_start().split_once('(')?;
        (!name.contains(char::is_whitespace)).then_some((name, body))
    })
}

/// Keeps the arguments of the calls that, as far as this file shows, may quote them. The macros
/// of other projects cannot be seen, so a name in capitals is taken for one.
pub(super) fn keep_quoted_arguments(syntax: &mut Syntax) {
    let definition = &syntax.grammar.definition;
    if definition.quoting_calls.is_empty() && !definition.macros {
        return;
    }
    let own: FxHashSet<_> = definitions(syntax).map(|(name, _)| name).collect();
    keep_arguments(syntax, |name| {
        let is_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
        definition.quotes_by_name(name) || definition.macros && is_capitals || own.contains(name)
    });
}

/// Keeps the spaces among the arguments of each call whose name `quotes`.
pub fn keep_arguments(syntax: &mut Syntax, quotes: impl Fn(&str) -> bool) {
    let (mut name, mut opener, mut depth) = ("", 0, 0_usize);
    for index in 0..syntax.tokens.len() {
        let text = syntax.token_text(index);
        match text {
            // Rust has this between a macro and its arguments.
            "!" => continue,
            _ if syntax.tokens[index].is_comment() => continue,
            "(" if depth > 0 => depth += 1,
            "(" if quotes(name) => (opener, depth) = (index, 1),
            ")" if depth > 0 => {
                depth -= 1;
                if depth == 0 {
                    syntax.keep(opener + 2..index, Keep::Spaces);
                }
            }
            _ => {}
        }
        name = text;
    }
}
