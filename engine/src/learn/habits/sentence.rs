//! The guide's sentences, with the outcomes that the corpus voted for filled in.

use super::Topic;
use super::poll::{LINED_UP, Point};
use crate::learn::{Fill, Margins};
use crate::words::{counted, listed, noun, plural};

/// How many keywords, and how many kinds of node, one sentence names.
const MOST_TOKENS: usize = 12;
const MOST_NODES: usize = 4;

/// A grammar's name for a kind.
pub struct Name<'a> {
    pub text: &'a str,
    /// Whether it is the very text of a token.
    pub is_token: bool,
}

/// `scope` has the nodes in which it holds, and is empty for a general rule. `how` is the outcome.
pub fn sentence(point: Point, about: &[Name], scope: &[Name], how: &str) -> (Topic, String) {
    let (one, many) = (list(about, noun, "or"), list(about, plural, "and"));
    let (topic, rule) = match point {
        Point::BlockIndent => (Topic::Indentation, format!("what a block holds is {how}")),
        Point::Opener => (
            Topic::Braces,
            format!("the {one} that opens a block goes {how}"),
        ),
        Point::AfterBlock => (Topic::Braces, format!("after a block, {one} goes {how}")),
        Point::Item => (Topic::Braces, format!("each item of a block goes {how}")),
        Point::StartsLine => (Topic::Braces, format!("{one} goes {how}")),
        Point::EndsLine => (Topic::Braces, format!("what follows {one} goes {how}")),
        Point::SpaceAfterKeyword => (
            Topic::Spacing,
            format!("{how} before the `(` that follows {one}"),
        ),
        Point::SpaceAround => (Topic::Spacing, format!("{how} on either side of {many}")),
        Point::SpaceBefore => (Topic::Spacing, format!("{how} before {many}")),
        Point::SpaceAfter => (Topic::Spacing, format!("{how} after {many}")),
        Point::Continuation => (Topic::Wrapping, format!("a wrapped line is {how}")),
        Point::WrapSide => (
            Topic::Wrapping,
            format!("a line that is wrapped at {one} breaks {how}"),
        ),
        Point::BlankBetween => (
            Topic::BlankLines,
            format!("{how} between two {}", list(about, plural, "or")),
        ),
        Point::BlankBefore => (
            Topic::BlankLines,
            format!("{how} before {one}, after something of another kind"),
        ),
        Point::BlankAfterOpener => (Topic::BlankLines, format!("{how} at the start of a block")),
        Point::BlankBeforeCloser => (Topic::BlankLines, format!("{how} at the end of a block")),
    };
    let mut text = match scope {
        [] => format!("{rule}."),
        _ => format!("In {}, {rule}.", list(scope, plural, "and")),
    };
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    (topic, text)
}

pub fn outcome_words(point: Point, outcome: i8, margins: &Margins) -> String {
    use Point::*;
    let count = u32::from(outcome.unsigned_abs());
    let is_tabbed = match margins.fill {
        Fill::Spaces => false,
        Fill::Tabs => true,
        Fill::TabsThenSpaces => point == BlockIndent,
    };
    let tab = Some(margins.tab_width()).filter(|&tab| is_tabbed && count.is_multiple_of(tab));
    let distance = match tab {
        Some(tab) => counted(count / tab, "tab"),
        None => counted(count, "column"),
    };
    match (point, outcome) {
        (Continuation, LINED_UP) => "lined up under the first item".into(),
        (Continuation, _) => format!("indented by {distance} more"),
        (BlockIndent, 0) => "not indented".into(),
        (BlockIndent, ..0) => format!("set out by {distance}"),
        (BlockIndent, _) => format!("indented by {distance}"),
        (Opener | AfterBlock | Item | StartsLine | EndsLine, 0) => "on the same line".into(),
        (Opener | AfterBlock | Item | StartsLine | EndsLine, _) => "on a new line".into(),
        (WrapSide, 0) => "after it".into(),
        (WrapSide, _) => "before it".into(),
        (SpaceAfterKeyword | SpaceAround | SpaceBefore | SpaceAfter, _) => counted(count, "space"),
        (BlankBetween | BlankBefore | BlankAfterOpener | BlankBeforeCloser, _) => {
            counted(count, "blank line")
        }
    }
}

/// The commonest of `names`, with each kind of node put as `node` puts it.
fn list(names: &[Name], node: fn(&str) -> String, conjunction: &str) -> String {
    let most = match names.iter().all(|name| name.is_token) {
        true => MOST_TOKENS,
        false => MOST_NODES,
    };
    let words = |name: &Name| match name.is_token {
        true => format!("`{}`", name.text),
        false => node(name.text),
    };
    let mut items: Vec<_> = names.iter().map(words).collect();
    // Commas between marks would be taken for more of them.
    let is_mark = |name: &Name| name.is_token && !name.text.contains(char::is_alphabetic);
    if items.len() > 2 && names.iter().all(is_mark) {
        return format!("any of {}", items.join(" "));
    }
    if items.len() > most + 1 {
        items.truncate(most);
        items.push("the like".into());
    }
    listed(&items, conjunction)
}
