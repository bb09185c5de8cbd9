//! Counts the corpus's answers to the questions that a style guide settles. The questions are
//! about shapes of the tree, so they can be put to any language.
//!
//! An exemplar counts for other gaps of its file that have the same tokens, nodes and outcome. A
//! question that asked about anything else would get an estimate, and not a count.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::roles::{Block, Roles};
use crate::Language;
use crate::context::{Anchor, Feature as F, KEYWORD, PUNCTUATION};
use crate::language::Kind;
use crate::learn::{Exemplar, Sample};

/// The outcome of `Point::Continuation` for a line that starts under the list's first item.
pub const LINED_UP: i8 = i8::MAX;

/// An example reads best if its lines end about here: it is whole, and it fits on a page.
const EXAMPLE_WIDTH: u16 = 44;

/// The order is that of the guide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Point {
    /// Columns from a block's header to what it holds.
    BlockIndent,
    /// Whether a block's opening bracket starts a line.
    Opener,
    /// Whether a keyword that follows a block does.
    AfterBlock,
    /// Whether an item of a block does.
    Item,
    /// Whether a keyword that opens a part of a statement does.
    StartsLine,
    /// Whether a line ends after a part of a statement.
    EndsLine,
    /// Spaces between a keyword and `(`.
    SpaceAfterKeyword,
    /// No gap is asked this: it stands for the next two where they agree.
    SpaceAround,
    SpaceBefore,
    SpaceAfter,
    /// Columns by which a wrapped line is indented further.
    Continuation,
    /// Whether a line that is wrapped at an operator or separator breaks before it.
    WrapSide,
    /// Blank lines between two items of one kind in a block.
    BlankBetween,
    /// Blank lines before an item that follows one of another kind.
    BlankBefore,
    BlankAfterOpener,
    BlankBeforeCloser,
}

/// A point, the kind of token or item that it is about (or 0), and the kind of node around it.
pub type Subject = (Point, u16, u16);

/// A gap that shows an outcome. Of two, the lesser is the better to show.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Witness {
    awkwardness: u16,
    pub file: usize,
    pub line: u32,
    pub follows_break: bool,
}

impl Witness {
    pub fn of(file: usize, exemplar: &Exemplar) -> Self {
        let (context, follows_break) = (&exemplar.context, exemplar.directive.is_break());
        let end = context[if follows_break {
            F::Here
        } else {
            F::StatementEnd
        }];
        let flaws = [
            context.touches_comment(),
            context[F::StatementLines] > 0,
            follows_break && context[F::ChildEndBelow] > 2 * EXAMPLE_WIDTH,
            // Indentation shows against the line that opens the block.
            follows_break && !context.is_fixed(F::LeftChild),
        ];
        let flaws = flaws.into_iter().filter(|&flaw| flaw).count() as u16;
        Self {
            awkwardness: end
                .abs_diff(EXAMPLE_WIDTH)
                .saturating_add(flaws * EXAMPLE_WIDTH),
            file,
            line: exemplar.line,
            follows_break,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Votes {
    pub times: usize,
    /// After a merge, those of the side with more.
    pub files: usize,
    pub example: Option<Witness>,
    last_file: Option<usize>,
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

/// The grammar's name for a kind.
pub fn name_of(language: &Language, kind: u16) -> &str {
    let mut grammars = language.grammars().iter();
    (grammars.find_map(|grammar| grammar.name_of(Kind(kind)))).unwrap_or_default()
}

pub fn poll(language: &Language, samples: &[Sample]) -> BTreeMap<Subject, Poll> {
    let roles = Roles::of(language, samples);
    let wards: Vec<_> = (samples.par_iter().enumerate())
        .fold(Ward::default, |mut ward, (file, sample)| {
            ward.count(language, &roles, file, sample);
            ward
        })
        .collect();
    let mut polls: BTreeMap<Subject, Poll> = BTreeMap::new();
    for ((subject, outcome), own) in wards.into_iter().flat_map(|ward| ward.votes) {
        let all = polls
            .entry(subject)
            .or_default()
            .entry(outcome)
            .or_default();
        all.times += own.times;
        all.files += own.files;
        all.example = all.example.into_iter().chain(own.example).min();
    }
    polls
}

/// The votes of some files. How the files are shared out makes no difference to the sum.
#[derive(Default)]
struct Ward {
    votes: FxHashMap<(Subject, i8), Votes>,
    /// The opening bracket that each kind of token is, if any.
    brackets: FxHashMap<u16, Option<char>>,
}

impl Ward {
    fn count(&mut self, language: &Language, roles: &Roles, file: usize, sample: &Sample) {
        // The gaps before a file's first code are in no node.
        for exemplar in (sample.exemplars.iter()).filter(|it| it.context[F::Node] != 0) {
            let right = exemplar.context[F::Right];
            let bracket = *self.brackets.entry(right).or_insert_with(|| {
                let name = name_of(language, right).parse().ok();
                name.filter(|&name| "([{".contains(name))
            });
            let answers = [
                indent_answer(exemplar, roles),
                break_answer(exemplar, roles),
                space_answer(exemplar, bracket, roles),
                blank_answer(exemplar),
            ];
            let wraps = wrap_answers(exemplar, roles);
            let witness = Witness::of(file, exemplar);
            for (point, about, outcome) in answers.into_iter().chain(wraps).flatten() {
                let subject = (point, about, exemplar.context[F::Node]);
                let votes = self.votes.entry((subject, outcome)).or_default();
                votes.times += exemplar.count as usize;
                votes.files += usize::from(votes.last_file.replace(file) != Some(file));
                votes.example = Some(votes.example.map_or(witness, |best| best.min(witness)));
            }
        }
    }
}

/// A point, what it is about, and the outcome.
type Answer = Option<(Point, u16, i8)>;

fn indent_answer(exemplar: &Exemplar, roles: &Roles) -> Answer {
    let context = &exemplar.context;
    let from_node =
        || (exemplar.directive.offset(Anchor::NodeLine)).filter(|_| context[F::RightComment] == 0);
    let indent = match [F::Node, F::RightChild].map(|kind| roles.block(context[kind])) {
        [None, Some(Block::Bare)] => from_node(),
        [Some(Block::Bracketed), _] => exemplar.block_indent(),
        [Some(Block::Headed), _] => exemplar.block_indent().and(from_node()),
        // The other items of a bare block follow its first.
        _ => None,
    };
    Some((Point::BlockIndent, 0, indent?))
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

/// Each gap is put down to one of its tokens: the node's own, or a bracket that a child brings.
fn space_answer(exemplar: &Exemplar, bracket: Option<char>, roles: &Roles) -> Answer {
    let context = &exemplar.context;
    let spaces = exemplar.spacing().filter(|_| !context.touches_comment())? as i8;
    let own = |child, shape| context.is_fixed(child).then(|| context[shape]);
    let before = Some((Point::SpaceBefore, context[F::Right], spaces));
    match (
        own(F::LeftChild, F::LeftShape),
        own(F::RightChild, F::RightShape),
    ) {
        (Some(PUNCTUATION), Some(PUNCTUATION)) => None,
        _ if bracket.is_some() && roles.is_bracketed(context[F::RightChild]) => before,
        (Some(PUNCTUATION), _) => Some((Point::SpaceAfter, context[F::Left], spaces)),
        (Some(KEYWORD), _) if bracket == Some('(') => {
            Some((Point::SpaceAfterKeyword, context[F::Left], spaces))
        }
        (_, Some(PUNCTUATION)) => before,
        _ => bracket.and(before),
    }
}

fn break_answer(exemplar: &Exemplar, roles: &Roles) -> Answer {
    let context = &exemplar.context;
    let is_break = exemplar.breaking().filter(|_| context[F::LeftChild] != 0)? as i8;
    let is_own = context.is_fixed(F::RightChild);
    let (child, in_block) = (context[F::RightChild], context[F::InBlock] == 1);
    let follows = |shape| context.is_fixed(F::LeftChild) && context[F::LeftShape] == shape;
    let follows_block =
        roles.is_bracketed(context[F::LeftParent]) && context[F::LeftShape] == PUNCTUATION;
    let (point, about) = match context[F::RightShape] {
        _ if in_block && (is_own || follows(KEYWORD)) => return None,
        _ if in_block || roles.block(child) == Some(Block::Bare) => (Point::Item, 0),
        PUNCTUATION if roles.is_bracketed(child) => (Point::Opener, context[F::Right]),
        KEYWORD if follows_block => (Point::AfterBlock, context[F::Right]),
        // These are wraps.
        PUNCTUATION if is_own => return None,
        _ if follows(PUNCTUATION) => return None,
        KEYWORD if !is_own && !roles.is_item(child) => (Point::StartsLine, context[F::Right]),
        _ => (Point::EndsLine, context[F::LeftChild]),
    };
    Some((point, about, is_break))
}

/// A wrap is a break at an operator, a separator or an opening bracket, outside a block.
fn wrap_answers(exemplar: &Exemplar, roles: &Roles) -> [Answer; 2] {
    let (context, directive) = (&exemplar.context, &exemplar.directive);
    let is_apart = context[F::InBlock] == 1 || roles.block(context[F::RightChild]).is_some();
    if is_apart || !directive.is_break() || context.touches_comment() {
        return [None; 2];
    }
    let is_own = |child, shape| context.is_fixed(child) && context[shape] == PUNCTUATION;
    let (left, right) = (
        is_own(F::LeftChild, F::LeftShape),
        is_own(F::RightChild, F::RightShape),
    );
    let is_closer = right && context[F::AfterRightChild] == 0;
    if is_closer || !left && !right {
        return [None; 2];
    }
    let side = if right {
        Some((Point::WrapSide, context[F::Right], 1))
    } else {
        (context[F::BeforeLeftChild] != 0).then_some((Point::WrapSide, context[F::Left], 0))
    };
    // Only the first wrapped line of a list or a chain is a choice. The others follow it.
    let depth = match [Anchor::Sibling, Anchor::SecondChild].map(|at| directive.offset(at)) {
        [Some(_), _] => None,
        [_, Some(0)] => Some(LINED_UP),
        _ => directive.offset(Anchor::NodeLine).filter(|&by| by > 0),
    };
    [side, depth.map(|depth| (Point::Continuation, 0, depth))]
}
