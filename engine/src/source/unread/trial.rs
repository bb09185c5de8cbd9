//! Asks the parser whether some statements parse, inside the bare headers of the blocks around them.

use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser};

use crate::language::Grammar;

/// All trials together parse so many times the file, and so many bytes more. That keeps their time
/// in proportion however deep the blocks are nested.
const BUDGET: (usize, usize) = (8, 3 << 20);

/// What a trial that fails costs on top, in bytes. The parser tries to recover before it can be stopped.
const FAILURE_COST: usize = 256;

/// The text around a block's statements that makes a file of them.
#[derive(Clone, Default)]
pub struct Frame {
    pub before: Vec<u8>,
    pub after: Vec<u8>,
    /// Whether the block is in a function, as far as parentheses before a block show.
    pub is_in_function: bool,
}

impl Frame {
    pub fn inside(&self, before: &[u8], after: &[u8]) -> Self {
        Self {
            before: [&self.before, before].concat(),
            after: [after, &self.after].concat(),
            ..*self
        }
    }
}

pub struct Trials {
    parser: Parser,
    /// In bytes.
    budget: usize,
}

impl Trials {
    pub fn new(grammar: &Grammar, file_size: usize) -> Self {
        Self {
            parser: grammar.new_parser(),
            budget: BUDGET.0 * file_size + BUDGET.1,
        }
    }

    pub fn are_spent(&self) -> bool {
        self.budget == 0
    }

    pub fn spend(&mut self, bytes: usize) {
        self.budget = self.budget.saturating_sub(bytes);
    }

    /// False also once the budget is spent.
    pub fn parses(&mut self, frame: &Frame, pieces: &[&[u8]]) -> bool {
        let text = [&frame.before[..], &pieces.concat(), &frame.after].concat();
        self.spend(text.len());
        if self.are_spent() {
            return false;
        }
        let mut watch = |state: &ParseState| match state.has_error() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let options = ParseOptions::new().progress_callback(&mut watch);
        let mut read = |offset: usize, _| text.get(offset..).unwrap_or_default();
        self.parser.reset();
        let tree = (self.parser).parse_with_options(&mut read, None, Some(options));
        let parses = tree.is_some_and(|tree| !tree.root_node().has_error());
        self.spend(if parses { 0 } else { FAILURE_COST });
        parses
    }
}
