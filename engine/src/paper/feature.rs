//! The paper's 21 features, and the two subsets that its classifiers use (sections 3.3 and 3.4).

use std::ops::{Index, IndexMut};

use super::lists::Lists;
use super::outline::{Outline, left_ancestor, right_ancestor_before};
use super::pairs::Candidate;
use super::placement::Placement;

/// In the paper's order. `Parent1` is the parent of the left ancestor, and so on upwards. An index
/// is the node's place among its siblings.
#[derive(Clone, Copy)]
enum Feature {
    PreviousToken,
    Token,
    PreviousStartsLine,
    PairedStartsLine,
    PairedEndsLine,
    InOversizeList,
    ListComponent,
    TokenIndex,
    /// Of the previous token.
    RightAncestor,
    LeftAncestor,
    LeftAncestorIndex,
    Parent1,
    Parent1Index,
    Parent2,
    Parent2Index,
    Parent3,
    Parent3Index,
    Parent4,
    Parent4Index,
    Parent5,
    Parent5Index,
}

use Feature::*;

/// The left ancestor and its parents, each with its index.
const LINEAGE: [(Feature, Feature); 6] = [
    (LeftAncestor, LeftAncestorIndex),
    (Parent1, Parent1Index),
    (Parent2, Parent2Index),
    (Parent3, Parent3Index),
    (Parent4, Parent4Index),
    (Parent5, Parent5Index),
];

/// Features 1 to 10, and 12.
pub type WsContext = [u16; 11];

/// Features 2, and 6 to 21.
pub type HposContext = [u16; 17];

#[derive(Default)]
pub struct Features([u16; 21]);

impl Index<Feature> for Features {
    type Output = u16;

    fn index(&self, feature: Feature) -> &u16 {
        &self.0[feature as usize]
    }
}

impl IndexMut<Feature> for Features {
    fn index_mut(&mut self, feature: Feature) -> &mut u16 {
        &mut self.0[feature as usize]
    }
}

impl Features {
    /// Of the token to be placed next, as if it had no paired token.
    pub fn of(outline: &Outline, lists: &Lists, placement: &Placement) -> Self {
        let (syntax, token) = (outline.syntax, placement.token());
        let mut features = Self::default();
        if let Some(previous) = placement.previous {
            features[PreviousToken] = syntax.tokens[previous].kind.0;
            features[PreviousStartsLine] = placement.placed[previous].is_first_on_line.into();
        }
        if let Some((component, is_oversize)) = lists.part_of(token) {
            features[InOversizeList] = is_oversize.into();
            features[ListComponent] = component as u16;
        }
        features[Token] = syntax.tokens[token].kind.0;
        features[TokenIndex] = outline.child_index(syntax.tokens[token].leaf);
        features[RightAncestor] = syntax.node(right_ancestor_before(syntax, token)).kind.0;
        let mut node = left_ancestor(syntax, token);
        for (kind, index) in LINEAGE {
            features[kind] = syntax.node(node).kind.0;
            features[index] = outline.child_index(node);
            node = syntax.node(node).parent;
        }
        features
    }

    pub fn for_ws(&self) -> WsContext {
        std::array::from_fn(|index| match index <= LeftAncestor as usize {
            true => self.0[index],
            false => self[Parent1],
        })
    }

    pub fn for_hpos(&self) -> HposContext {
        std::array::from_fn(|index| match index.checked_sub(1) {
            None => self[Token],
            Some(index) => self.0[InOversizeList as usize + index],
        })
    }
}

/// Fills in features 4 and 5, which stay 0 for a token that has no pair.
pub fn with_pair(mut context: WsContext, paired: Option<&Candidate>) -> WsContext {
    if let Some(paired) = paired {
        context[PairedStartsLine as usize] = 1 + u16::from(paired.is_first_on_line);
        context[PairedEndsLine as usize] = 1 + u16::from(paired.is_last_on_line);
    }
    context
}
