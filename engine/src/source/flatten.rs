//! Turns tree-sitter's tree into tokens and nodes.

use std::ops::Range;

use tree_sitter::{Tree, TreeCursor};

use super::grammar::Role;
use super::syntax::Token;
use super::{Grammar, Node, NodeId, Syntax, split_lines};
use crate::hash;

/// The linked syntax, and the code tokens of each syntax error, by their start.
pub fn flatten<'a>(
    grammar: &'a Grammar,
    text: &'a str,
    tree: &Tree,
) -> (Syntax<'a>, Vec<Range<usize>>) {
    let mut builder = Builder {
        syntax: Syntax {
            text,
            grammar,
            tokens: Vec::new(),
            nodes: vec![Node::default()],
            keeps: Vec::new(),
            levels: Vec::new(),
        },
        parent: 0,
        previous: 0,
        has_errors: tree.root_node().has_error(),
        errors: Vec::new(),
    };
    (builder.syntax.nodes).reserve(tree.root_node().descendant_count());
    builder.walk(tree.walk());
    let Builder {
        mut syntax, errors, ..
    } = builder;
    syntax.link();
    let errors = errors.iter().filter_map(|bytes| code_in(&syntax, bytes));
    let errors = errors.collect();
    (syntax, errors)
}

/// The code tokens in some bytes. Where a token is missing, the one before stands for it.
fn code_in(syntax: &Syntax, bytes: &Range<usize>) -> Option<Range<usize>> {
    let tokens = &syntax.tokens;
    let is_code = |&index: &usize| !tokens[index].is_comment();
    let end = tokens.partition_point(|token| (token.start as usize) < bytes.end);
    if bytes.is_empty() {
        return (0..end).rfind(is_code).map(|last| last..last + 1);
    }
    let mut inside = tokens.partition_point(|token| token.end as usize <= bytes.start)..end;
    let first = inside.find(is_code)?;
    Some(first..inside.rfind(is_code).unwrap_or(first) + 1)
}

struct Builder<'a> {
    syntax: Syntax<'a>,
    /// Of the next node.
    parent: NodeId,
    previous: NodeId,
    has_errors: bool,
    /// In bytes.
    errors: Vec<Range<usize>>,
}

impl Builder<'_> {
    fn walk(&mut self, mut cursor: TreeCursor) {
        let grammar = self.syntax.grammar;
        // For each level of the cursor, whether it opened a node of ours.
        let mut levels: Vec<bool> = Vec::new();
        loop {
            let source = cursor.node();
            let (kind, role) = grammar.kind(source.kind_id());
            let node = Node {
                kind,
                field: grammar.field(cursor.field_id()),
                is_block: role == Role::Block,
                parent: self.parent,
                previous: self.previous,
                links: 1,
                ..Node::default()
            };
            let is_token = matches!(role, Role::Comment | Role::Opaque | Role::Prose);
            let is_broken = || source.is_error() || source.is_missing();
            if self.has_errors && (is_broken() || is_token && source.has_error()) {
                self.errors.push(source.byte_range());
            }
            if !is_token && cursor.goto_first_child() {
                levels.push(role != Role::Transparent);
                if role != Role::Transparent {
                    self.syntax.nodes.push(node);
                    (self.parent, self.previous) = (self.syntax.nodes.len() as NodeId - 1, 0);
                }
                continue;
            }
            self.add_leaf(node, role, source);
            while !cursor.goto_next_sibling() {
                let Some(opened) = levels.pop() else {
                    return;
                };
                cursor.goto_parent();
                if opened {
                    self.close();
                }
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

    fn add_leaf(&mut self, node: Node, role: Role, source: tree_sitter::Node) {
        let (bytes, definition) = (source.byte_range(), &self.syntax.grammar.definition);
        let mut start = bytes.start;
        let Some(text) = self.syntax.text.get(bytes.clone()) else {
            return;
        };
        if role == Role::Prose {
            for (line, ending) in split_lines(text) {
                let end = start + line.trim_ascii_end().len();
                self.add_token(node, true, end, line.trim_ascii());
                start += line.len() + ending.len();
            }
            return;
        }
        let is_code = role != Role::Comment;
        if is_code && definition.is_directive(text) {
            // One that was not found in time has been taken apart, and must not be respaced.
            self.errors.push(bytes);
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
