//! How wide the code ahead of a gap would be on one line, answered in constant time.

use crate::source::{Node, NodeId, Syntax, Typed};

/// Closing tokens counted with what they close. Bounded, so that deep nesting costs nothing.
const MAX_CLOSERS: usize = 8;

pub struct Widths {
    /// The spaces that each gap has, or would have if it were not broken.
    spaces: Vec<u32>,
    /// Where each token would end if the whole file were one line.
    ends: Vec<u32>,
    /// For each token, the last before a statement starts or a comment ends the line.
    stops: Vec<u32>,
    /// For each token, the next that opens a bracketed list with something in it.
    openers: Vec<u32>,
    widest_child: Vec<u32>,
}

impl Widths {
    pub fn new(syntax: &Syntax, typed: &[Typed], spaces: Vec<u32>) -> Self {
        let mut end = 0;
        let ends = (typed.iter().zip(&spaces))
            .map(|(token, spaces)| {
                end += spaces + token.width;
                end
            })
            .collect();
        let count = typed.len();
        let (mut stops, mut openers) = (vec![0; count], vec![0; count]);
        for index in (0..count).rev() {
            let is_last = index + 1 == count || ends_run(syntax, typed, index + 1);
            stops[index] = if is_last {
                index as u32
            } else {
                stops[index + 1]
            };
            let leaf = syntax.node(syntax.tokens[index].leaf);
            let parent = syntax.node(leaf.parent);
            let opens = leaf.index == 0
                && leaf.kind.is_fixed()
                && parent.children > 2
                && syntax.token_text(index).ends_with(['(', '[', '{']);
            openers[index] = if is_last || opens {
                index as u32
            } else {
                openers[index + 1]
            };
        }
        let mut widths = Self {
            spaces,
            ends,
            stops,
            openers,
            widest_child: vec![0; syntax.nodes.len()],
        };
        for node in &syntax.nodes[1..] {
            let width = widths.span(node.first as usize, node.last as usize);
            let widest = &mut widths.widest_child[node.parent as usize];
            *widest = width.max(*widest);
        }
        widths
    }

    pub fn spaces(&self, gap: usize) -> u32 {
        self.spaces[gap]
    }

    /// Width of the tokens from `first` to `last`, or to the first break that cannot be avoided.
    pub fn span(&self, first: usize, last: usize) -> u32 {
        let last = last.clamp(first, self.stops[first] as usize);
        let start = first.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.ends[last] - start - self.spaces[first]
    }

    /// A node's last token, or the last of the commas and closing brackets that cling to it.
    pub fn with_closers(&self, syntax: &Syntax, node: &Node) -> usize {
        let clings = |&index: &usize| {
            let token = &syntax.tokens[index];
            let leaf = syntax.node(token.leaf);
            let spaced_after = self.spaces.get(index + 1).is_none_or(|&spaces| spaces > 0);
            let closes = leaf.next == 0 || self.spaces[index] == 0 && spaced_after;
            token.kind.is_fixed() && leaf.index > 0 && closes
        };
        let last = node.last as usize;
        let following = (last + 1..self.ends.len()).take(MAX_CLOSERS);
        following.take_while(clings).last().unwrap_or(last)
    }

    /// Whether a token starts a statement, or follows a break that cannot be avoided.
    pub fn starts_run(&self, token: usize) -> bool {
        token == 0 || self.stops[token - 1] < token as u32
    }

    pub fn next_opener(&self, from: usize) -> usize {
        self.openers[from] as usize
    }

    pub fn is_tall(&self, node: &Node) -> bool {
        self.stops[node.first as usize] < node.last
    }

    pub fn widest_child(&self, node: NodeId) -> u32 {
        self.widest_child[node as usize]
    }
}

/// Whether measuring stops at this gap, because what follows is another statement or line.
fn ends_run(syntax: &Syntax, typed: &[Typed], gap: usize) -> bool {
    if typed[gap - 1].is_multiline() || syntax.keeps_line(gap) && typed[gap].gap.is_break() {
        return true;
    }
    if syntax.touches_comment(gap) {
        // Formatting may break these, so what was typed must not count.
        if syntax.is_before_label(gap) {
            return false;
        }
        if (gap..typed.len())
            .take(2)
            .any(|gap| syntax.is_after_remark(gap))
        {
            return true;
        }
        let ends_line = |index: usize| typed.get(index).is_none_or(|next| next.gap.is_break());
        return ends_line(gap) || syntax.tokens[gap].is_comment() && ends_line(gap + 1);
    }
    let junction = syntax.junction(gap);
    let is_separator = junction.right.kind.is_fixed() && junction.right.next != 0;
    junction.node.is_block && junction.node.children > 2 && !is_separator
}
