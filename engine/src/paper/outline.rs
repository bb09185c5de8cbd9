//! The parse tree as the paper sees it.
//!
//! Its trees are ANTLR's, where every argument is an `expression` and so repeated siblings have one
//! name. tree-sitter hides such rules and shows the alternative that matched. So siblings count as
//! repeated if they fill the same field, and a named leaf counts as a phrase of one token.

use crate::source::{Node, NodeId, Syntax};

/// The child index of each repeated sibling but the first. The paper writes it `*`.
const REPEATED: u16 = u16::MAX;

pub struct Outline<'a> {
    pub syntax: &'a Syntax<'a>,
    child_indexes: Vec<u16>,
}

impl<'a> Outline<'a> {
    pub fn new(syntax: &'a Syntax<'a>) -> Self {
        let mut child_indexes = vec![0; syntax.nodes.len()];
        let mut seen = Vec::new();
        for parent in 1..syntax.nodes.len() as NodeId {
            seen.clear();
            for child in children(syntax, parent) {
                let node = syntax.node(child);
                child_indexes[child as usize] = if seen.contains(&rule_of(node)) {
                    REPEATED
                } else {
                    seen.push(rule_of(node));
                    node.index.min(u32::from(REPEATED) - 1) as u16
                };
            }
        }
        Self {
            syntax,
            child_indexes,
        }
    }

    pub fn child_index(&self, node: NodeId) -> u16 {
        self.child_indexes[node as usize]
    }
}

/// What repeated siblings have in common.
pub fn rule_of(node: &Node) -> u16 {
    match is_literal(node) {
        true => node.kind.0,
        false => node.field,
    }
}

/// Whether a node is a token that the grammar spells out.
pub fn is_literal(node: &Node) -> bool {
    node.children == 0 && node.kind.is_fixed()
}

pub fn children(syntax: &Syntax, parent: NodeId) -> impl Iterator<Item = NodeId> {
    let first = (syntax.node(parent).children > 0).then_some(parent + 1);
    std::iter::successors(first, |&child| {
        Some(syntax.node(child).next).filter(|&next| next != 0)
    })
}

/// The largest phrase that starts with a code token, or else its parent.
pub fn left_ancestor(syntax: &Syntax, token: usize) -> NodeId {
    phrase_or_parent(syntax, syntax.tokens[token].opens)
}

/// The largest phrase that ends with the code token before this one, or else that one's parent.
pub fn right_ancestor_before(syntax: &Syntax, token: usize) -> NodeId {
    phrase_or_parent(syntax, syntax.node(syntax.tokens[token].opens).previous)
}

fn phrase_or_parent(syntax: &Syntax, id: NodeId) -> NodeId {
    let node = syntax.node(id);
    if is_literal(node) { node.parent } else { id }
}

/// A node, its parent, and so on up to the root.
pub fn ancestors(syntax: &Syntax, node: NodeId) -> impl Iterator<Item = NodeId> {
    std::iter::successors(Some(node), |&id| Some(syntax.node(id).parent)).take_while(|&id| id != 0)
}
