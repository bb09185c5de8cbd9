//! Pairs each gap with its like in the row above: the gaps before the `=` of two assignments, or
//! before the types of two fields. Those are the places where a team may line a column up.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Gap, Node, NodeId, Syntax};

/// Gaps that are more lines of code apart than this are no pair.
const MAX_LINES: u32 = 12;

/// What lies between two gaps. Teams differ in which of these ends a column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Between {
    Nothing,
    /// Nothing, but the lower row goes on for more lines.
    TallRow,
    /// Comments on lines of their own.
    Remark,
    /// Further lines of the two rows.
    Lines,
    /// Rows that have no such gap.
    Rows,
    BlankLine,
    /// Anything, where one of the two is not on the first line of its row.
    Tail,
}

/// Where in a row a gap is, by kinds of nodes, so that it means the same in any file.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Place {
    /// The lowest node that spans the gap.
    pub node: u16,
    /// What holds the rows, and the children on both sides. None of them before a comment.
    list: u16,
    sides: [u16; 2],
    /// Whether the node is inside a row of its own kind, as a key within another key's value is.
    is_inner: bool,
}

impl Place {
    pub fn is_comment(&self) -> bool {
        self.list == 0
    }
}

/// Two gaps within lines, at the same place in two rows of one list.
#[derive(Clone, Copy)]
pub struct Peers {
    pub above: usize,
    pub below: usize,
    pub place: Place,
    pub between: Between,
}

#[derive(Clone, Copy)]
struct Seen {
    gap: usize,
    row: NodeId,
    line: u32,
    paragraph: u32,
    remarks: u32,
    is_tail: bool,
}

impl Syntax<'_> {
    /// The pairs under a layout, in the order of their lower gaps, at the places that are wanted.
    pub fn peers(&self, gaps: &[Gap], is_wanted: impl Fn(Place) -> bool) -> Vec<Peers> {
        let rows = self.rows(gaps);
        let mut ordinals: FxHashMap<(NodeId, Place), u32> = FxHashMap::default();
        let mut latest: FxHashMap<(NodeId, Place, u32), Seen> = FxHashMap::default();
        let (mut peers, mut line, mut paragraph, mut remarks) = (Vec::new(), 0, 0, 0);
        let is_tall = |token: usize| {
            !self.tokens[token].is_comment() && self.token_text(token).contains(['\n', '\r'])
        };
        // The first token that does not end on the current line.
        let mut next_break = 0;
        let mut line_start = 0;
        for (gap, &blanks) in gaps.iter().enumerate() {
            if gap > next_break || blanks.is_break() {
                line += u32::from(gap > next_break);
                let ends_line =
                    |&next: &usize| next > gap && gaps[next].is_break() || is_tall(next);
                next_break = (gap..gaps.len()).find(ends_line).unwrap_or(gaps.len());
            }
            if let Gap::Break { blank_lines, .. } = blanks {
                line += u32::from(!self.tokens[gap].is_comment());
                remarks += u32::from(self.tokens[gap].is_comment() && !self.is_aside(gaps, gap));
                paragraph += u32::from(blank_lines > 0);
                line_start = gap;
                continue;
            }
            let Some((row, place)) = self.cell(gaps, &rows, gap).filter(|it| is_wanted(it.1))
            else {
                continue;
            };
            let ordinal = ordinals.entry((row, place)).or_default();
            *ordinal += 1;
            let here = Seen {
                gap,
                row,
                line,
                paragraph,
                remarks,
                is_tail: line_start > self.node(row).first as usize,
            };
            let list = self.node(self.node(row).parent).chain;
            let above = latest.insert((list, place, *ordinal), here);
            if let Some(above) = above.filter(|it| (1..=MAX_LINES).contains(&(line - it.line))) {
                peers.push(Peers {
                    above: above.gap,
                    below: gap,
                    place,
                    between: self.between(above, here, next_break),
                });
            }
        }
        peers
    }

    /// Whether a comment that starts a line stands right of the code below, under another comment.
    /// It then belongs to the row above.
    fn is_aside(&self, gaps: &[Gap], comment: usize) -> bool {
        let code = self.junction(comment).right.first as usize;
        match (gaps[comment], gaps[code]) {
            (Gap::Break { column: own, .. }, Gap::Break { column, .. }) => {
                own > column && comment > 0 && self.tokens[comment - 1].is_comment()
            }
            _ => false,
        }
    }

    /// The columns of the signs that lead up to a word without a space, as the stars of `**name` do.
    /// Some teams let them hang out to the left of a column.
    pub fn overhang(&self, gap: usize, is_tight: impl Fn(usize) -> bool) -> u32 {
        let is_sign = |&token: &usize| {
            let leaf = self.node(self.tokens[token].leaf);
            let is_prefix = leaf.index == 0 && self.node(leaf.parent).children == 2;
            let is_mark = || {
                self.token_text(token)
                    .bytes()
                    .all(|it| it.is_ascii_punctuation())
            };
            leaf.kind.is_fixed() && is_prefix && is_mark() && is_tight(token + 1)
        };
        let signs = (gap..self.tokens.len() - 1).take_while(is_sign);
        signs.map(|token| self.token_text(token).len() as u32).sum()
    }

    /// For each node, the nearest that holds it, or is it, and whose parent has a line break between
    /// two children.
    fn rows(&self, gaps: &[Gap]) -> Vec<NodeId> {
        let mut is_broken = vec![false; self.nodes.len()];
        for gap in (0..gaps.len()).filter(|&gap| gaps[gap].is_break()) {
            is_broken[self.junction(gap).right.parent as usize] = true;
        }
        let mut rows = vec![0; self.nodes.len()];
        for (id, node) in self.nodes.iter().enumerate().skip(1) {
            let parent = node.parent as usize;
            rows[id] = if is_broken[parent] {
                id as NodeId
            } else {
                rows[parent]
            };
        }
        rows
    }

    /// The row that a gap is in, and its place there.
    fn cell(&self, gaps: &[Gap], rows: &[NodeId], gap: usize) -> Option<(NodeId, Place)> {
        let junction = self.junction(gap);
        let node = junction.node.kind.0;
        if self.tokens[gap].is_comment() {
            let ends_line = gaps.get(gap + 1).is_none_or(|next| next.is_break());
            let row = self.item_before(junction.right);
            return ends_line.then(|| {
                (
                    row,
                    Place {
                        node,
                        ..Place::default()
                    },
                )
            });
        }
        let row = rows[junction.right.parent as usize];
        let side = |child: &Node| match child.kind.is_fixed() {
            true => child.kind.0,
            false => child.field,
        };
        let place = Place {
            node,
            list: self.node(self.node(row).parent).kind.0,
            sides: [junction.left, junction.right].map(side),
            is_inner: row != junction.right.parent && self.node(row).kind.0 == node,
        };
        (row != 0 && !self.touches_comment(gap)).then_some((row, place))
    }

    /// The sibling before a node, past a separator.
    fn item_before(&self, node: &Node) -> NodeId {
        let previous = self.node(node.previous);
        match previous.kind.is_fixed() && previous.previous != 0 {
            true => previous.previous,
            false => node.previous,
        }
    }

    fn between(&self, above: Seen, below: Seen, next_break: usize) -> Between {
        if above.is_tail || below.is_tail {
            Between::Tail
        } else if above.paragraph != below.paragraph {
            Between::BlankLine
        } else if below.line - above.line == 1 {
            match () {
                () if above.remarks != below.remarks => Between::Remark,
                () if self.node(below.row).last as usize >= next_break => Between::TallRow,
                () => Between::Nothing,
            }
        } else if self.item_before(self.node(below.row)) == above.row {
            Between::Lines
        } else {
            Between::Rows
        }
    }
}
