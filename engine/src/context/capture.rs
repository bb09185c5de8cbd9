//! Computes each feature of a gap.

use super::layout::side_of;
use super::role::{mirrored_gap, role_of};
use super::{Context, Feature as F, KEYWORD, Layout, PUNCTUATION};
use crate::source::{Junction, Node, Syntax, Token};

/// Columns beyond this are all simply far too long.
const MAX_COLUMN: u32 = 400;

/// Counts above this tell no more than it does.
const MAX_COUNT: u32 = 12;

impl Context {
    /// Only the features of the fine key.
    #[inline(always)]
    pub fn of_junction(syntax: &Syntax, gap: usize) -> Self {
        let Junction { node, left, right } = syntax.junction(gap);
        let token = |child, index| token_of(syntax, child, index);
        let comment = |index: usize| {
            let token = syntax.tokens.get(index).filter(|token| token.is_comment());
            token.map_or(0, |token| token.word)
        };
        let mut context = Self::default();
        context[F::Left] = token(left, left.last).kind.0;
        context[F::Right] = token(right, right.first).kind.0;
        context[F::LeftComment] = comment(gap.wrapping_sub(1));
        context[F::RightComment] = comment(gap);
        context[F::Node] = node.kind.0;
        context[F::InShortBlock] = (node.is_block && node.children == 3 && node.parent != 0).into();
        context[F::LeftChild] = left.kind.0;
        context[F::RightChild] = right.kind.0;
        context
    }

    /// The features up to `Statement`, which need no layout. They alone decide spacing, so that
    /// widths can be known before any line is broken.
    pub fn of_syntax(syntax: &Syntax, gap: usize) -> Self {
        let junction = syntax.junction(gap);
        let (node, left, right) = (junction.node, junction.left, junction.right);
        let chain = syntax.node(node.chain);
        let parent = syntax.node(chain.parent);
        let token = |child, index| token_of(syntax, child, index);
        let shape = |index: u32| {
            let token = &syntax.tokens[index as usize];
            let is_word = syntax.text.as_bytes()[token.start as usize].is_ascii_alphabetic();
            match (token.kind.is_fixed(), is_word) {
                (false, _) => 0,
                (true, false) => PUNCTUATION,
                (true, true) => KEYWORD,
            }
        };
        let role = |index: u32| role_of(syntax, index as usize) as u16;
        let parent_kind = |leaf| syntax.node(syntax.node(leaf).parent).kind.0;
        let (before, after) = (token(left, left.last), token(right, right.first));

        let mut context = Self::of_junction(syntax, gap);
        context[F::BeforeLeft] = token(left, left.last.wrapping_sub(1)).kind.0;
        context[F::AfterRight] = token(right, right.first + 1).kind.0;
        context[F::LeftParent] = parent_kind(before.leaf);
        context[F::RightParent] = parent_kind(after.leaf);
        context[F::InBlock] = node.is_block.into();
        context[F::LeftShape] = shape(left.last);
        context[F::RightShape] = shape(right.first);
        context[F::LeftRole] = role(left.last);
        context[F::RightRole] = role(right.first);
        context[F::LeftIsBlock] = left.is_block.into();
        context[F::RightIsBlock] = right.is_block.into();
        let closed = syntax.node(syntax.node(before.leaf).parent);
        let closes = before.kind.is_fixed() && closed.last == left.last;
        context[F::AfterBlock] = (closes && closed.is_block).into();
        context[F::LeftField] = left.field;
        context[F::RightField] = right.field;
        context[F::Parent] = parent.kind.0;
        context[F::Field] = chain.field;
        context[F::Grandparent] = syntax.node(parent.parent).kind.0;
        context[F::BeforeLeftChild] = syntax.node(left.previous).kind.0;
        context[F::AfterRightChild] = syntax.node(right.next).kind.0;
        context
    }

    /// The same context once the gap that it mirrors has so many spaces.
    pub fn mirroring(mut self, spaces: Option<u32>) -> Self {
        self[F::Mirror] = spaces.map_or(0, |spaces| 1 + spaces.min(1) as u16);
        self
    }
}

impl Layout<'_> {
    /// Every feature of the next gap.
    pub fn context(&self) -> Context {
        let mirrored = mirrored_gap(self.syntax, self.gap());
        let mut context = Context::of_syntax(self.syntax, self.gap())
            .mirroring(mirrored.map(|gap| self.widths.spaces(gap)));
        context[F::AfterLeader] = self.is_after_leader().into();
        context[F::MirrorBreak] =
            mirrored.map_or(0, |gap| 1 + u16::from(self.placed[gap].starts_line));
        self.add_shape(&mut context);
        self.add_columns(&mut context);
        self.add_history(&mut context);
        context
    }

    /// The same for choosing a line's start. A comment that goes along with its code has no say in that.
    pub fn line_context(&self) -> Context {
        let (mut context, gap) = (self.context(), self.gap());
        if self.syntax.is_before_label(gap) || self.syntax.is_after_remark(gap) {
            for feature in [F::LeftComment, F::RightComment, F::AfterRemark] {
                context[feature] = 0;
            }
        }
        context
    }

    /// Whether the last token is a keyword or a sign that starts its line.
    pub fn is_after_leader(&self) -> bool {
        let starts_line = self.placed.last().is_some_and(|placed| placed.starts_line);
        starts_line && self.syntax.tokens[self.gap() - 1].kind.is_fixed()
    }

    fn add_shape(&self, context: &mut Context) {
        let syntax = self.syntax;
        let junction = syntax.junction(self.gap());
        let (node, left, right) = (junction.node, junction.left, junction.right);
        let chain = syntax.node(node.chain);
        let token = |index: u32| {
            syntax
                .tokens
                .get(index as usize)
                .copied()
                .unwrap_or_default()
        };
        let pairs = (left.first..=left.last).zip(right.first..=right.last);
        let shared = (pairs.take(MAX_COUNT as usize))
            .take_while(|&(one, other)| token(one).word == token(other).word);

        context[F::Statement] = syntax.node(node.statement).kind.0;
        context[F::Outer] = syntax.node(node.outer).kind.0;
        context[F::AfterNode] = token(chain.last + 1).kind.0;
        context[F::Preceding] = count(right.index);
        context[F::Following] = count(node.children - right.index);
        context[F::Links] = count(chain.links);
        context[F::LinksAfter] = count(chain.links - node.links);
        context[F::LeftWord] = token(left.last).word;
        context[F::RightWord] = token(right.first).word;
        context[F::AfterRightWord] = token(right.first + 1).word;
        context[F::LeftChildWord] = token((left.first + 1).min(left.last)).word;
        context[F::BeforeNodeWord] = token(node.first.wrapping_sub(1)).word;
        context[F::SharedPrefix] = shared.count() as u16;
        context[F::LeftSize] = magnitude(left.last - left.first);
        context[F::RightSize] = magnitude(right.last - right.first);
        context[F::RightIsTall] = self.widths.is_tall(right).into();
        context[F::NodeIsTall] = self.widths.is_tall(chain).into();
        context[F::WidestChild] = magnitude(self.widths.widest_child(right.parent));
    }

    fn add_columns(&self, context: &mut Context) {
        let (syntax, widths, gap) = (self.syntax, self.widths, self.gap());
        let junction = syntax.junction(gap);
        let chain = syntax.node(junction.node.chain);
        let statement = syntax.node(junction.node.statement);
        let indent = self.placed.last().map_or(0, |placed| placed.indent);
        let start = self.column.saturating_add(widths.spaces(gap));
        let end = |from: u32, first: usize, last: usize| {
            from.saturating_add(widths.span(first, last))
                .min(MAX_COLUMN) as u16
        };
        let unbroken =
            |node: &Node, last| end(self.placed(node.first).column, node.first as usize, last);
        // A separator is never the last thing worth fitting: measure it with what it leads.
        let leads = junction.right.kind.is_fixed() && junction.right.next != 0;
        let child = if leads {
            syntax.node(junction.right.next)
        } else {
            junction.right
        };
        let child_end = widths.with_closers(syntax, child);
        let chain_end = widths.with_closers(syntax, chain);

        context[F::Here] = self.column.min(MAX_COLUMN) as u16;
        context[F::ChildEnd] = end(start, gap, child_end);
        context[F::NodeEnd] = end(start, gap, widths.with_closers(syntax, junction.node));
        context[F::ChainEnd] = end(start, gap, chain_end);
        context[F::StatementEnd] = end(start, gap, usize::MAX);
        context[F::HeadEnd] = end(start, gap, widths.next_opener(gap).min(chain_end));
        context[F::ChainEndBelow] = end(indent, gap, chain_end);
        context[F::ChildEndBelow] = end(indent, gap, child_end);
        context[F::UnbrokenEnd] = unbroken(chain, chain_end);
        context[F::UnbrokenStatementEnd] = unbroken(statement, usize::MAX);
        context[F::LineLength] = magnitude(self.column.saturating_sub(indent));
    }

    fn add_history(&self, context: &mut Context) {
        let syntax = self.syntax;
        let junction = syntax.junction(self.gap());
        let (node, left) = (junction.node, junction.left);
        let outer = syntax.node(node.outer);
        let here = self.placed(left.last);
        let start = self.placed(node.first);
        let statement = self.placed(syntax.node(node.statement).first);
        let progress = self.progress(node);
        let side = side_of(junction);
        let deeper = |indent: u32| indent.saturating_sub(statement.indent).min(32) as u16;
        let before_left = syntax.tokens.get((left.first as usize).wrapping_sub(1));

        let trails = self.placed.last().is_some_and(|placed| !placed.starts_line);
        if trails && context[F::LeftComment] != 0 && self.file.typed[self.gap()].gap.is_break() {
            (context[F::LeftComment], context[F::AfterRemark]) = (0, 1);
        }
        context[F::LeftStartsLine] = here.starts_line.into();
        context[F::NodeStartsLine] = start.starts_line.into();
        context[F::OuterStartsLine] = self.placed(outer.first).starts_line.into();
        context[F::NodeBreaks] = progress.breaks.min(3) as u16;
        context[F::OuterBreaks] = self.progress(outer).breaks.min(2) as u16;
        context[F::LeftLines] = magnitude(here.line - self.placed(left.first).line);
        context[F::StatementLines] = here.line.saturating_sub(statement.line).min(3) as u16;
        context[F::FirstAlike] = progress.first[side].into();
        context[F::LastAlike] = progress.last[side].into();
        context[F::RowLength] = match progress.breaks {
            0 => 0,
            _ => (progress.row.cmp(&progress.last_row) as i8 + 2) as u16,
        };
        context[F::LeftHadComment] = before_left.is_some_and(|token| token.is_comment()).into();
        context[F::Continuation] = deeper(here.indent);
        context[F::NodeContinuation] = deeper(start.indent);
        context[F::NodeColumn] = magnitude(start.column.saturating_sub(start.indent));
    }
}

/// A token at the edge of a child, or none if there is no such child.
fn token_of(syntax: &Syntax, child: &Node, index: u32) -> Token {
    let token = syntax.tokens.get(index as usize);
    token
        .filter(|_| child.kind.0 != 0)
        .copied()
        .unwrap_or_default()
}

fn count(value: u32) -> u16 {
    value.min(MAX_COUNT) as u16
}

/// Two steps for each doubling, up to 255.
fn magnitude(value: u32) -> u16 {
    let value = value.min(255) + 1;
    (value * value).ilog2() as u16
}
