//! Moves a break to the side of an operator or a separator on which the corpus has it. Judged one
//! at a time, the typed break would stay because the line is long, or go and leave none.

use super::decide::Pass;
use super::doubt::{Doubt, Question, Slips};
use crate::context::{Context, Layout};
use crate::source::Typed;

/// Files that must break on one side before that is taken for the rule.
const RULE_FILES: u32 = 5;

impl Pass<'_> {
    /// Whether the next gap breaks, if that follows from a break that changes sides.
    pub fn changed_side(&self, layout: &Layout, slips: &mut Slips) -> Option<bool> {
        let (doubt, gap) = (self.doubt?, layout.gap());
        let is_typed = |gap: usize| self.file.typed[gap].gap.is_break();
        if let Some(sign) = gap.checked_sub(1).filter(|&sign| self.has_one_break(sign)) {
            let has_moved = layout.placed(sign as u32).starts_line != is_typed(sign);
            return (has_moved && self.has_wrong_side(sign, doubt)).then(|| !is_typed(gap));
        }
        if !self.has_one_break(gap) || !self.has_wrong_side(gap, doubt) {
            return None;
        }
        let end = layout.column() + layout.widths.spaces(gap) + self.file.typed[gap].width;
        if is_typed(gap) && end > self.rules.margins.line.limit.into() {
            return None;
        }
        slips.add(Question::Forced);
        Some(!is_typed(gap))
    }

    /// Whether a token parts two operands or items, with a break on one side that could be on the other.
    fn has_one_break(&self, token: usize) -> bool {
        let (syntax, typed) = (&self.file.syntax, &self.file.typed);
        let differs = |next: &Typed| next.gap.is_break() != typed[token].gap.is_break();
        if !syntax.tokens[token].kind.is_fixed() || !typed.get(token + 1).is_some_and(differs) {
            return false;
        }
        let leaf = syntax.node(syntax.tokens[token].leaf);
        let (node, text) = (syntax.node(leaf.parent), syntax.token_text(token));
        let is_operand = |child| {
            let child = syntax.node(child);
            child.parent != 0 && !child.kind.is_fixed() && !child.is_block
        };
        let is_sign = !text.contains(|it: char| it.is_alphabetic() || "()[]{}".contains(it));
        let is_free = |gap: usize| self.freedoms[gap].may_rebreak && !self.must_touch(gap);
        !node.is_block
            && (is_sign || node.children == 3)
            && is_operand(leaf.previous)
            && is_operand(leaf.next)
            && is_free(token)
            && is_free(token + 1)
    }

    fn has_wrong_side(&self, token: usize, doubt: Doubt) -> bool {
        let record =
            |gap| (self.rules.style.breaking).coarse(&Context::of_syntax(&self.file.syntax, gap));
        let (typed, other) = match self.file.typed[token].gap.is_break() {
            true => (record(token), record(token + 1)),
            false => (record(token + 1), record(token)),
        };
        let (own, others) = (typed.files_with(1), other.files_with(1));
        others >= RULE_FILES && doubt.overrules(Question::Forced, other, own as f32, others as f32)
    }
}
