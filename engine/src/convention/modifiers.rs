//! The order of a declaration's keywords. For two of them, the answer `true` is the order of the alphabet.

use std::ops::Range;

use super::mend::{Mend, Scope};
use super::name::Convention;
use super::poll::{Choice, Evidence, HABIT, Poll};
use crate::hash;
use crate::source::{NodeId, SourceFile, Syntax};

/// No declaration that compiles has more. Comparing each with each would take long in a file that does.
const MOST: usize = 12;

/// The runs of two modifiers or more with nothing between them, not even an annotation or a comment.
pub fn runs(syntax: &Syntax) -> Vec<Range<usize>> {
    let words = Vec::from_iter(
        syntax
            .grammar
            .definition
            .leeway
            .modifiers
            .split_whitespace(),
    );
    // A grammar may wrap each keyword in a node of its own.
    let owner = |token: usize| -> NodeId {
        let mut node = syntax.node(syntax.tokens[token].leaf);
        while syntax.node(node.parent).children == 1 {
            node = syntax.node(node.parent);
        }
        node.parent
    };
    let is_modifier = |token: usize| {
        syntax.tokens[token].kind.is_fixed()
            && words.contains(&syntax.token_text(token))
            && !syntax.is_masked(token)
    };
    let all =
        Vec::from_iter((0..syntax.tokens.len()).filter(|&it| !words.is_empty() && is_modifier(it)));
    let runs = all.chunk_by(|&one, &next| one + 1 == next && owner(one) == owner(next));
    let runs = runs.filter(|run| (2..=MOST).contains(&run.len()));
    runs.map(|run| run[0]..run[0] + run.len()).collect()
}

/// With no `other`, the answer `true` is that the word comes before whatever it is beside.
fn key(word: &str, other: Option<&str>) -> u64 {
    let [first, second] = other.map_or([word, ""], |other| [word.min(other), word.max(other)]);
    hash::stable([
        Convention::Modifiers as u64,
        hash::stable(first.bytes()),
        hash::stable(second.bytes()),
    ])
}

/// Each two words of a run, as typed, with their line.
fn pairs<'a>(file: &'a SourceFile) -> impl Iterator<Item = ([&'a str; 2], u32)> {
    let open = runs(&file.syntax)
        .into_iter()
        .filter(|run| !file.marked[run.start]);
    let tokens = open.flat_map(|run| {
        (run.clone()).flat_map(move |first| (first + 1..run.end).map(move |second| [first, second]))
    });
    tokens.map(|pair| {
        (
            pair.map(|token| file.syntax.token_text(token)),
            file.typed[pair[0]].line,
        )
    })
}

pub fn choices(file: &SourceFile) -> Vec<Choice> {
    let choice = |([one, other], line): ([&str; 2], u32)| Choice {
        keys: vec![key(one, Some(other))],
        answer: one < other,
        line,
    };
    pairs(file).map(choice).collect()
}

/// Whether each word comes before or after the others. This stands in for the pairs that are rare.
pub fn sides(file: &SourceFile) -> impl Iterator<Item = Choice> {
    pairs(file).flat_map(|([one, other], line)| {
        [(one, true), (other, false)].map(|(word, answer)| Choice {
            keys: vec![key(word, None)],
            answer,
            line,
        })
    })
}

/// Why one word must come before another, if it must. A pair that too few files have goes by a word of it
/// that comes first, or last, beside all others.
fn precedes(poll: &Poll, one: &str, other: &str) -> Option<Evidence> {
    let pair = key(one, Some(other));
    if poll.knows(pair) {
        return poll
            .verdict(&[pair])
            .filter(|it| it.0 == (one < other))
            .map(|it| it.1);
    }
    match [one, other].map(|word| poll.verdict(&[key(word, None)])) {
        [Some((true, evidence)), None | Some((false, _))] | [None, Some((false, evidence))] => {
            Some(evidence)
        }
        _ => None,
    }
}

/// Takes the first word that no other `precedes`, again and again. `None` if they run in a circle.
fn sorted_by(mut words: Vec<&str>, precedes: impl Fn(&str, &str) -> bool) -> Option<Vec<&str>> {
    let mut sorted = Vec::new();
    while !words.is_empty() {
        let is_free = |word: &&str| !words.iter().any(|other| precedes(other, word));
        sorted.push(words.remove(words.iter().position(is_free)?));
    }
    Some(sorted)
}

/// The words in the team's order. A pair on which it is split goes the commoner way, and any other stays.
fn sorted<'a>(poll: &Poll, words: &[&'a str]) -> Option<Vec<&'a str>> {
    let must = |one: &str, other: &str| precedes(poll, one, other).is_some();
    let mostly = |one: &str, other: &str| {
        let leaning = poll.leaning(key(one, Some(other)));
        must(one, other) || leaning.is_some_and(|it| it.0 == (one < other))
    };
    sorted_by(words.to_vec(), mostly).or_else(|| sorted_by(words.to_vec(), must))
}

/// Why some words cannot stay as they are.
fn objection(poll: &Poll, words: &[&str]) -> Option<Evidence> {
    let against = |at: usize| {
        words[at + 1..]
            .iter()
            .find_map(|later| precedes(poll, later, words[at]))
    };
    (0..words.len()).find_map(against)
}

pub fn mends(poll: &Poll, file: &SourceFile, scope: &Scope) -> Vec<Mend> {
    let syntax = &file.syntax;
    let mend = |run: Range<usize>| {
        let typed = Vec::from_iter(run.clone().map(|token| syntax.token_text(token)));
        let (evidence, words) = (objection(poll, &typed)?, sorted(poll, &typed)?);
        let tokens = run.start..=run.end - 1;
        if run.clone().any(|token| file.marked[token]) || !scope.allows(file, tokens.clone()) {
            return None;
        }
        let gap = |token: usize| {
            if token == run.start {
                ""
            } else {
                syntax.gap_text(token)
            }
        };
        Some(Mend {
            convention: Convention::Modifiers,
            bytes: syntax.tokens[run.start].start as usize..syntax.tokens[run.end - 1].end as usize,
            text: (run.clone().zip(&words))
                .flat_map(|(token, &word)| [gap(token), word])
                .collect(),
            tokens,
            pointed_at: run.start,
            is_after: false,
            expected: format!("`{}`", words.join(" ")),
            found: format!("`{}`", typed.join(" ")),
            evidence,
        })
    };
    runs(syntax).into_iter().filter_map(mend).collect()
}

/// The order of those of a language's `words` that the corpus has in pairs, if it keeps to one.
pub fn describe(poll: &Poll, words: &str) -> Option<(String, Evidence)> {
    let all = Vec::from_iter(words.split_whitespace());
    let verdict = |one: &str, other: &str| poll.leaning(key(one, Some(other))).map(|it| it.1);
    let pairs = all.iter().flat_map(|one| {
        all.iter()
            .filter(move |other| one < *other)
            .map(move |other| (one, other))
    });
    let habits = Vec::from_iter(pairs.filter_map(|(one, other)| verdict(one, other)));
    let evidence = Evidence {
        times: habits.iter().map(|it| it.times).sum(),
        out_of: habits.iter().map(|it| it.out_of).sum(),
        ..*habits.iter().max_by_key(|it| it.times)?
    };
    let is_known = |word: &&str| all.iter().any(|other| verdict(word, other).is_some());
    let known = Vec::from_iter(all.iter().copied().filter(is_known));
    let order = sorted(poll, &known).unwrap_or(known).join(" ");
    let is_kept = evidence.times as f32 >= HABIT * evidence.out_of as f32;
    is_kept.then(|| (format!("Modifiers come in the order `{order}`."), evidence))
}
