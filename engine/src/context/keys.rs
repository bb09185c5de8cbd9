//! Names under which gaps are tallied, from the finest to the broadest.

use super::role::Role;
use super::{Context, Feature as F};
use crate::hash;
use crate::language::Kind;

pub const KEYS: usize = 11;

impl Context {
    /// Names the gap by the tokens and nodes that meet at it.
    pub fn fine_key(&self) -> u64 {
        hash::stable(self.fine_features())
    }

    #[inline]
    pub fn fine_features(&self) -> [u16; 8] {
        let features = [
            F::Node,
            F::LeftChild,
            F::RightChild,
            F::Left,
            F::Right,
            F::LeftComment,
            F::RightComment,
            F::InShortBlock,
        ];
        features.map(|feature| self[feature])
    }

    /// Names the gap as a style guide would: "after `(` in an argument list", "between two
    /// statements". Children that are not keywords or punctuation count by their role alone,
    /// and by whether they are the block of a statement.
    pub fn coarse_key(&self) -> u64 {
        let side = |child, field| {
            if self.is_fixed(child) {
                self[child]
            } else {
                self[field]
            }
        };
        hash::stable([
            self[F::Node],
            side(F::LeftChild, F::LeftField),
            side(F::RightChild, F::RightField),
            self[F::LeftIsBlock] & !self[F::InBlock],
            self[F::RightIsBlock] & !self[F::InBlock],
            u16::from(self[F::LeftComment] != 0),
            u16::from(self[F::RightComment] != 0),
        ])
    }

    /// Names the gap by the sign that governs it, and what that is to its node. All operators between
    /// two operands are one.
    pub fn sign_key(&self) -> u64 {
        let side = |child, role| match Role::is_infix(self[role]) {
            _ if !self.is_fixed(child) => 0,
            true => self[F::Node],
            false => self[child],
        };
        hash::stable([
            side(F::LeftChild, F::LeftRole),
            side(F::RightChild, F::RightRole),
        ])
    }

    /// Contexts for which this is equal have all their keys equal.
    pub fn sort_key(&self) -> u64 {
        let rest = [
            self[F::LeftField],
            self[F::RightField],
            self[F::LeftIsBlock] | self[F::RightIsBlock] << 1 | self[F::InBlock] << 2,
            self[F::LeftShape] | self[F::RightShape] << 2,
            u16::from(self[F::AfterRightChild] == 0),
        ];
        hash::stable([self.fine_key(), hash::stable(rest)])
    }

    /// The coarse key, and whether the code ahead fits on the line.
    pub fn fit_key(&self) -> u64 {
        hash::stable([self.coarse_key(), self.overflows().into()])
    }

    /// Names the gap by the token before it, and by the one after it. All comments are one.
    pub fn side_keys(&self) -> [u64; 2] {
        let [left, right] = self.sides();
        [hash::stable([3, left]), hash::stable([4, right])]
    }

    /// The same two within this kind of node.
    pub fn node_side_keys(&self) -> [u64; 2] {
        let ([left, right], node) = (self.sides(), self[F::Node]);
        [
            hash::stable([1, node, left]),
            hash::stable([2, node, right]),
        ]
    }

    /// Names the gap by the nodes that meet at it: "between two functions", whatever they end with
    /// and whether or not the second has a comment above it.
    pub fn children_key(&self) -> u64 {
        let nodes = [F::Node, F::LeftChild, F::RightChild].map(|kind| self[kind]);
        hash::stable(
            nodes
                .into_iter()
                .chain([10, u16::from(self[F::LeftComment] != 0)]),
        )
    }

    /// Names the gap by the child after it, in any node.
    pub fn right_child_key(&self) -> u64 {
        hash::stable([7, self[F::RightChild], self.sides()[1]])
    }

    /// Names the gap by its place alone: after an opener, between items, before a closer.
    pub fn place_key(&self) -> u64 {
        let [left, right] = self.sides();
        let place = [
            self.is_fixed(F::LeftChild),
            self.is_fixed(F::RightChild),
            self[F::AfterRightChild] == 0,
            left == 0,
            right == 0,
        ];
        hash::stable(
            [6, self[F::InBlock]]
                .into_iter()
                .chain(place.map(u16::from)),
        )
    }

    pub fn node_key(&self) -> u64 {
        hash::stable([5, self[F::Node]])
    }

    fn sides(&self) -> [u16; 2] {
        let side = |comment, token| if self[comment] == 0 { self[token] } else { 0 };
        [
            side(F::LeftComment, F::Left),
            side(F::RightComment, F::Right),
        ]
    }

    /// In the order of the `Lean` features. The broad ones let a context that no file has shown,
    /// such as `continue;`, borrow from others that end in `;`.
    pub fn keys(&self) -> [u64; KEYS] {
        let ([left, _], [left_key, right_key]) = (self.sides(), self.side_keys());
        let [node_left_key, node_right_key] = self.node_side_keys();
        let (node, in_block) = (self[F::Node], self[F::InBlock]);
        [
            self.fine_key(),
            self.coarse_key(),
            node_left_key,
            node_right_key,
            left_key,
            right_key,
            self.node_key(),
            self.place_key(),
            self.right_child_key(),
            hash::stable([8, in_block, self[F::LeftShape], self[F::RightShape], left]),
            hash::stable([9, node, self[F::LeftChild], u16::from(left == 0)]),
        ]
    }

    /// Whether a feature that is a kind names a keyword or punctuation.
    pub fn is_fixed(&self, feature: F) -> bool {
        Kind(self[feature]).is_fixed()
    }
}
