//! The gaps that stay as typed: where the language needs it, and where authors have asked for it.

use std::ops::Range;

use super::attributes::skipped_by_attributes;
use super::markers::{Scope, markers};
use super::{Level, Node, Syntax, Typed};
use crate::Language;
use crate::language::Keep;

/// For each gap, whether it must stay as typed and teach nothing.
pub fn frozen_gaps(syntax: &Syntax, typed: &[Typed], marked: &[bool]) -> Vec<bool> {
    let is_frozen = |gap: usize| {
        let is_plain = |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n');
        let is_kept = match syntax.keeps[gap] {
            Keep::All => true,
            Keep::Spaces => !typed[gap].gap.is_break(),
            Keep::Line | Keep::Touch | Keep::Nothing => false,
        };
        marked[gap] || is_kept || !syntax.gap_text(gap).bytes().all(is_plain)
    };
    (0..marked.len()).map(is_frozen).collect()
}

/// For each gap, whether it is in a stretch of code that is to be left alone.
pub fn marked_gaps(language: &Language, syntax: &Syntax, typed: &[Typed]) -> Vec<bool> {
    let count = syntax.tokens.len();
    // For each gap, the end of the longest frozen run that starts with it.
    let mut ends = vec![0; count];
    let mut freeze = |gaps: Range<usize>| ends[gaps.start] = gaps.end.max(ends[gaps.start]);
    let (mut off_since, may_hide) = (None, hides_delimiter(language, syntax.text));
    for index in 0..count {
        let text = syntax.token_text(index);
        let line = || {
            let own = &typed[index];
            typed[..index].partition_point(|other| other.last_line < own.line)
                ..typed.partition_point(|other| other.line <= own.last_line)
        };
        // Where indents give the blocks, a block's end ends what was turned off in it.
        let starts_statement = syntax.level(index) != Level::Free;
        let is_over = |start: &mut usize| {
            starts_statement
                && typed[*start].gap.is_break()
                && typed[index].column < typed[*start].column
        };
        if let Some(start) = off_since.take_if(is_over) {
            freeze(start..index);
        }
        let may_be_marked = syntax.tokens[index].is_comment() || syntax.is_masked(index);
        for (scope, _) in markers(if may_be_marked { text } else { "" }) {
            let follows_code = || follows_code(syntax, line().start..index);
            match scope {
                Scope::File => return vec![true; count],
                Scope::On => freeze(off_since.take().unwrap_or(index)..index + 1),
                Scope::Off => off_since = off_since.or(Some(index)),
                _ if syntax.is_masked(index) => {}
                Scope::OffOrLine if !follows_code() => off_since = off_since.or(Some(index)),
                Scope::Node
                    if !(follows_code() && line().end == index + 1 && ends_item(syntax, index)) =>
                {
                    freeze(index..next_item(syntax, index).last as usize + 1);
                }
                Scope::Node | Scope::Line | Scope::OffOrLine => {
                    freeze(item_start(syntax, index).min(line().start)..line().end);
                }
            }
        }
        if may_hide && hides_delimiter(language, text) {
            freeze(line());
        }
    }
    skipped_by_attributes(syntax)
        .into_iter()
        .for_each(&mut freeze);
    if let Some(start) = off_since {
        freeze(start..count);
    }
    let mut end = 0;
    let is_marked = |gap: usize| {
        end = ends[gap].max(end);
        gap < end
    };
    (0..count).map(is_marked).collect()
}

/// Whether the tokens before a comment on its line are more than comments and an opening bracket.
fn follows_code(syntax: &Syntax, mut before: Range<usize>) -> bool {
    before.any(|token| !syntax.tokens[token].is_comment() && syntax.token_text(token) != "{")
}

/// Whether a comment comes right after a statement, or after an item and its comma.
fn ends_item(syntax: &Syntax, comment: usize) -> bool {
    let left = syntax.junction(comment).left;
    !left.kind.is_fixed() || matches!(syntax.token_text(left.last as usize), "," | ";")
}

/// The first token of the statement, header or item that ends before a comment.
fn item_start(syntax: &Syntax, comment: usize) -> usize {
    let code = (0..comment).rfind(|&token| !syntax.tokens[token].is_comment());
    let Some(mut node) = code.map(|token| syntax.node(syntax.tokens[token].leaf)) else {
        return comment;
    };
    if syntax.junction(comment).right.is_block && node.parent != 0 {
        return syntax.node(node.parent).first as usize;
    }
    if node.kind.is_fixed() && node.previous != 0 && node.next != 0 {
        node = syntax.node(node.previous);
    }
    while node.next == 0 && node.parent != 0 && !std::ptr::eq(node, syntax.node(node.statement)) {
        node = syntax.node(node.parent);
    }
    node.first as usize
}

/// The node after a comment, or after the braces that hold nothing else, with its decorators. At the
/// top of a file that is the first item, and not all of them.
fn next_item<'a>(syntax: &'a Syntax, comment: usize) -> &'a Node {
    let junction = syntax.junction(comment);
    // Parents come right before their first children.
    let first_child = || syntax.nodes.get(syntax.tokens[comment].opens as usize + 1);
    let mut node = first_child()
        .filter(|_| junction.right.parent == 0)
        .unwrap_or(junction.right);
    let is_hollow =
        junction.node.children == 2 && junction.left.kind.is_fixed() && node.kind.is_fixed();
    if is_hollow && junction.node.next != 0 {
        node = syntax.node(junction.node.next);
    }
    while node.next != 0 && syntax.grammar.name_of(node.kind) == Some("decorator") {
        node = syntax.node(node.next);
    }
    node
}

fn hides_delimiter(language: &Language, text: &str) -> bool {
    !language.hidden_delimiters.is_empty() && text.contains('\\') && {
        let lower = text.to_ascii_lowercase();
        (language.hidden_delimiters.iter()).any(|escape| lower.contains(escape))
    }
}
