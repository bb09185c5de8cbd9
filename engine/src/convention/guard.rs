//! Proves that two texts differ only in ways that the conventions may make them.
//!
//! Each is brought to a form that hides those ways and nothing else: every token, with the kinds of all the
//! nodes above it. So a comma that has made a tuple shows, although commas do not.

use super::name::Convention;
use super::{commas, imports, modifiers, quotes};
use crate::hash;
use crate::source::Syntax;

/// A token's place in the tree, and its text.
type Entry = (u64, String);

pub fn same_meaning(one: &Syntax, other: &Syntax, allowed: &[Convention]) -> bool {
    plain_form(one, allowed) == plain_form(other, allowed)
}

fn plain_form(syntax: &Syntax, allowed: &[Convention]) -> Vec<Entry> {
    // Parents come before their children.
    let mut paths = vec![0_u64; syntax.nodes.len()];
    for (id, node) in syntax.nodes.iter().enumerate().skip(1) {
        paths[id] = hash::stable([paths[node.parent as usize], node.kind.0.into()]);
    }
    let entry = |token: usize| {
        let (text, leaf) = (syntax.token_text(token), syntax.tokens[token].leaf);
        // Layout may have moved the further lines of a comment, or of code that could not be read.
        let text = match leaf == 0 || syntax.is_masked(token) {
            true => Vec::from_iter(text.lines().map(str::trim)).join("\n"),
            false => text.to_owned(),
        };
        Some((paths[leaf as usize], text))
    };
    let mut entries = Vec::from_iter((0..syntax.tokens.len()).map(entry));
    if allowed.contains(&Convention::Quotes) {
        for literal in quotes::literals(syntax) {
            if let Some((_, text)) = &mut entries[literal.token] {
                *text = format!("{}{}'{}", literal.prefix, literal.marks, literal.body);
            }
        }
    }
    if allowed.contains(&Convention::TrailingCommas) {
        for comma in commas::lists(syntax).iter().filter_map(|list| list.comma) {
            entries[comma] = None;
        }
    }
    if allowed.contains(&Convention::Modifiers) {
        for run in modifiers::runs(syntax) {
            entries[run].sort();
        }
    }
    let mut comments = Vec::new();
    if allowed.contains(&Convention::Imports) {
        for run in imports::runs(syntax) {
            // The comments on either side of a run may be those of its imports.
            let is_comment =
                |&token: &usize| syntax.tokens[token].is_comment() && !syntax.is_masked(token);
            let (first, end) = (run[0].start, run[run.len() - 1].end);
            let start = (0..first)
                .rev()
                .take_while(is_comment)
                .last()
                .unwrap_or(first);
            let end = end + (end..entries.len()).take_while(is_comment).count();
            comments.extend(
                (start..end)
                    .filter(is_comment)
                    .filter_map(|it| entries[it].take()),
            );
            let take = |tokens: &std::ops::Range<usize>| {
                Vec::from_iter(tokens.clone().filter_map(|token| entries[token].take()))
            };
            let mut imports = Vec::from_iter(run.iter().map(take));
            imports.sort();
            let places = run.into_iter().flatten();
            for (place, entry) in places.zip(imports.into_iter().flatten()) {
                entries[place] = Some(entry);
            }
        }
    }
    comments.sort();
    entries.into_iter().flatten().chain(comments).collect()
}
