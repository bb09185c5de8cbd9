//! Attributes and annotations that ask a formatter to keep out.

use std::ops::Range;

use super::{Node, Syntax};

/// The tokens of an attribute that covers the item after it, or the one that it is inside of.
const SKIP_ITEM: [&[&str]; 2] = [&["rustfmt", "::", "skip"], &["rustfmt_skip"]];

/// The same for one that lists macros or attributes, whose arguments it covers.
const SKIP_NAMED: [&str; 4] = ["rustfmt", "::", "skip", "::"];

/// The same for an annotation that covers its declaration or, after `file`, its file.
const SKIP_ANNOTATED: [&str; 4] = ["Suppress", "(", "\"ktlint\"", ")"];

/// A file that has any of those has one of these.
const TOOLS: [&str; 2] = ["rustfmt", "ktlint"];

/// The gaps that are covered.
pub fn skipped_by_attributes(syntax: &Syntax) -> Vec<Range<usize>> {
    if !TOOLS.iter().any(|tool| syntax.text.contains(tool)) {
        return Vec::new();
    }
    let count = syntax.tokens.len();
    let (mut covered, mut names) = (Vec::new(), Vec::new());
    for index in (0..count).filter(|&index| syntax.token_text(index).starts_with(['r', 'S'])) {
        covered.extend(skipped_item(syntax, index));
        if spells(syntax, index, &SKIP_NAMED) {
            let rest = (index + SKIP_NAMED.len() + 2..count).map(|at| syntax.token_text(at));
            names.extend(
                rest.take_while(|&text| text != ")")
                    .filter(|&text| text != ","),
            );
        } else if spells(syntax, index, &SKIP_ANNOTATED) {
            let statement = syntax.node(syntax.node(syntax.tokens[index].leaf).statement);
            // The grammar may take an annotation for a statement of its own.
            let stands_alone =
                statement.last as usize + 1 == index + SKIP_ANNOTATED.len() && statement.next != 0;
            let last = if stands_alone {
                syntax.node(statement.next)
            } else {
                statement
            }
            .last;
            covered.push(match index > 1 && syntax.token_text(index - 2) == "file" {
                true => 0..count,
                false => statement.first as usize..last as usize + 1,
            });
        }
    }
    for index in (0..count).filter(|&index| names.contains(&syntax.token_text(index))) {
        let call = syntax.node(syntax.node(syntax.tokens[index].leaf).parent);
        covered.extend(
            (call.first as usize == index && call.last as usize > index)
                .then_some(index + 1..call.last as usize + 1),
        );
    }
    covered
}

fn spells(syntax: &Syntax, index: usize, tokens: &[&str]) -> bool {
    (index..)
        .zip(tokens)
        .all(|(at, &it)| at < syntax.tokens.len() && syntax.token_text(at) == it)
}

/// The tokens that are covered, if the attribute is named from `index` on.
fn skipped_item(syntax: &Syntax, index: usize) -> Option<Range<usize>> {
    let text = |at: usize| (at < syntax.tokens.len()).then(|| syntax.token_text(at));
    SKIP_ITEM.iter().find(|name| {
        spells(syntax, index, name) && matches!(text(index + name.len()), Some("]" | ")"))
    })?;
    let mut node = syntax.node(syntax.tokens[index].leaf);
    let is_attribute = |node: &Node| text(node.first as usize) == Some("#");
    while node.parent != 0 && !is_attribute(node) {
        node = syntax.node(node.parent);
    }
    let (first, parent) = (node.first as usize, syntax.node(node.parent));
    if node.parent == 0 {
        return None;
    }
    if text(first + 1) == Some("!") || node.index == 0 && !parent.is_block {
        return Some(first..parent.last as usize + 1);
    }
    while node.next != 0 && is_attribute(node) {
        node = syntax.node(node.next);
    }
    Some(first..node.last as usize + 1)
}
