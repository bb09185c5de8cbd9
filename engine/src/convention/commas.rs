//! The comma after a list's last item. The answer `true` is that there is one.

use std::iter::successors;

use super::mend::{Mend, Scope};
use super::name::Convention;
use super::poll::{Choice, Poll, Verdict};
use crate::hash;
use crate::source::{Node, SourceFile, Syntax};

/// A list that means the same with and without a last comma.
pub struct List<'a> {
    node: &'a Node,
    closer: &'a Node,
    /// The first token of its last item, and that item's last child.
    first: usize,
    item: &'a Node,
    pub comma: Option<usize>,
    has_several: bool,
}

pub fn lists<'a>(syntax: &'a Syntax) -> Vec<List<'a>> {
    let facts = &syntax.grammar.definition.leeway.lists;
    let [any, of_several, with_rest, not_in, not_inside, not_after] = [
        facts.any,
        facts.of_several,
        facts.rest.1,
        facts.not_in,
        facts.not_inside,
        facts.not_after,
    ]
    .map(|names| syntax.grammar.kinds_named(names));
    // Parents come before their children.
    let mut is_inside = vec![false; syntax.nodes.len()];
    let mut lists = Vec::new();
    for (id, closer) in syntax.nodes.iter().enumerate().skip(1) {
        is_inside[id] = is_inside[closer.parent as usize] || not_inside.contains(&closer.kind);
        let node = syntax.node(closer.parent);
        let needs_several = || of_several.contains(&node.kind);
        if closer.next != 0 || is_inside[id] || !(any.contains(&node.kind) || needs_several()) {
            continue;
        }
        let Some(list) = read(syntax, closer) else {
            continue;
        };
        let is_rest = with_rest.contains(&node.kind)
            && syntax.token_text(list.first).starts_with(facts.rest.0);
        let is_barred = not_in.contains(&syntax.node(node.parent).kind)
            || earlier(syntax, node)
                .take(NEAR)
                .any(|it| not_after.contains(&it.kind));
        if !is_rest && !is_barred && (list.has_several || !needs_several()) {
            lists.push(list);
        }
    }
    lists
}

/// The most children that come between a list and a word that bars its comma, and the most that make up
/// one item. It keeps a node with very many children from taking quadratic time.
const NEAR: usize = 16;

/// The siblings before a node, nearest first.
fn earlier<'a>(syntax: &'a Syntax, node: &'a Node) -> impl Iterator<Item = &'a Node> {
    let previous = |node: &Node| (node.previous != 0).then(|| syntax.node(node.previous));
    successors(previous(node), move |node| previous(node))
}

/// `None` unless a node's last child is a bracket that comes after an item, or after an item and a comma.
fn read<'a>(syntax: &'a Syntax, closer: &'a Node) -> Option<List<'a>> {
    let sign = |node: &Node| {
        node.kind
            .is_fixed()
            .then(|| syntax.token_text(node.first as usize))
    };
    sign(closer).filter(|it| matches!(*it, ")" | "]" | "}" | ">"))?;
    let mut children = earlier(syntax, closer).take(NEAR).peekable();
    let comma = children
        .next_if(|it| sign(it) == Some(","))
        .map(|it| it.first as usize);
    let is_bound = |it: &&Node| matches!(sign(it), Some("," | ";" | "(" | "[" | "{" | "<"));
    let item = children.next().filter(|it| !is_bound(it))?;
    let bound = children.find(is_bound).filter(|it| sign(it) != Some(";"))?;
    let (first, last) = (syntax.node(bound.next).first as usize, item.last as usize);
    let definition = &syntax.grammar.definition;
    // A grammar may skip a semicolon, and a preprocessor may hide an item.
    let is_plain = |token: usize| {
        syntax.gap_text(token).trim().is_empty()
            && !syntax.is_masked(token)
            && !definition.is_directive(syntax.token_text(token))
    };
    let mut starts = earlier(syntax, closer).take_while(|it| it.first as usize >= first);
    // A macro may bring a comma of its own, and any name may be one.
    let may_be_macro = definition.macros
        && (syntax.token_text(last))
            .starts_with(|it: char| it.is_alphabetic() || "_)".contains(it));
    let is_safe = starts.all(|it| is_plain(it.first as usize))
        && (last..=closer.first as usize).all(is_plain);
    (is_safe && !may_be_macro).then_some(List {
        node: syntax.node(closer.parent),
        closer,
        first,
        item,
        comma,
        has_several: sign(bound) == Some(","),
    })
}

/// By whether the closing bracket starts a line, and whether the last item does. A lone item is a case of its
/// own: many teams leave that to taste, and are strict about the others.
fn key(is_tall: [bool; 2], has_several: bool) -> u64 {
    let facts = [is_tall[0], is_tall[1], has_several].map(u8::from);
    hash::stable([Convention::TrailingCommas as u8].into_iter().chain(facts))
}

/// `None` where the layout is to be left alone, or a comma does not end its item.
fn choice(file: &SourceFile, list: &List) -> Option<Choice> {
    let (closer, last) = (list.node.last as usize, list.item.last as usize);
    let starts_line = |token: usize| file.typed[token].gap.is_break();
    let is_loose = list
        .comma
        .is_some_and(|comma| comma != last + 1 || starts_line(comma));
    // A comment of several lines may hide a line break, before which Go needs its comma.
    let is_hidden = file.typed[last].last_line < file.typed[closer].line && !starts_line(closer);
    if is_loose || is_hidden || file.marked[last] || file.marked[closer] {
        return None;
    }
    let shape = key([closer, list.first].map(starts_line), list.has_several);
    let kind = hash::stable([shape, list.node.kind.0.into()]);
    let is_tall = file.typed[list.first].line < file.typed[last].last_line;
    let fine = hash::stable([kind, is_tall.into()]);
    // For a lone item on its own lines, one kind of list does not speak for another.
    let general = (list.has_several || !starts_line(closer)).then_some(shape);
    Some(Choice {
        keys: [fine, kind].into_iter().chain(general).collect(),
        answer: list.comma.is_some(),
        line: file.typed[last].last_line,
    })
}

pub fn choices(file: &SourceFile) -> Vec<Choice> {
    (lists(&file.syntax)
        .iter()
        .filter_map(|list| choice(file, list)))
    .collect()
}

pub fn mends(poll: &Poll, file: &SourceFile, scope: &Scope) -> Vec<Mend> {
    misfits(poll, file, scope).map(|it| it.1).collect()
}

pub fn gaps_of_misfits(poll: &Poll, file: &SourceFile, scope: &Scope) -> Vec<usize> {
    let parts = |(closer, _)| {
        earlier(&file.syntax, closer)
            .chain([closer])
            .filter(|it| it.previous != 0)
    };
    let mut gaps = Vec::from_iter(
        misfits(poll, file, scope)
            .flat_map(parts)
            .map(|it| it.first as usize),
    );
    gaps.sort_unstable();
    gaps
}

/// Each with its list's closing bracket.
fn misfits<'a>(
    poll: &'a Poll,
    file: &'a SourceFile,
    scope: &'a Scope,
) -> impl Iterator<Item = (&'a Node, Mend)> {
    let mend = move |list: &List| {
        let (choice, last) = (choice(file, list)?, list.item.last as usize);
        let (has_comma, evidence) = poll.verdict(&choice.keys)?;
        // The team's version of the language may allow one only in the kinds of list that have one.
        let is_proven = || !has_comma || poll.knows(choice.keys[1]);
        let end = list.comma.unwrap_or(last);
        if has_comma == choice.answer || !is_proven() || !scope.allows(file, last..=end) {
            return None;
        }
        let (expected, found) = match has_comma {
            true => ("a comma after the last item", "none"),
            false => ("no comma after the last item", "one"),
        };
        let [start, end] = [last, end].map(|token| file.syntax.tokens[token].end as usize);
        Some(Mend {
            convention: Convention::TrailingCommas,
            bytes: start..end,
            text: if has_comma { "," } else { "" }.into(),
            tokens: last..=last,
            pointed_at: last,
            is_after: true,
            expected: expected.into(),
            found: found.into(),
            evidence,
        })
    };
    (lists(&file.syntax).into_iter()).filter_map(move |list| Some((list.closer, mend(&list)?)))
}

/// Lists on one line hardly ever have the comma, so it is the others that show a convention.
pub fn describe(poll: &Poll, kinds: impl Iterator<Item = (u16, String)>) -> Vec<(String, Verdict)> {
    let shape = key([true; 2], true);
    let sentence = |what: &str, verdict: Verdict| {
        let comma = if verdict.0 { "a comma" } else { "no comma" };
        (
            format!("In {what} whose items have their own lines, the last item has {comma}."),
            verdict,
        )
    };
    let general = poll.verdict(&[shape]);
    let particular = kinds.filter_map(|(kind, name)| {
        let verdict = poll.verdict(&[hash::stable([shape, kind.into()])])?;
        (general.is_none_or(|it| it.0 != verdict.0)).then(|| sentence(&name, verdict))
    });
    general
        .map(|it| sentence("lists", it))
        .into_iter()
        .chain(particular)
        .collect()
}
