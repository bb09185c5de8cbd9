//! What each line of a file hangs from, by its tree alone.

use rustc_hash::FxHashMap;

use crate::source::{Node, NodeId, SourceFile};

/// Links that are climbed to find the start of a chain. Bounded, so that deep nesting costs nothing.
const MOST_LINKS: usize = 32;

/// What a line is to the node around it. An offset means nothing in another role.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    /// It stands outside every node.
    Top,
    /// A statement or a member.
    Item,
    Closer,
    /// It goes on with a statement, and may start with a sign or a keyword of this kind.
    Continuation(Option<u16>),
}

impl Role {
    pub fn is_in_block(self) -> bool {
        matches!(self, Self::Top | Self::Item)
    }
}

/// A line is known by the token that starts it.
pub struct Shape<'a> {
    pub file: &'a SourceFile<'a>,
    /// For each token, its line.
    line_of: Vec<u32>,
    /// The lines of code of each group.
    members: FxHashMap<NodeId, Vec<usize>>,
}

impl<'a> Shape<'a> {
    pub fn of(file: &'a SourceFile<'a>) -> Self {
        let mut shape = Self {
            file,
            line_of: Vec::with_capacity(file.typed.len()),
            members: FxHashMap::default(),
        };
        let mut line = 0;
        for (token, typed) in file.typed.iter().enumerate() {
            if typed.gap.is_break() {
                line = token;
                if !shape.is_comment(token) {
                    let group = shape.group(token);
                    shape.members.entry(group).or_default().push(token);
                }
            }
            shape.line_of.push(line as u32);
        }
        shape
    }

    pub fn lines(&self) -> impl Iterator<Item = usize> + use<'a> {
        let typed = &self.file.typed;
        (0..typed.len()).filter(|&token| typed[token].gap.is_break())
    }

    pub fn line_of(&self, token: usize) -> usize {
        self.line_of[token] as usize
    }

    /// The tokens of a line, with all that follow one of several lines.
    pub fn tokens(&self, line: usize) -> std::ops::Range<usize> {
        let count = self.line_of[line..].iter();
        line..line + count.take_while(|&&it| it as usize == line).count()
    }

    pub fn column(&self, token: usize) -> u32 {
        self.file.typed[token].column
    }

    /// Of the line that a token is on. No token stands for the margin.
    pub fn indent(&self, token: Option<usize>) -> u32 {
        token.map_or(0, |token| self.column(self.line_of(token)))
    }

    pub fn is_comment(&self, token: usize) -> bool {
        self.file.syntax.tokens[token].is_comment()
    }

    /// The block, list or chain that a line is in, or 0 at the top.
    pub fn group(&self, line: usize) -> NodeId {
        let node = self.file.syntax.junction(line).node;
        match node.parent == 0 {
            true => 0,
            false => node.chain,
        }
    }

    /// The lines of code in the same group, and so the line itself unless it is a comment.
    pub fn siblings(&self, line: usize) -> &[usize] {
        (self.members.get(&self.group(line))).map_or(&[], Vec::as_slice)
    }

    /// The line of code before a line in its group, if it has the same role.
    pub fn sibling_above(&self, line: usize) -> Option<usize> {
        let siblings = self.siblings(line);
        let above = siblings[..siblings.partition_point(|&it| it < line)].last();
        above
            .copied()
            .filter(|&it| self.role(it) == self.role(line))
    }

    pub fn role(&self, line: usize) -> Role {
        let junction = self.file.syntax.junction(line);
        let sign = Some(junction.right.kind).filter(|it| it.is_fixed() && !self.is_comment(line));
        if junction.node.parent == 0 {
            Role::Top
        } else if sign.is_some() && junction.right.next == 0 && self.is_closer(line) {
            Role::Closer
        } else if junction.node.is_block {
            Role::Item
        } else {
            Role::Continuation(sign.map(|kind| kind.0))
        }
    }

    fn is_closer(&self, token: usize) -> bool {
        (self.file.syntax.token_text(token)).ends_with([')', ']', '}', '>'])
    }

    /// The token on whose line a line hangs. A block hangs from its header, unless it is known to
    /// hang from the line `of_opener`.
    pub fn anchor(&self, line: usize, of_opener: bool) -> Option<usize> {
        let syntax = &self.file.syntax;
        let node = syntax.junction(line).node;
        let (first, outer) = (node.first as usize, syntax.node(node.outer));
        let has_header =
            node.is_block && self.line_of(first) != first && !outer.is_block && outer.parent != 0;
        (node.parent != 0).then_some(match has_header && !of_opener {
            true => outer.first as usize,
            false => first,
        })
    }

    /// Whether a line's block closes level with the line that opens it, and not with its header. That
    /// is so for a lambda whose header is all of the chain before it.
    pub fn hangs_from_opener(&self, line: usize) -> bool {
        let last = self.file.syntax.junction(line).node.last as usize;
        let is_level = |of_opener| self.column(last) == self.indent(self.anchor(line, of_opener));
        self.line_of(last) == last && is_level(true) && !is_level(false)
    }

    /// The tokens that a line could be aligned under, each in a slot that means the same in any file:
    /// a comment after code, and then the second child and the start of its node, and of the one
    /// around that.
    pub fn marks(&self, line: usize) -> [Option<usize>; 5] {
        let syntax = &self.file.syntax;
        let remark =
            (line.checked_sub(1)).filter(|&it| self.is_comment(it) && self.is_comment(line));
        let node = syntax.junction(line).node;
        let of = |node: &Node| match node.is_block || node.parent == 0 {
            true => [None; 2],
            false => [self.second_child(node), Some(node.first as usize)],
        };
        let [second, first] = of(node);
        let [outer_second, outer_first] = first.map_or([None; 2], |_| of(syntax.node(node.outer)));
        [remark, second, first, outer_second, outer_first].map(|it| it.filter(|&mark| mark < line))
    }

    /// In a chain, that of its first link.
    fn second_child(&self, node: &Node) -> Option<usize> {
        let syntax = &self.file.syntax;
        let leaf = syntax.node(syntax.tokens[node.first as usize].leaf);
        let climb = std::iter::successors(Some(leaf), |it| Some(syntax.node(it.parent)));
        let first =
            (climb.take(MOST_LINKS)).find(|it| syntax.node(it.parent).chain == node.chain)?;
        (first.next != 0).then(|| syntax.node(first.next).first as usize)
    }

    /// The column at which most items of a line's block stand. Of two that are as common, the deeper.
    pub fn level(&self, line: usize) -> Option<u32> {
        let items = self.siblings(line).iter();
        let items = items.filter(|&&it| self.role(it).is_in_block());
        commonest(items.map(|&it| self.column(it)))
    }
}

/// Whether an item is nearer to its header than to its block's level, as a label is, or a line that
/// was commented out at the margin.
pub fn hangs_out(column: u32, header: u32, level: u32) -> bool {
    column < level && column.saturating_sub(header) < level - column
}

/// Of two columns that are as common, the deeper.
pub fn commonest(columns: impl Iterator<Item = u32>) -> Option<u32> {
    let mut counts = FxHashMap::<u32, u32>::default();
    columns.for_each(|column| *counts.entry(column).or_default() += 1);
    let best = counts
        .into_iter()
        .max_by_key(|&(column, count)| (count, column));
    best.map(|(column, _)| column)
}
