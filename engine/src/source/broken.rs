//! Fences off the declarations that hold a syntax error, so that the rest of a file can be
//! formatted. Macros make such errors of code that a compiler accepts.

use std::ops::Range;

use super::{Keep, Node, Syntax, count_breaks, line_start, width_from};

/// Columns are only compared, and a tab must outweigh the spaces that it stands for.
const TAB_WIDTH: u32 = 8;

/// A token at which a declaration starts a line, so that formatting can stop or resume there.
struct Boundary {
    token: usize,
    column: u32,
}

impl Syntax<'_> {
    /// Keeps all of each declaration that has a token in one of `errors`, which are in order.
    /// Returns whether any code is left.
    pub(super) fn fence_off(&mut self, errors: &[Range<usize>]) -> bool {
        let boundaries = self.boundaries();
        let mut fenced = 0;
        for error in errors {
            let mut from = boundaries.partition_point(|at| at.token <= error.start);
            if error.end <= fenced {
                continue;
            }
            // A parser that is lost takes what is left of a body for declarations. Their
            // indent gives them away.
            let column = from.checked_sub(1).map_or(0, |at| boundaries[at].column);
            let last = self.declaration_end(error.end - 1);
            let mut rest = boundaries[from..].iter();
            let end = rest.find(|at| at.token > last && at.column <= column);
            let start = self.declaration_start(error.start);
            from = boundaries.partition_point(|at| at.token <= start);
            let start = from.checked_sub(1).map_or(0, |at| boundaries[at].token);
            let end = end.map_or(self.tokens.len(), |at| self.comments_before(at.token));
            self.keep(start.max(fenced)..end, Keep::All);
            fenced = end.max(fenced);
        }
        let mut gaps = self.tokens.iter().zip(&self.keeps);
        gaps.any(|(token, &keep)| !token.is_comment() && keep != Keep::All)
    }

    fn boundaries(&self) -> Vec<Boundary> {
        let boundary = |token: usize| {
            let blanks = self.gap_text(token);
            let is_label = token + 1 < self.tokens.len() && self.token_text(token + 1) == ":";
            let fits = !self.tokens[token].is_comment()
                && (token == 0 || count_breaks(blanks) > 0)
                && (token == 0 || self.is_container(self.junction(token).node))
                && !is_label;
            fits.then(|| Boundary {
                token,
                column: width_from(0, &blanks[line_start(blanks)..], TAB_WIDTH),
            })
        };
        (0..self.tokens.len()).filter_map(boundary).collect()
    }

    fn is_container(&self, node: &Node) -> bool {
        self.grammar.containers.contains(&node.kind)
    }

    /// The innermost declaration that a token is part of, or else the whole file.
    fn declaration(&self, token: usize) -> &Node {
        let mut node = self.node(self.tokens[token].leaf);
        while node.parent != 0 && !self.is_container(self.node(node.parent)) {
            node = self.node(node.parent);
        }
        node
    }

    fn declaration_start(&self, token: usize) -> usize {
        self.declaration(token).first as usize
    }

    fn declaration_end(&self, token: usize) -> usize {
        self.declaration(token).last as usize
    }

    /// The first of the comments on lines of their own that lead up to a token.
    fn comments_before(&self, token: usize) -> usize {
        let leads = |&index: &usize| {
            self.tokens[index].is_comment() && count_breaks(self.gap_text(index)) > 0
        };
        (0..token).rev().take_while(leads).last().unwrap_or(token)
    }
}
