//! Turns tree-sitter's tree into tokens and nodes.

use std::ops::Range;

use tree_sitter::Tree;

use super::syntax::Token;
use super::unread::{Hidden, Mask};
use super::walk::{Visit, walk};
use super::{Node, NodeId, Syntax, has_break, split_lines};
use crate::hash;
use crate::language::{Grammar, Role};

/// The linked syntax of a tree without errors. Each statement under a mask becomes one token.
pub fn flatten<'a>(
    grammar: &'a Grammar,
    text: &'a str,
    tree: &Tree,
    masks: Vec<Mask>,
) -> Syntax<'a> {
    let hiding = masks.iter().filter(|mask| mask.hides != Hidden::Blank);
    let mut builder = Builder {
        unread: hiding.rev().map(|mask| mask.bytes.clone()).collect(),
        syntax: Syntax {
            text,
            grammar,
            tokens: Vec::new(),
            nodes: vec![Node::default()],
            keeps: Vec::new(),
            pinned: Vec::new(),
            masks,
            levels: Vec::new(),
        },
        parent: 0,
        previous: 0,
    };
    let count = tree.root_node().descendant_count();
    builder.syntax.nodes.reserve(count);
    builder.syntax.tokens.reserve(count);
    builder.add_all(walk(tree));
    builder.add_unread(Node::default(), text.len());
    builder.syntax.link();
    builder.syntax
}

struct Builder<'a> {
    syntax: Syntax<'a>,
    /// Of the next node.
    parent: NodeId,
    previous: NodeId,
    /// The bytes of the masked statements that are yet to come, last first.
    unread: Vec<Range<usize>>,
}

impl Builder<'_> {
    fn add_all(&mut self, visits: impl Iterator<Item = Visit>) {
        let grammar = self.syntax.grammar;
        // For each level of the tree, whether it opened a node of ours.
        let mut levels: Vec<bool> = Vec::new();
        for visit in visits {
            // What is deeper than the open levels is inside a token.
            if visit.depth as usize > levels.len() {
                continue;
            }
            self.close_down_to(visit.depth as usize, &mut levels);
            let (kind, role) = grammar.kind(visit.kind);
            let node = Node {
                kind,
                field: grammar.field(visit.field),
                is_block: role == Role::Block,
                parent: self.parent,
                previous: self.previous,
                links: 1,
                ..Node::default()
            };
            let is_token = matches!(role, Role::Comment | Role::Opaque | Role::Prose);
            if is_token || !visit.has_children {
                self.add_leaf(
                    node,
                    role,
                    visit.bytes.start as usize..visit.bytes.end as usize,
                );
                continue;
            }
            levels.push(role != Role::Transparent);
            if role != Role::Transparent {
                self.syntax.nodes.push(node);
                (self.parent, self.previous) = (self.syntax.nodes.len() as NodeId - 1, 0);
            }
        }
        self.close_down_to(0, &mut levels);
    }

    fn close_down_to(&mut self, depth: usize, levels: &mut Vec<bool>) {
        while levels.len() > depth {
            if levels.pop() == Some(true) {
                self.close();
            }
        }
    }

    fn close(&mut self) {
        let closed = self.parent;
        let node = *self.syntax.node(closed);
        (self.parent, self.previous) = (node.parent, node.previous);
        if node.children == 0 {
            self.syntax.nodes.pop();
        } else {
            self.attach(closed);
        }
    }

    /// Adds the masked statements up to a leaf. The first leaf of a stand-in takes the place of the
    /// whole, and a statement that has none counts as a comment.
    fn add_unread(&mut self, leaf: Node, start: usize) {
        while let Some(bytes) = self.unread.pop_if(|bytes| bytes.start <= start) {
            let is_code = start < bytes.end;
            let node = if is_code { leaf } else { Node::default() };
            let text = self.syntax.text.get(bytes.clone()).unwrap_or_default();
            self.add_token(node, is_code, bytes.end, text);
        }
    }

    fn add_leaf(&mut self, node: Node, role: Role, bytes: Range<usize>) {
        let definition = &self.syntax.grammar.definition;
        let mut start = bytes.start;
        if bytes.is_empty() {
            return;
        }
        self.add_unread(node, start);
        if (self.syntax.tokens.last()).is_some_and(|last| start < last.end as usize) {
            return;
        }
        let Some(text) = self.syntax.text.get(bytes.clone()) else {
            return;
        };
        let is_code = role != Role::Comment;
        // A grammar may make one node of a run of line comments.
        let is_run =
            !is_code && !definition.macros && text.starts_with("//") && has_break(text.trim_end());
        if role == Role::Prose || is_run {
            for (line, ending) in split_lines(text) {
                let end = start + line.trim_ascii_end().len();
                self.add_token(node, is_code, end, line.trim_ascii());
                start += line.len() + ending.len();
            }
            return;
        }
        // Blanks and the CR that a grammar counts to a line comment belong to the next gap. But
        // the blanks of a piece of a literal are text.
        let is_literal = is_code && !node.kind.is_fixed() && !text.contains(['\r', '\n']);
        if is_literal || !is_code && definition.is_doc(text) {
            let text = text.trim_end_matches(['\r', '\n']);
            self.add_token(node, is_code, start + text.len(), text);
        } else {
            let end = start + text.trim_ascii_end().len();
            self.add_token(node, is_code, end, text.trim_ascii());
        }
    }

    fn add_token(&mut self, node: Node, is_code: bool, end: usize, text: &str) {
        if text.is_empty() {
            return;
        }
        let syntax = &mut self.syntax;
        let index = syntax.tokens.len() as u32;
        let word = match (is_code, syntax.grammar.definition.is_directive(text)) {
            (true, _) => hash::short(text.bytes().take(32)),
            (false, true) => hash::short(text.bytes().filter(u8::is_ascii_graphic).take(3)),
            (false, false) => {
                hash::short(text.bytes().take(3).take_while(u8::is_ascii_punctuation))
            }
        };
        let leaf = if is_code {
            syntax.nodes.len() as NodeId
        } else {
            0
        };
        syntax.tokens.push(Token {
            kind: node.kind,
            word,
            start: (end - text.len()) as u32,
            end: end as u32,
            leaf,
            opens: 0,
        });
        if is_code {
            syntax.nodes.push(Node {
                first: index,
                last: index,
                previous: self.previous,
                ..node
            });
            self.attach(leaf);
        }
    }

    /// Makes a finished node its parent's last child.
    fn attach(&mut self, id: NodeId) {
        self.previous = id;
        let nodes = &mut self.syntax.nodes;
        let child = nodes[id as usize];
        if child.parent == 0 {
            return;
        }
        if child.previous != 0 {
            nodes[child.previous as usize].next = id;
        }
        let parent = &mut nodes[child.parent as usize];
        let index = parent.children;
        match index {
            0 => parent.first = child.first,
            1 => parent.second = child.kind,
            _ => {}
        }
        parent.last = child.last;
        parent.children += 1;
        nodes[id as usize].index = index;
    }
}
