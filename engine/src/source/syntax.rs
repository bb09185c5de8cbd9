//! A parsed file as two flat arrays, so that nothing has to recurse or climb the tree.

use std::ops::Range;

use super::line_start;
use super::mask::Mask;
use crate::language::{Grammar, Keep, Kind};

/// An index into the nodes. Node 0 is "none": it has no kind, and is its own parent and sibling.
pub type NodeId = u32;

/// A leaf of the tree, or a comment. Gap `i` is the whitespace before token `i`.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Token {
    pub kind: Kind,
    /// A hash of the text; for a comment, of how it opens.
    pub word: u16,
    pub start: u32,
    pub end: u32,
    /// None for a comment: comments are no part of the tree.
    pub leaf: NodeId,
    /// The largest node that starts with this token or, for a comment, with the next code token.
    pub opens: NodeId,
}

impl Token {
    pub fn is_comment(&self) -> bool {
        self.leaf == 0
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Node {
    pub kind: Kind,
    /// A hash of the name that the parent has for this child.
    pub field: u16,
    /// Whether the children are statements or members.
    pub is_block: bool,
    pub parent: NodeId,
    pub previous: NodeId,
    pub next: NodeId,
    /// Place among the parent's children.
    pub index: u32,
    pub children: u32,
    /// First and last code token.
    pub first: u32,
    pub last: u32,
    /// The second child's kind: the operator, in a link of a chain.
    pub second: Kind,
    /// The last link of the chain (`a.b().c()`, `x && y && z`) that this is a link of, or itself.
    pub chain: NodeId,
    /// How many links of its chain this node spans.
    pub links: u32,
    /// The nearest ancestor that starts at an earlier token, or is an indented block.
    pub outer: NodeId,
    /// The nearest child of a block that holds this node, or is it.
    pub statement: NodeId,
}

/// Where a gap sits in the tree: between two children of the lowest node that spans it.
#[derive(Clone, Copy)]
pub struct Junction<'a> {
    pub node: &'a Node,
    pub left: &'a Node,
    pub right: &'a Node,
}

/// What the indent before a token must be. The numbers are earlier tokens that start statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// It is free: the token starts no statement.
    Free,
    Margin,
    /// That of the block's first statement.
    Like(u32),
    /// More than that of the block's header.
    Under(u32),
}

pub struct Syntax<'a> {
    pub text: &'a str,
    pub grammar: &'a Grammar,
    pub tokens: Vec<Token>,
    /// Parents come before their children.
    pub nodes: Vec<Node>,
    /// For each gap, how much of it the language needs as typed.
    pub keeps: Vec<Keep>,
    /// For each gap, whether it must keep its number of line breaks.
    pub pinned: Vec<bool>,
    /// Where the parser was shown other text, in order.
    pub(super) masks: Vec<Mask>,
    /// For each gap, what the language needs of its indent. Empty if it needs nothing.
    pub levels: Vec<Level>,
}

impl<'a> Syntax<'a> {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    #[inline]
    pub fn token_text(&self, index: usize) -> &'a str {
        let token = &self.tokens[index];
        &self.text[token.start as usize..token.end as usize]
    }

    /// The text before a token; one past the last token, the text that ends the file.
    #[inline]
    pub fn gap_text(&self, index: usize) -> &'a str {
        let start = index.checked_sub(1).map_or(0, |left| self.tokens[left].end);
        let end = (self.tokens.get(index)).map_or(self.text.len(), |token| token.start as usize);
        &self.text[start as usize..end]
    }

    pub fn touches_comment(&self, gap: usize) -> bool {
        self.tokens[gap].is_comment() || gap > 0 && self.tokens[gap - 1].is_comment()
    }

    /// Whether a token is a comment of several lines that opens the file, and that no tool would read
    /// otherwise for a blank line below it.
    pub fn is_file_header(&self, token: usize) -> bool {
        token == 0
            && self.tokens[0].is_comment()
            && super::has_break(self.token_text(0))
            && !self.grammar.definition.touching_comments_are_docs
    }

    pub fn junction(&self, gap: usize) -> Junction<'_> {
        let right = self.node(self.tokens[gap].opens);
        Junction {
            node: self.node(right.parent),
            left: self.node(right.previous),
            right,
        }
    }

    /// Whether no bracket opens a block, as with a `case` and its statements.
    pub fn is_bare(&self, block: &Node) -> bool {
        let first = self.node(self.tokens[block.first as usize].leaf);
        !first.kind.is_fixed() || !std::ptr::eq(self.node(first.parent), block)
    }

    /// The first token of the statement that goes on across this gap, if one does.
    pub fn continued_statement(&self, gap: usize) -> Option<usize> {
        let node = self.junction(gap).node;
        (!node.is_block && node.statement != 0).then(|| self.node(node.statement).first as usize)
    }

    /// What the parser should make of another layout of the same tokens, given where each is.
    pub fn moved<'b>(&self, text: &'b str, spans: &[Range<u32>]) -> Syntax<'b>
    where
        'a: 'b,
    {
        let moved = |(&token, span): (&Token, &Range<u32>)| Token {
            start: span.start,
            end: span.end,
            ..token
        };
        Syntax {
            text,
            grammar: self.grammar,
            tokens: self.tokens.iter().zip(spans).map(moved).collect(),
            nodes: self.nodes.clone(),
            keeps: self.keeps.clone(),
            pinned: self.pinned.clone(),
            masks: self.masks_in(text),
            levels: self.levels.clone(),
        }
    }

    /// Whether two readings of one text agree in all that formatting goes by.
    pub fn reads_like(&self, other: &Self) -> bool {
        (&self.tokens, &self.nodes) == (&other.tokens, &other.nodes)
            && (&self.keeps, &self.levels) == (&other.keeps, &other.levels)
            && self.pinned == other.pinned
    }

    /// Fills in what follows from parents and siblings, once all nodes are there.
    pub(super) fn link(&mut self) {
        for id in (1..self.nodes.len()).rev() {
            let node = self.nodes[id];
            self.tokens[node.first as usize].opens = id as NodeId;
            if node.parent != 0 && node.index == 0 && self.continues_chain(&node) {
                self.nodes[node.parent as usize].links = node.links + 1;
            }
        }
        // Such a block starts with its first statement, which must not be placed unlike the others.
        let offside = self.grammar.definition.offside;
        let is_indented = |node: &Node| offside && node.is_block && node.parent != 0;
        for id in 1..self.nodes.len() {
            let node = self.nodes[id];
            let parent = *self.node(node.parent);
            let is_link = node.index == 0 && self.continues_chain(&node);
            self.nodes[id] = Node {
                chain: if is_link { parent.chain } else { id as NodeId },
                outer: if node.index == 0 && !is_indented(&parent) {
                    parent.outer
                } else {
                    node.parent
                },
                statement: if parent.is_block {
                    id as NodeId
                } else {
                    parent.statement
                },
                ..node
            };
        }
        let mut opens = 0;
        for token in self.tokens.iter_mut().rev() {
            if token.is_comment() {
                token.opens = opens;
            }
            opens = token.opens;
        }
    }

    fn continues_chain(&self, first_child: &Node) -> bool {
        first_child.second.is_fixed() && first_child.second == self.node(first_child.parent).second
    }

    pub(super) fn keep(&mut self, gaps: Range<usize>, keep: Keep) {
        let end = gaps.end.min(self.keeps.len());
        for kept in &mut self.keeps[gaps.start.min(end)..end] {
            *kept = keep.max(*kept);
        }
    }

    /// Keeps the lines as they are across some gaps, blank lines too.
    pub(super) fn pin(&mut self, gaps: Range<usize>) {
        let end = gaps.end.min(self.pinned.len());
        self.pinned[gaps.start.min(end)..end].fill(true);
        self.keep(gaps, Keep::Line);
    }

    /// Whether this gap is empty, and must stay so. It is an exemplar all the same.
    pub fn keeps_touching(&self, gap: usize) -> bool {
        self.keeps[gap] == Keep::Touch && self.gap_text(gap).is_empty()
    }

    /// Whether a line that breaks at this gap must do so, and one that does not must not.
    pub fn keeps_line(&self, gap: usize) -> bool {
        self.keeps[gap] >= Keep::Line
    }

    pub fn level(&self, gap: usize) -> Level {
        self.levels.get(gap).copied().unwrap_or(Level::Free)
    }

    /// The column for a token that starts a line: the one that is `wanted`, if it may have that.
    pub fn level_column(
        &self,
        gap: usize,
        column_of: impl Fn(u32) -> u32,
        wanted: impl FnOnce() -> u32,
    ) -> u32 {
        match self.level(gap) {
            Level::Free => wanted(),
            Level::Margin => 0,
            Level::Like(first) => column_of(first),
            Level::Under(header) => {
                let depth = self.indent(gap).len() - self.indent(header as usize).len();
                let (least, wanted) = (column_of(header), wanted());
                if wanted > least {
                    wanted
                } else {
                    least + depth as u32
                }
            }
        }
    }

    /// The tokens that start statements in the block that starts at `first`, at any depth. They
    /// can only move together.
    pub fn block_lines(&self, first: usize) -> impl Iterator<Item = usize> {
        let depth = self.indent(first).len();
        (first..self.levels.len())
            .filter(|&gap| self.levels[gap] != Level::Free)
            .take_while(move |&gap| self.indent(gap).len() >= depth)
    }

    /// A form feed sets the count back.
    pub(super) fn indent(&self, gap: usize) -> &'a str {
        let blanks = self.gap_text(gap);
        let line = &blanks[line_start(blanks)..];
        line.rsplit('\x0c').next().unwrap_or(line)
    }
}
