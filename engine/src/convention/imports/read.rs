//! Finds the imports of a file that are free to move, each with its comments.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::language::Imports;
use crate::source::{Gap, SourceFile, Syntax, bounds_a_region, has_word};

/// The sort of an import whose path starts with the name of a host.
pub const HOSTED: &str = "hosted";

/// An import, as far as its place depends on it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Name {
    /// Such as `static`. Empty for most.
    pub sort: String,
    pub path: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    pub name: Name,
    /// Between it and the import before it.
    pub blank_lines: u32,
    pub line: u32,
}

/// An import that has its lines to itself.
pub struct Import {
    pub entry: Entry,
    /// With its attributes and comments.
    pub tokens: Range<usize>,
    /// Without the comments around it.
    pub code: Range<usize>,
}

/// The tokens of each import and its attributes, in runs of neighbours whose order has no meaning.
pub fn runs(syntax: &Syntax) -> Vec<Vec<Range<usize>>> {
    let Some(facts) = &syntax.grammar.definition.leeway.imports else {
        return Vec::new();
    };
    let [kinds, attributes] =
        [facts.node, facts.attributes].map(|it| syntax.grammar.kinds_named(it));
    let (mut runs, mut last): (Vec<Vec<_>>, _) = (Vec::new(), None);
    for (id, node) in (0..).zip(&syntax.nodes) {
        if node.children == 0 || !kinds.contains(&node.kind) {
            continue;
        }
        let mut first = node;
        while attributes.contains(&syntax.node(first.previous).kind) {
            first = syntax.node(first.previous);
        }
        let tokens = first.first as usize..node.last as usize + 1;
        let is_pinned =
            |it: usize| has_word(facts.pinned_by, syntax.token_text(it)) || syntax.is_masked(it);
        if tokens.clone().any(is_pinned) {
            continue;
        }
        // A line for a preprocessor, or code that could not be read, counts as a comment.
        let is_parted = |before: &Range<usize>| {
            let is_directive = |it: usize| {
                syntax
                    .grammar
                    .definition
                    .is_directive(syntax.token_text(it))
            };
            (before.end..tokens.start).any(|it| is_directive(it) || syntax.is_masked(it))
        };
        match runs.last_mut() {
            Some(run) if last == Some(first.previous) && !is_parted(&run[run.len() - 1]) => {
                run.push(tokens)
            }
            _ => runs.push(vec![tokens]),
        }
        last = Some(id);
    }
    runs
}

/// The stretches of two imports or more that have nothing but blank lines between them.
pub fn blocks(file: &SourceFile) -> Vec<Vec<Import>> {
    let Some(facts) = &file.syntax.grammar.definition.leeway.imports else {
        return Vec::new();
    };
    let mut blocks: Vec<Vec<Import>> = Vec::new();
    for run in runs(&file.syntax) {
        let mut end = None;
        for import in run.into_iter().filter_map(|code| import(file, facts, code)) {
            let follows = end.replace(import.tokens.end) == Some(import.tokens.start);
            match blocks.last_mut() {
                Some(block) if follows => block.push(import),
                _ => blocks.push(vec![import]),
            }
        }
    }
    blocks.retain(|block| block.len() > 1);
    blocks
}

pub fn observe(file: &SourceFile) -> Vec<Vec<Entry>> {
    let entries = |block: Vec<Import>| block.into_iter().map(|it| it.entry).collect();
    blocks(file).into_iter().map(entries).collect()
}

/// `None` if it shares a line with other code, or something beside it could not go along.
fn import(file: &SourceFile, facts: &Imports, code: Range<usize>) -> Option<Import> {
    let (syntax, typed) = (&file.syntax, &file.typed);
    let definition = &syntax.grammar.definition;
    let is_comment = |token: usize| syntax.tokens[token].is_comment() && !syntax.is_masked(token);
    let is_of_file = |token: usize| {
        (facts.file_comments.split_whitespace()).any(|it| syntax.token_text(token).starts_with(it))
    };
    // A comment after an import may go on in the lines below, at the same column.
    let is_continuation = |token: usize| {
        let is_level = |it: &usize| is_comment(*it) && typed[*it].column == typed[token].column;
        let mut above = (0..token).rev().take_while(is_level);
        is_comment(token)
            && typed[token].column > typed[code.start].column
            && above.any(|it| !typed[it].gap.is_break() && it > 0)
    };
    let is_above = |&token: &usize| {
        is_comment(token)
            && typed[token].gap.is_break()
            && !is_continuation(token)
            && matches!(typed[token + 1].gap, Gap::Break { blank_lines: 0, .. })
            && !is_of_file(token)
            && !definition.is_directive(syntax.token_text(token))
    };
    // What opens a file is its header, however close to the first import.
    let start = (0..code.start).rev().take_while(is_above).last();
    let start = start.filter(|&start| start > 0).unwrap_or(code.start);
    let is_beside = |&token: &usize| {
        is_comment(token) && !typed[token].gap.is_break() || is_continuation(token)
    };
    let end = code.end + (code.end..typed.len()).take_while(is_beside).count();
    let Gap::Break { blank_lines, .. } = typed[start].gap else {
        return None;
    };
    let is_documented_from_afar = (start.checked_sub(1)).is_some_and(|it| {
        is_comment(it) && definition.is_doc(syntax.token_text(it)) && !is_of_file(it)
    });
    let documents_the_next = (code.end..end).any(|it| definition.is_doc(syntax.token_text(it)));
    let is_movable = typed.get(end).is_none_or(|next| next.gap.is_break())
        && [start, end]
            .iter()
            .all(|&gap| syntax.gap_text(gap).trim().is_empty())
        && !(start..end).any(|token| file.marked[token])
        && !syntax.is_covered(start..code.start)
        && !(start..end)
            .any(|token| is_comment(token) && bounds_a_region(syntax.token_text(token)))
        && !is_documented_from_afar
        && !documents_the_next;
    is_movable.then(|| Import {
        entry: Entry {
            name: name(syntax, facts, code.clone()),
            blank_lines,
            line: typed[code.start].line,
        },
        tokens: start..end,
        code,
    })
}

fn name(syntax: &Syntax, facts: &Imports, code: Range<usize>) -> Name {
    let code = code.filter(|&token| !syntax.tokens[token].is_comment());
    let words = Vec::from_iter(code.map(|token| syntax.token_text(token)));
    let keyword = words.iter().position(|&word| word == facts.keyword);
    let rest = &words[keyword.map_or(words.len() - 1, |at| at + 1)..];
    let sort = facts
        .sorts
        .split_whitespace()
        .find(|sort| words.contains(sort));
    let mut path = String::new();
    for word in rest
        .iter()
        .skip_while(|word| has_word(facts.sorts, word))
        .filter(|word| **word != ";")
    {
        let is_name = |it: char| it.is_alphanumeric() || it == '_';
        path.extend((path.ends_with(is_name) && word.starts_with(is_name)).then_some(' '));
        path.push_str(word.trim_matches(['"', '`']));
    }
    let is_hosted = facts.has_hosts && path.split('/').next().is_some_and(|it| it.contains('.'));
    Name {
        sort: sort
            .or(is_hosted.then_some(HOSTED))
            .unwrap_or_default()
            .into(),
        path,
    }
}
