//! The guide's sentences, with the outcomes that the corpus voted for filled in.

use super::Topic;
use super::claims::{Claim, MOST_NODES};
use super::questions::{LINED_UP, Point};
use crate::learn::{Fill, Margins};
use crate::words::{Noun, counted, listed};

/// How many keywords one sentence names.
const MOST_KEYWORDS: usize = 12;

/// An opening bracket, and the name of its pair.
const BRACKETS: [(&str, &str); 4] = [
    ("(", "parentheses"),
    ("[", "square brackets"),
    ("{", "braces"),
    ("<", "angle brackets"),
];

pub fn topic(point: Point) -> Topic {
    match point {
        Point::BlockIndent => Topic::Indentation,
        _ if point < Point::SpaceAfterKeyword => Topic::Braces,
        _ if point < Point::Continuation => Topic::Spacing,
        _ if point < Point::BlankBetween => Topic::Wrapping,
        _ => Topic::BlankLines,
    }
}

/// `about` has the tokens or items that the claim is made of, and `scope` its nodes.
pub fn sentence(claim: &Claim, about: &[Noun], scope: &[Noun], margins: &Margins) -> String {
    let how = outcome_words(claim.point, claim.outcome, margins);
    let rule = match topic(claim.point) {
        Topic::Spacing => format!("put {how} {}", place_of_space(claim, about)),
        Topic::BlankLines => format!("leave {how} {}", place_of_blank_lines(claim, about, scope)),
        _ => rule_for_lines(claim, about, &how, scope.is_empty()),
    };
    let mut text = match scope {
        [] => format!("{rule}."),
        [Noun::Words(root)] if root == "file" => format!("At the top level, {rule}."),
        _ => format!("In {}, {rule}.", list(scope, Noun::many, "and")),
    };
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

fn rule_for_lines(claim: &Claim, about: &[Noun], how: &str, is_general: bool) -> String {
    let (one, many) = (list(about, Noun::one, "or"), list(about, Noun::many, "and"));
    let contents = match is_general {
        true => "the contents of a block",
        false => "the contents",
    };
    match (claim.point, claim.outcome) {
        (Point::BlockIndent, 0) => format!("do not indent {contents}"),
        (Point::BlockIndent, ..0) => format!("move {contents} {how}"),
        (Point::BlockIndent, _) => format!("indent {contents} {how}"),
        (Point::Opener, 0) => "opening braces stay on the same line".into(),
        (Point::Opener, _) => "opening braces go on their own line".into(),
        (Point::AfterBlock, 0) => format!("keep {many} on the line of the closing brace"),
        (Point::AfterBlock, _) => format!("put {many} on a new line after the closing brace"),
        (Point::Unbraced, 0) => "a body without braces stays on the same line".into(),
        (Point::Unbraced, _) => "a body without braces goes on its own line".into(),
        (Point::Item, 0) => "keep the contents on the same line".into(),
        (Point::Item, _) => "start each statement or declaration on a new line".into(),
        (Point::StartsLine, _) => format!("start a new line at {one}"),
        (Point::Continuation, LINED_UP) => "align a wrapped line with the first item".into(),
        (Point::Continuation, _) => format!("indent a wrapped line {how}"),
        (Point::WrapSide, 0) => format!(
            "when a line wraps at {}, break after it",
            signs(about, "or")
        ),
        (Point::WrapSide, _) => format!(
            "when a line wraps at {}, break before it",
            signs(about, "or")
        ),
        _ => format!("start a new line after {one}"),
    }
}

fn place_of_space(claim: &Claim, about: &[Noun]) -> String {
    let one = list(about, Noun::one, "or");
    let operators = |sort| match about.len() {
        _ if !claim.is_of_operators => one.clone(),
        _ if !claim.scope.is_empty() => signs(about, "or"),
        1 => format!("the {sort}operator {one}"),
        _ => format!("these {sort}operators: {}", signs(about, "and")),
    };
    match claim.point {
        Point::SpaceAfterKeyword => format!("before the `(` that follows {one}"),
        Point::SpaceBeforeBlock => "before the opening brace of a block".into(),
        Point::SpaceBeforeBracket => format!("before the opening {one}"),
        Point::SpaceInside => format!("just inside {}", list(about, pair, "and")),
        Point::SpaceAfterBracket => format!("after the closing {one}"),
        Point::SpaceAround => format!("around {}", operators("")),
        Point::SpaceBefore => format!("before {}", operators("")),
        Point::SpaceAfterPrefix => format!("after {}", operators("prefix ")),
        Point::SpaceBeforeSuffix => format!("before {}", operators("postfix ")),
        _ => format!("after {}", operators("")),
    }
}

fn place_of_blank_lines(claim: &Claim, about: &[Noun], scope: &[Noun]) -> String {
    let many = list(about, Noun::many, "or");
    let block = if scope.is_empty() { " of a block" } else { "" };
    match claim.point {
        Point::BlankBetween => format!("between {many}"),
        Point::BlankBetweenCommented => format!("between {many} that have a comment above them"),
        Point::BlankBefore => format!(
            "before {} that follows something of another kind",
            list(about, Noun::one, "or")
        ),
        Point::BlankAfterOpener => format!("at the start{block}"),
        _ => format!("at the end{block}"),
    }
}

/// An outcome in a few words, which also stand alone as the other way of doing a thing.
pub fn outcome_words(point: Point, outcome: i8, margins: &Margins) -> String {
    let count = u32::from(outcome.unsigned_abs());
    let is_tabbed = match margins.fill {
        Fill::Spaces => false,
        Fill::Tabs => true,
        Fill::TabsThenSpaces => point == Point::BlockIndent,
    };
    let tab = Some(margins.tab_width()).filter(|&tab| is_tabbed && count.is_multiple_of(tab));
    let distance = match tab {
        Some(tab) => spelled(count / tab, "tab"),
        None if is_tabbed => counted(count, "column"),
        None => counted(count, "space"),
    };
    match (topic(point), point, outcome) {
        (_, Point::Continuation, LINED_UP) => "aligned with the first item".into(),
        (_, Point::Continuation, _) => {
            format!("by a further {distance}").replace("further one", "further")
        }
        (_, Point::BlockIndent, 0) => "not indented".into(),
        (_, Point::BlockIndent, ..0) => format!("out by {distance}"),
        (_, Point::BlockIndent, _) => format!("by {distance}"),
        (_, Point::WrapSide, 0) => "after it".into(),
        (_, Point::WrapSide, _) => "before it".into(),
        (Topic::Spacing, ..) => spelled(count, "space"),
        (Topic::BlankLines, ..) => spelled(count, "blank line"),
        (.., 0) => "on the same line".into(),
        _ => "on a new line".into(),
    }
}

/// Prose spells small numbers out.
fn spelled(count: u32, thing: &str) -> String {
    match count {
        1 => format!("one {thing}"),
        2 => format!("two {thing}s"),
        _ => counted(count, thing),
    }
}

fn pair(opener: &Noun) -> String {
    let is_its = |it: &&(&str, _)| matches!(opener, Noun::Token(text) if text == it.0);
    (BRACKETS.iter().find(is_its)).map_or_else(|| opener.many(), |it| it.1.into())
}

/// Those that have names come first. Commas between the others would be taken for more of them.
fn signs(nouns: &[Noun], conjunction: &str) -> String {
    let is_token = |noun: &&Noun| matches!(noun, Noun::Token(_));
    let mut items = Vec::from_iter(nouns.iter().filter(|it| !is_token(it)).map(Noun::one));
    let tokens = Vec::from_iter(nouns.iter().filter(is_token).map(Noun::one));
    match (tokens.len(), conjunction) {
        (..=2, _) => items.extend(tokens),
        (_, "or") => items.push(format!("any of {}", tokens.join(" "))),
        _ => items.push(tokens.join(" ")),
    }
    listed(&items, conjunction)
}

/// The commonest of `nouns`, each in a `form`.
fn list(nouns: &[Noun], form: fn(&Noun) -> String, conjunction: &str) -> String {
    let most = match nouns.iter().all(|noun| matches!(noun, Noun::Token(_))) {
        true => MOST_KEYWORDS,
        false => MOST_NODES,
    };
    let mut items: Vec<_> = nouns.iter().map(form).collect();
    if items.len() > most + 1 {
        items.truncate(most);
        items.push("the like".into());
    }
    listed(&items, conjunction)
}
