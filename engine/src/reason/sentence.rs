//! The guide's sentences, with the outcomes that the corpus voted for filled in.

use super::Topic;
use super::poll::{LINED_UP, Point};
use super::words::counted;

pub fn sentence(point: Point, about: &str, outcome: i8) -> (Topic, String) {
    let how = outcome_words(point, outcome);
    match point {
        Point::BlockIndent => (Topic::Indentation, format!("what a block holds is {how}")),
        Point::Opener => (
            Topic::Braces,
            format!("the {about} that opens a block goes {how}"),
        ),
        Point::AfterBlock => (Topic::Braces, format!("after a block, {about} goes {how}")),
        Point::SpaceBefore => (Topic::Spacing, format!("{how} before {about}")),
        Point::SpaceAfter => (Topic::Spacing, format!("{how} after {about}")),
        Point::WrapSide => (
            Topic::Wrapping,
            format!("a line that is wrapped at {about} breaks {how}"),
        ),
        Point::Continuation => (Topic::Wrapping, format!("a wrapped line is {how}")),
        Point::BlankBetween => (
            Topic::BlankLines,
            format!("{how} between {about} and another of its kind"),
        ),
        Point::BlankBefore => (
            Topic::BlankLines,
            format!("{how} before {about} that follows something else"),
        ),
        Point::BlankAfterOpener => (Topic::BlankLines, format!("{how} at the start of a block")),
        Point::BlankBeforeCloser => (Topic::BlankLines, format!("{how} at the end of a block")),
    }
}

pub fn outcome_words(point: Point, outcome: i8) -> String {
    let count = u32::from(outcome.unsigned_abs());
    match (point, outcome) {
        (Point::Continuation, LINED_UP) => "lined up under the first item".into(),
        (Point::Continuation, _) => format!("indented by {} more", counted(count, "column")),
        (Point::BlockIndent, 0) => "not indented".into(),
        (Point::BlockIndent, ..0) => format!("set out by {}", counted(count, "column")),
        (Point::BlockIndent, _) => format!("indented by {}", counted(count, "column")),
        (Point::Opener | Point::AfterBlock, 0) => "on the same line".into(),
        (Point::Opener | Point::AfterBlock, _) => "on a new line".into(),
        (Point::WrapSide, 0) => "after it".into(),
        (Point::WrapSide, _) => "before it".into(),
        (Point::SpaceBefore | Point::SpaceAfter, _) => counted(count, "space"),
        (
            Point::BlankBetween
            | Point::BlankBefore
            | Point::BlankAfterOpener
            | Point::BlankBeforeCloser,
            _,
        ) => counted(count, "blank line"),
    }
}

pub fn capitalised(mut text: String) -> String {
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}
