//! Runs tree-sitter, and flattens its tree or says where the source is broken.

use std::borrow::Cow;
use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser, Tree, TreeCursor};
use unicode_width::UnicodeWidthChar;

use super::grammar::Role;
use super::nesting;
use super::syntax::Token;
use super::{Grammar, Node, NodeId, Syntax, place_of, split_lines};
use crate::{Language, Refusal, hash};

/// Progress reports (one for each hundred parser steps) to sit through once the parser is lost.
/// Its recovery gives a better place for the error, but takes minutes on a large file of noise.
const RECOVERY_PATIENCE: u32 = 200;

impl<'a> Syntax<'a> {
    /// Parses with the first grammar that can. If none can, the error furthest into the file is
    /// the likeliest to be real, and not just syntax that one grammar lacks.
    pub fn parse(language: &'a Language, text: &'a str) -> Result<Self, Refusal> {
        nesting::check(language, text)
            .map_err(|refusal| conflict_marker(text).unwrap_or(refusal))?;
        let mut furthest = Refusal::NotText;
        for grammar in language.grammars() {
            match Self::parse_with(grammar, text) {
                Err(refusal @ Refusal::Syntax { .. }) => {
                    if refusal.place() > furthest.place() {
                        furthest = refusal;
                    }
                }
                settled => return settled,
            }
        }
        Err(conflict_marker(text).unwrap_or(furthest))
    }

    pub fn parse_with(grammar: &'a Grammar, text: &'a str) -> Result<Self, Refusal> {
        let tree = run_parser(grammar, text)?;
        if tree.root_node().has_error() {
            return Err(first_error(&tree, text));
        }
        let mut syntax = Syntax {
            text,
            grammar,
            tokens: Vec::new(),
            nodes: vec![Node::default()],
        };
        syntax.nodes.reserve(tree.root_node().descendant_count());
        syntax.flatten(tree.walk());
        syntax.link();
        Ok(syntax)
    }

    fn flatten(&mut self, mut cursor: TreeCursor) {
        // For each level of the cursor, whether it opened a node of ours.
        let mut levels: Vec<bool> = Vec::new();
        let (mut parent, mut previous): (NodeId, NodeId) = (0, 0);
        loop {
            let source = cursor.node();
            let (kind, role) = self.grammar.kind(source.kind_id());
            let node = Node {
                kind,
                field: self.grammar.field(cursor.field_id()),
                is_block: role == Role::Block,
                parent,
                previous,
                links: 1,
                ..Node::default()
            };
            if !matches!(role, Role::Comment | Role::Opaque) && cursor.goto_first_child() {
                levels.push(role != Role::Transparent);
                if role != Role::Transparent {
                    self.nodes.push(node);
                    (parent, previous) = (self.nodes.len() as NodeId - 1, 0);
                }
                continue;
            }
            if let Some(leaf) = self.add_token(node, role, source.byte_range()) {
                previous = leaf;
            }
            while !cursor.goto_next_sibling() {
                let Some(opened) = levels.pop() else {
                    return;
                };
                cursor.goto_parent();
                if opened {
                    let closed = parent;
                    Node {
                        parent,
                        previous,
                        ..
                    } = *self.node(closed);
                    if self.node(closed).children == 0 {
                        self.nodes.pop();
                    } else {
                        self.attach(closed);
                        previous = closed;
                    }
                }
            }
        }
    }

    /// Returns the new leaf, unless the token is a comment or has no text.
    fn add_token(
        &mut self,
        node: Node,
        role: Role,
        bytes: std::ops::Range<usize>,
    ) -> Option<NodeId> {
        // Blanks and the CR that a grammar counts to a line comment belong to the next gap.
        let text = self.text.get(bytes.clone())?.trim_ascii_end();
        if text.is_empty() {
            return None;
        }
        let index = self.tokens.len() as u32;
        let is_code = role != Role::Comment;
        let significant = if is_code { 32 } else { 3 };
        let word = text.bytes().take(significant);
        let leaf = if is_code {
            self.nodes.len() as NodeId
        } else {
            0
        };
        self.tokens.push(Token {
            kind: node.kind,
            word: hash::short(word.take_while(|byte| byte.is_ascii_punctuation() || is_code)),
            start: bytes.start as u32,
            end: (bytes.start + text.len()) as u32,
            leaf,
            opens: 0,
        });
        is_code.then(|| {
            self.nodes.push(Node {
                first: index,
                last: index,
                ..node
            });
            self.attach(leaf);
            leaf
        })
    }

    /// Makes a finished node its parent's last child.
    fn attach(&mut self, id: NodeId) {
        let child = *self.node(id);
        if child.parent == 0 {
            return;
        }
        if child.previous != 0 {
            self.nodes[child.previous as usize].next = id;
        }
        let parent = &mut self.nodes[child.parent as usize];
        let index = parent.children;
        match index {
            0 => parent.first = child.first,
            1 => parent.second = child.kind,
            _ => {}
        }
        parent.last = child.last;
        parent.children += 1;
        self.nodes[id as usize].index = index;
    }
}

fn run_parser(grammar: &Grammar, text: &str) -> Result<Tree, Refusal> {
    let bytes = with_line_feeds(text);
    let mut parser = Parser::new();
    (parser.set_language(&grammar.parser)).expect("grammars are built for this tree-sitter");
    let (mut lost_at, mut patience) = (None, RECOVERY_PATIENCE);
    let mut watch = |state: &ParseState| {
        if state.has_error() {
            lost_at.get_or_insert(state.current_byte_offset());
            patience -= 1;
        }
        match patience {
            0 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    };
    let options = ParseOptions::new().progress_callback(&mut watch);
    let mut read = |offset: usize, _| bytes.get(offset..).unwrap_or_default();
    let tree = parser.parse_with_options(&mut read, None, Some(options));
    tree.ok_or_else(|| syntax_error(text, lost_at.unwrap_or(0), "syntax error near here".into()))
}

/// Grammars end a line comment at LF only, where compilers also end it at a lone CR.
fn with_line_feeds(text: &str) -> Cow<'_, [u8]> {
    let mut bytes = Cow::Borrowed(text.as_bytes());
    for (at, _) in text.match_indices('\r') {
        if bytes.get(at + 1) != Some(&b'\n') {
            bytes.to_mut()[at] = b'\n';
        }
    }
    bytes
}

fn first_error(tree: &Tree, text: &str) -> Refusal {
    let mut cursor = tree.walk();
    let mut culprit = cursor.node();
    while cursor.goto_first_child() {
        while !cursor.node().has_error() && cursor.goto_next_sibling() {}
        if !cursor.node().has_error() {
            break;
        }
        culprit = cursor.node();
    }
    let start = culprit.start_byte();
    let found = text.get(culprit.byte_range()).unwrap_or_default();
    let cause = if culprit.is_missing() && culprit.is_named() {
        format!("syntax error: missing {}", culprit.kind().replace('_', " "))
    } else if culprit.is_missing() {
        format!("syntax error: missing `{}`", culprit.kind())
    } else if let Some(unseen) = found.chars().next().filter(|&first| is_invisible(first)) {
        format!(
            "syntax error: invisible character U+{:04X}",
            u32::from(unseen)
        )
    } else {
        let word = found.split_whitespace().next().unwrap_or_default();
        let word: String = word.chars().take(24).collect();
        format!("syntax error: cannot parse the code that starts at `{word}`")
    };
    syntax_error(text, start, cause)
}

/// Such as the no-break space that comes with code pasted from a web page.
fn is_invisible(character: char) -> bool {
    !character.is_ascii_whitespace()
        && (character.is_whitespace() || character.width().unwrap_or(0) == 0)
}

fn conflict_marker(text: &str) -> Option<Refusal> {
    let line = split_lines(text).position(|(line, _)| line.starts_with("<<<<<<< "))?;
    Some(Refusal::Syntax {
        line: line + 1,
        column: 1,
        cause: "unresolved merge conflict marker".into(),
    })
}

pub(super) fn syntax_error(text: &str, offset: usize, cause: String) -> Refusal {
    let (line, column) = place_of(text, offset);
    Refusal::Syntax {
        line,
        column,
        cause,
    }
}
