//! The questions that a style guide settles, and a gap's answers to them. They are about shapes of the
//! tree, so they can be put to any language.
//!
//! An exemplar counts for other gaps of its file that have the same tokens, nodes and outcome. A
//! question that asked about anything else would get an estimate, and not a count.

use super::roles::{Block, Roles};
use crate::context::{Anchor, Feature as F, KEYWORD, PUNCTUATION};
use crate::learn::{Directive, Exemplar};

/// The outcome of `Point::Continuation` for a line that starts under the list's first item.
pub const LINED_UP: i8 = i8::MAX;

/// The outcome for spaces that line up a column. It is no vote, but it spoils its line as an example.
pub const PADDED: i8 = i8::MIN;

/// A line that is lined up and also indented by one of these shows neither habit.
const USUAL_INDENTS: [i8; 3] = [2, 4, 8];

/// The order is that of the guide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Point {
    /// Columns from a block's header to what it holds.
    BlockIndent,
    /// Whether a block's opening brace starts a line.
    Opener,
    /// Whether a keyword that follows its closing brace does.
    AfterBlock,
    /// Whether a statement does that stands where others have a block.
    Unbraced,
    /// Whether an item of a block does.
    Item,
    /// Whether a keyword that opens a part of a statement does.
    StartsLine,
    /// Whether a line ends after a part of a statement.
    EndsLine,
    /// Spaces between a keyword and `(`.
    SpaceAfterKeyword,
    /// Spaces before the brace that opens a block.
    SpaceBeforeBlock,
    /// Spaces before any other opening bracket.
    SpaceBeforeBracket,
    /// Spaces just inside a pair of brackets.
    SpaceInside,
    /// Spaces after a closing bracket, where its node goes on.
    SpaceAfterBracket,
    /// No gap is asked this: it stands for the next two where they agree.
    SpaceAround,
    SpaceBefore,
    SpaceAfter,
    SpaceAfterPrefix,
    SpaceBeforeSuffix,
    /// Columns by which a wrapped line is indented further.
    Continuation,
    /// Whether a line that is wrapped at an operator or separator breaks before it.
    WrapSide,
    /// Blank lines between two items of one kind in a block.
    BlankBetween,
    /// The same, where a comment leads the second.
    BlankBetweenCommented,
    /// Blank lines before an item that follows one of another kind.
    BlankBefore,
    BlankAfterOpener,
    BlankBeforeCloser,
}

/// A point, what it is about, and the outcome.
type Answer = Option<(Point, u16, i8)>;

pub fn answers(exemplar: &Exemplar, roles: &Roles) -> impl Iterator<Item = (Point, u16, i8)> {
    let answers = [
        indent_answer(exemplar, roles),
        break_answer(exemplar, roles),
        space_answer(exemplar, roles),
        blank_answer(exemplar),
    ];
    (answers.into_iter().chain(wrap_answers(exemplar, roles))).flatten()
}

fn indent_answer(exemplar: &Exemplar, roles: &Roles) -> Answer {
    let context = &exemplar.context();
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
    let context = &exemplar.context();
    let lines = exemplar.blank_lines()? as i8;
    if context[F::InBlock] == 0 || context[F::LeftComment] != 0 || context[F::LeftChild] == 0 {
        return None;
    }
    let (item, is_commented) = (context[F::RightChild], context[F::RightComment] != 0);
    let (point, about) = match [F::LeftChild, F::RightChild].map(|it| context.is_fixed(it)) {
        [false, false] if context[F::LeftChild] != item => (Point::BlankBefore, item),
        [false, false] if is_commented => (Point::BlankBetweenCommented, item),
        [false, false] => (Point::BlankBetween, item),
        [true, false] if context[F::BeforeLeftChild] == 0 => (Point::BlankAfterOpener, 0),
        [false, true] if context[F::AfterRightChild] == 0 && !is_commented => {
            (Point::BlankBeforeCloser, 0)
        }
        _ => return None,
    };
    Some((point, about, lines))
}

/// Each gap is put down to one of its tokens: the node's own, or a bracket that a child brings.
fn space_answer(exemplar: &Exemplar, roles: &Roles) -> Answer {
    let context = &exemplar.context();
    let spaces = match exemplar.directive {
        _ if context.touches_comment() => return None,
        Directive::Padding => PADDED,
        _ => exemplar.spacing()? as i8,
    };
    // Grammars spell out `_` and `__future__`, but those stand for names.
    let own = |child, shape| {
        (context.is_fixed(child) && !roles.text(context[child]).starts_with('_'))
            .then(|| context[shape])
    };
    let (left, right) = (context[F::Left], context[F::Right]);
    let is_first = context[F::BeforeLeftChild] == 0;
    let is_last = context[F::AfterRightChild] == 0;
    let (point, about) = match (
        (own(F::LeftChild, F::LeftShape), roles.text(left)),
        (own(F::RightChild, F::RightShape), roles.text(right)),
    ) {
        ((Some(PUNCTUATION), _), (Some(PUNCTUATION), _)) => return None,
        ((Some(_), "(" | "[" | "{"), _) => (Point::SpaceInside, left),
        ((Some(_), "<"), _) if is_first => (Point::SpaceInside, left),
        (_, (Some(_), ")" | "]" | "}")) => (Point::SpaceInside, roles.opener_of(right)?),
        (_, (Some(_), ">")) if is_last => (Point::SpaceInside, roles.opener_of(right)?),
        (_, (_, "{")) if roles.is_bracketed(context[F::RightChild]) => (Point::SpaceBeforeBlock, 0),
        ((Some(_), ")" | "]" | "}"), _) => (Point::SpaceAfterBracket, left),
        ((Some(_), "," | ";" | ":"), _) => (Point::SpaceAfter, left),
        ((Some(PUNCTUATION), _), _) if is_first => (Point::SpaceAfterPrefix, left),
        ((Some(PUNCTUATION), _), _) => (Point::SpaceAfter, left),
        ((Some(KEYWORD), _), (_, "(")) => (Point::SpaceAfterKeyword, left),
        ((Some(KEYWORD), _), (None, _)) => return None,
        (_, (None, _)) if !roles.brings_bracket(context) => return None,
        (_, (_, "(" | "[" | "{") | (None, "<")) => (Point::SpaceBeforeBracket, right),
        (_, (Some(_), "," | ";" | ":")) => (Point::SpaceBefore, right),
        (_, (Some(PUNCTUATION), _)) if is_last => (Point::SpaceBeforeSuffix, right),
        (_, (Some(PUNCTUATION), _)) => (Point::SpaceBefore, right),
        _ => return None,
    };
    Some((point, about, spaces))
}

fn break_answer(exemplar: &Exemplar, roles: &Roles) -> Answer {
    let context = &exemplar.context();
    let is_break = exemplar.breaking().filter(|_| context[F::LeftChild] != 0)? as i8;
    let is_own = context.is_fixed(F::RightChild);
    let (child, in_block) = (context[F::RightChild], context[F::InBlock] == 1);
    let follows = |shape| context.is_fixed(F::LeftChild) && context[F::LeftShape] == shape;
    let [left, right] = [F::Left, F::Right].map(|token| roles.text(context[token]));
    let follows_block = roles.is_bracketed(context[F::LeftParent]) && left == "}";
    let is_clause =
        context[F::RightSize] > 0 && child != context[F::LeftChild] && !roles.is_item(child);
    let is_infix = is_own && (context[F::Preceding], context[F::Following]) == (1, 2);
    let (point, about) = match context[F::RightShape] {
        _ if in_block && (is_own || follows(KEYWORD)) => return None,
        _ if in_block || roles.block(child) == Some(Block::Bare) => (Point::Item, 0),
        _ if roles.is_bracketed(child) && right == "{" => (Point::Opener, 0),
        // Of two in a row, such as branches, the second starts with a keyword only by chance.
        KEYWORD if follows_block && child == context[F::LeftChild] => return None,
        KEYWORD if follows_block => (Point::AfterBlock, context[F::Right]),
        // What nests in its own kind, as in `else if`, is no body.
        _ if [context[F::Node], context[F::Parent]].contains(&child) => return None,
        _ if roles.is_body(context) && !is_own => (Point::Unbraced, 0),
        // Here the language leaves no choice.
        _ if roles.is_offside => return None,
        KEYWORD if roles.is_item(context[F::LeftChild]) => return None,
        // These are wraps.
        PUNCTUATION if is_own => return None,
        _ if follows(PUNCTUATION) => return None,
        _ if roles.namesake(context[F::LeftChild]) == roles.namesake(context[F::Node]) => {
            return None;
        }
        KEYWORD if is_infix || is_clause && !follows(KEYWORD) => {
            (Point::StartsLine, context[F::Right])
        }
        _ => (Point::EndsLine, context[F::LeftChild]),
    };
    Some((point, about, is_break))
}

/// A wrap is a break at an operator, a separator or an opening bracket, outside a block.
fn wrap_answers(exemplar: &Exemplar, roles: &Roles) -> [Answer; 2] {
    let (context, directive) = (&exemplar.context(), &exemplar.directive);
    let is_apart = context[F::InBlock] == 1 || roles.block(context[F::RightChild]).is_some();
    let is_labelled = roles.text(context[F::Left]) == ":" && roles.is_item(context[F::RightChild]);
    if is_apart || is_labelled || !directive.is_break() || context.touches_comment() {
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
    // A bracket has no two sides to choose from, and a mark such as `@interface` is no operator.
    let is_operator = |&(_, token, _): &(_, u16, _)| {
        !(roles.text(token)).contains(|it: char| it.is_alphabetic() || "()[]{}".contains(it))
    };
    let depth = continuation(directive).map(|depth| (Point::Continuation, 0, depth));
    [side.filter(is_operator), depth]
}

fn continuation(directive: &Directive) -> Option<i8> {
    // Only the first wrapped line of a list or a chain is a choice. The others follow it.
    if directive.offset(Anchor::Sibling).is_some() {
        return None;
    }
    let indent = directive.offset(Anchor::NodeLine);
    let is_under = |anchor| directive.offset(anchor) == Some(0);
    match indent {
        Some(..=0) => None,
        _ if !is_under(Anchor::SecondChild) && !is_under(Anchor::NodeStart) => indent,
        Some(indent) if USUAL_INDENTS.contains(&indent) => None,
        _ => Some(LINED_UP),
    }
}
