//! Counts the corpus's answers to the questions that a style guide settles. The questions are
//! about shapes of the tree, so they can be put to any language.

use std::collections::BTreeMap;

use crate::context::{Anchor, Feature as F, KEYWORD, PUNCTUATION};
use crate::learn::{Exemplar, Sample};

/// The outcome of `Point::Continuation` for a line that starts under the list's first item.
pub const LINED_UP: i8 = i8::MAX;

/// The order is that of the guide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    /// Columns from a block's header to what it holds.
    BlockIndent,
    /// Whether a block's opening bracket starts a line.
    Opener,
    /// Whether a keyword that follows a block does.
    AfterBlock,
    SpaceBefore,
    SpaceAfter,
    /// Whether a line that is wrapped at an operator or separator breaks before it.
    WrapSide,
    /// Columns by which the first wrapped line is indented further.
    Continuation,
    /// Blank lines between two items of one kind in a block.
    BlankBetween,
    /// Blank lines before an item that follows one of another kind.
    BlankBefore,
    BlankAfterOpener,
    BlankBeforeCloser,
}

/// A point, the kind of token or item that it is about (or 0), and the kind of node around it.
pub type Subject = (Point, u16, u16);

#[derive(Clone, Copy, Default)]
pub struct Votes {
    pub times: usize,
    pub files: usize,
    /// The index of a file, and a line.
    pub example: Option<(usize, u32)>,
}

impl Votes {
    /// The example of the side with more files is kept.
    pub fn merge(&mut self, other: Votes) {
        let times = self.times + other.times;
        if other.files > self.files {
            *self = other;
        }
        self.times = times;
    }
}

/// The votes for each outcome.
pub type Poll = BTreeMap<i8, Votes>;

pub fn poll(samples: &[Sample], is_block: impl Fn(u16) -> bool) -> BTreeMap<Subject, Poll> {
    let mut polls: BTreeMap<Subject, Poll> = BTreeMap::new();
    for (file, sample) in samples.iter().enumerate() {
        for exemplar in &sample.exemplars {
            let answers = [
                block_answer(exemplar),
                blank_answer(exemplar),
                space_answer(exemplar),
            ];
            let wraps = wrap_answers(exemplar, &is_block);
            for (point, about, outcome) in answers.into_iter().chain(wraps).flatten() {
                let poll = polls
                    .entry((point, about, exemplar.context[F::Node]))
                    .or_default();
                let votes = poll.entry(outcome).or_default();
                votes.times += exemplar.count as usize;
                if votes.example.is_none_or(|(last, _)| last != file) {
                    votes.files += 1;
                    votes.example = Some((file, exemplar.line));
                }
            }
        }
    }
    polls
}

/// A point, what it is about, and the outcome.
type Answer = Option<(Point, u16, i8)>;

fn block_answer(exemplar: &Exemplar) -> Answer {
    Some((Point::BlockIndent, 0, exemplar.block_indent()?))
}

fn blank_answer(exemplar: &Exemplar) -> Answer {
    let context = &exemplar.context;
    let lines = exemplar.blank_lines()? as i8;
    if context[F::InBlock] == 0 || context[F::LeftComment] != 0 || context[F::LeftChild] == 0 {
        return None;
    }
    match (
        context.is_fixed(F::LeftChild),
        context.is_fixed(F::RightChild),
    ) {
        (false, false) if context[F::LeftChild] == context[F::RightChild] => {
            Some((Point::BlankBetween, context[F::RightChild], lines))
        }
        (false, false) => Some((Point::BlankBefore, context[F::RightChild], lines)),
        (true, false) if context[F::BeforeLeftChild] == 0 => {
            Some((Point::BlankAfterOpener, 0, lines))
        }
        (false, true) if context[F::AfterRightChild] == 0 => {
            Some((Point::BlankBeforeCloser, 0, lines))
        }
        _ => None,
    }
}

/// Each gap is put down to one of its tokens: the node's own, and not one that a child brings.
fn space_answer(exemplar: &Exemplar) -> Answer {
    let context = &exemplar.context;
    let spaces = exemplar.spacing().filter(|_| !context.touches_comment())? as i8;
    let (left, right) = (context[F::LeftShape], context[F::RightShape]);
    match (
        context.is_fixed(F::LeftChild),
        context.is_fixed(F::RightChild),
    ) {
        (true, true) if left == PUNCTUATION && right == PUNCTUATION => None,
        (true, _) if left == PUNCTUATION => Some((Point::SpaceAfter, context[F::Left], spaces)),
        _ if right == PUNCTUATION => Some((Point::SpaceBefore, context[F::Right], spaces)),
        _ => None,
    }
}

fn wrap_answers(exemplar: &Exemplar, is_block: impl Fn(u16) -> bool) -> [Answer; 2] {
    let (context, directive) = (&exemplar.context, &exemplar.directive);
    let is_break = i8::from(directive.is_break());
    if context[F::InBlock] == 1 || context.touches_comment() {
        return [None; 2];
    }
    if context[F::RightShape] == PUNCTUATION && is_block(context[F::RightChild]) {
        return [Some((Point::Opener, context[F::Right], is_break)), None];
    }
    let follows_block = is_block(context[F::LeftParent]) && context[F::LeftShape] == PUNCTUATION;
    if follows_block && context[F::RightShape] == KEYWORD {
        return [Some((Point::AfterBlock, context[F::Right], is_break)), None];
    }
    let is_inner = |child, shape, beyond| {
        context.is_fixed(child) && context[shape] == PUNCTUATION && context[beyond] != 0
    };
    let side = if is_inner(F::RightChild, F::RightShape, F::AfterRightChild) {
        Some((Point::WrapSide, context[F::Right], 1))
    } else {
        is_inner(F::LeftChild, F::LeftShape, F::BeforeLeftChild).then_some((
            Point::WrapSide,
            context[F::Left],
            0,
        ))
    };
    let depth = match directive.offset(Anchor::SecondChild) {
        Some(0) => Some(LINED_UP),
        _ => directive
            .offset(Anchor::NodeLine)
            .filter(|&offset| offset > 0),
    };
    let depth = depth.filter(|_| context[F::NodeBreaks] == 0);
    [
        side.filter(|_| is_break == 1),
        depth.map(|depth| (Point::Continuation, 0, depth)),
    ]
}
