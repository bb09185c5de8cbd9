//! Places where authors and tools have asked formatters to keep out.

use std::ops::Range;

use super::{Keep, Node, Syntax, Typed};
use crate::Language;

/// Each is followed by `off` or `on`, with or without a space.
const SWITCHES: [&str; 5] = ["style:", "@formatter:", "clang-format", "spotless:", "fmt:"];

/// Covers the node that follows it.
const SKIP_NEXT: &str = "prettier-ignore";

/// Covers the line that it ends.
const SKIP_LINE: &str = "fmt: skip";

/// The tokens of an attribute that covers the item after it, or the one that it is inside of.
const SKIP_ITEM: [&str; 3] = ["rustfmt", "::", "skip"];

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
            through = Some(next_item(syntax, index).last as usize);
        }
        if text == SKIP_ITEM[0]
            && let Some(tokens) = skipped_item(syntax, index)
        {
            frozen[tokens.start..=index].fill(true);
            through = Some(tokens.end - 1);
        }
        if words == SKIP_LINE || hides_delimiter(language, text) {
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

/// The tokens that are covered, if the attribute is named from `index` on.
fn skipped_item(syntax: &Syntax, index: usize) -> Option<Range<usize>> {
    let text = |at: usize| (at < syntax.tokens.len()).then(|| syntax.token_text(at));
    let is_named = (index..)
        .zip(SKIP_ITEM)
        .all(|(at, it)| text(at) == Some(it));
    let is_whole = matches!(text(index + SKIP_ITEM.len()), Some("]" | ")"));
    let mut node = syntax.node(syntax.tokens[index].leaf);
    let is_attribute = |node: &Node| text(node.first as usize) == Some("#");
    while is_named && is_whole && node.parent != 0 && !is_attribute(node) {
        node = syntax.node(node.parent);
    }
    let (first, parent) = (node.first as usize, syntax.node(node.parent));
    if !is_attribute(node) || node.parent == 0 {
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

/// Whether a comment speaks to formatters.
pub fn is_marker(comment: &str) -> bool {
    switch(words_of(comment)).is_some() || [SKIP_NEXT, SKIP_LINE].contains(&words_of(comment))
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

/// The node after a comment. At the top of a file that is the first item, and not all of them.
fn next_item<'a>(syntax: &'a Syntax, comment: usize) -> &'a Node {
    let node = syntax.junction(comment).right;
    // Parents come right before their first children.
    let first_child = || syntax.nodes.get(syntax.tokens[comment].opens as usize + 1);
    first_child().filter(|_| node.parent == 0).unwrap_or(node)
}
