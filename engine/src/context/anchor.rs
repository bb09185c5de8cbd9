//! The columns that a new line can be placed against.

use serde::{Deserialize, Serialize};

use super::Layout;
use super::layout::side_of;
use crate::source::Node;

/// A column given by code that is already placed. Where several explain a line equally well,
/// the one listed first is preferred, or `NodeLine` outside blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Anchor {
    /// Indent of the line on which the nearest ancestor that starts before the node starts, or
    /// the node itself if it starts a statement. So an offset means the same in any context.
    OuterLine,
    /// Indent of the line on which the node starts.
    NodeLine,
    /// Indent of the line on which the statement starts.
    StatementLine,
    /// Indent of the line on which the next such ancestor further out starts.
    SecondOuterLine,
    /// Column of the latest child of the same list or chain that started a line.
    Sibling,
    /// Indent of the line of the last code token.
    PreviousLine,
    /// Column of the node's second child: a first argument, a chain's first dot.
    SecondChild,
    /// Column of the node.
    NodeStart,
    /// Column of the token after the latest gap of the same sort in this list or chain.
    LastAlike,
    /// Column of the nearest ancestor that starts before the node.
    OuterStart,
    /// Column of the comment just before the gap.
    Comment,
    /// The left edge, where some teams put a label however deep it is.
    Margin,
}

impl Anchor {
    /// Whether it is the indent of a line, and not the column of a token.
    pub fn is_line(self) -> bool {
        self <= Self::SecondOuterLine || self == Self::PreviousLine
    }

    /// Further from the anchor than this, a line is not placed against it.
    pub fn reach(self) -> u32 {
        if self == Self::Margin { 0 } else { 24 }
    }
}

pub const ANCHORS: [Anchor; 12] = [
    Anchor::OuterLine,
    Anchor::NodeLine,
    Anchor::StatementLine,
    Anchor::SecondOuterLine,
    Anchor::Sibling,
    Anchor::PreviousLine,
    Anchor::SecondChild,
    Anchor::NodeStart,
    Anchor::LastAlike,
    Anchor::OuterStart,
    Anchor::Comment,
    Anchor::Margin,
];

/// Where a token that starts a line is placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    pub anchor: Anchor,
    /// Columns right of the anchor. Negative for a label that hangs out.
    pub offset: i8,
}

impl Layout<'_> {
    pub fn column_of(&self, position: Position) -> Option<u32> {
        self.anchor(position.anchor)?
            .checked_add_signed(position.offset.into())
    }

    /// The tokens under which the next one could be lined up.
    pub fn landmarks(&self) -> impl Iterator<Item = u32> {
        let node = self.syntax.junction(self.gap()).node;
        let outer = self.syntax.node(node.outer);
        let (own, around) = (self.progress(node), self.progress(outer));
        [own.second, node.first, around.second, outer.first]
            .into_iter()
            .filter(|&token| token != 0)
    }

    /// Whether the next token was typed in the column of an earlier one.
    pub fn was_typed_under(&self, token: u32) -> bool {
        self.file.typed[self.gap()].column == self.file.typed[token as usize].column
    }

    /// The column of an anchor for the next gap, if it has that anchor.
    pub fn anchor(&self, anchor: Anchor) -> Option<u32> {
        let gap = self.gap();
        let syntax = self.syntax;
        let junction = syntax.junction(gap);
        let node = junction.node;
        let outer = syntax.node(node.outer);
        // Outside every node, lines are placed against the margin.
        let line_of = |ancestor: &Node| match ancestor.parent {
            0 => Some(0),
            _ => Some(self.placed(ancestor.first).indent),
        };
        let column_of = |token: u32| (token != 0).then(|| self.placed(token).column);
        let progress = self.progress(node);
        // A block that no bracket opens, such as a `case` and its statements, is its own header.
        let opener = syntax.node(syntax.tokens[node.first as usize].leaf);
        let is_bare_block = node.is_block && opener.parent != junction.right.parent;
        let is_own_header = is_bare_block || outer.is_block;
        match anchor {
            Anchor::OuterLine if is_own_header => line_of(node),
            Anchor::SecondOuterLine if is_own_header => line_of(outer),
            Anchor::OuterLine => line_of(outer).filter(|_| outer.parent != 0 || node.parent == 0),
            Anchor::NodeLine => line_of(node),
            Anchor::StatementLine => line_of(syntax.node(node.statement)),
            Anchor::SecondOuterLine => {
                line_of(syntax.node(outer.outer)).filter(|_| syntax.node(outer.outer).parent != 0)
            }
            Anchor::Sibling => column_of(progress.sibling),
            Anchor::PreviousLine => Some(self.placed(junction.left.last).indent),
            Anchor::SecondChild => column_of(progress.second),
            Anchor::NodeStart => column_of(node.first),
            Anchor::LastAlike => column_of(progress.last_token[side_of(junction)]),
            Anchor::OuterStart => column_of(outer.first),
            Anchor::Margin => Some(0),
            Anchor::Comment => {
                let before = gap.checked_sub(1)?;
                (syntax.tokens[before].is_comment()).then(|| self.placed[before].column)
            }
        }
    }
}

/// Whether a column is one that someone might choose: a number of steps from the code around it, or
/// of half steps if they are wide, or right under another token. A finger seldom slips so neatly.
/// `offset` gives the column's distance from an anchor, and `step` is the indent of blocks.
pub fn is_regular(step: u8, offset: impl Fn(Anchor) -> Option<i64>) -> bool {
    let unit = i64::from(if step >= 8 { step / 2 } else { step });
    let lines = [Anchor::StatementLine, Anchor::NodeLine];
    let tokens = [
        Anchor::SecondChild,
        Anchor::NodeStart,
        Anchor::LastAlike,
        Anchor::OuterStart,
    ];
    (lines.into_iter().filter_map(&offset))
        .any(|offset| offset.checked_rem(unit).unwrap_or(offset) == 0)
        || tokens.into_iter().any(|anchor| offset(anchor) == Some(0))
}
