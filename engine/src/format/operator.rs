//! Moves a break to the side of an operator or a separator on which the corpus has it. Judged one
//! at a time, the typed break would stay because the line is long, or go and leave none.

use super::decide::Pass;
use super::doubt::{Doubt, Question, Slips};
use crate::context::{Context, Layout};
use crate::learn::{Record, Style};
use crate::source::{SourceFile, Syntax, Typed};

/// Files that must break on one side before that is taken for the rule.
const RULE_FILES: u32 = 3;

/// Against so many, a single file that breaks on the other side is a stray.
const OVERWHELMING_FILES: u32 = 12;

/// Whether a token is an operator or a separator between two operands or items.
pub fn is_infix(syntax: &Syntax, token: usize) -> bool {
    let leaf = syntax.node(syntax.tokens[token].leaf);
    let is_operand = |child| {
        let child = syntax.node(child);
        child.parent != 0 && !child.kind.is_fixed() && !child.is_block
    };
    let is_sign = || {
        !(syntax.token_text(token)).contains(|it: char| it.is_alphabetic() || "()[]{}".contains(it))
    };
    leaf.kind.is_fixed()
        && is_operand(leaf.previous)
        && is_operand(leaf.next)
        && (syntax.node(leaf.parent).children == 3 || is_sign())
}

/// What the corpus does on the side of an operator on which the file has a break, and on the other.
pub fn break_sides<'a>(style: &'a Style, file: &SourceFile, token: usize) -> [Record<'a>; 2] {
    let gaps = match file.typed[token].gap.is_break() {
        true => [token, token + 1],
        false => [token + 1, token],
    };
    gaps.map(|gap| {
        style
            .breaking
            .coarse(&Context::of_syntax(&file.syntax, gap))
    })
}

impl Pass<'_> {
    /// Whether the next gap breaks, if that follows from a break that changes sides.
    pub fn changed_side(&self, layout: &Layout, slips: &mut Slips) -> Option<bool> {
        let (doubt, gap) = (self.doubt?, layout.gap());
        let is_typed = |gap: usize| self.file.typed[gap].gap.is_break();
        if let Some(sign) = gap.checked_sub(1).filter(|&sign| self.has_one_break(sign)) {
            // Whatever has changed the first side, the break is better moved than lost or doubled.
            let has_changed = layout.placed(sign as u32).starts_line != is_typed(sign);
            let is_likelier = || {
                let sides = break_sides(self.rules.style, self.file, sign);
                let [own, other] = sides.map(|record| record.files_with(1));
                other > own
            };
            return (has_changed && is_likelier()).then(|| !is_typed(gap));
        }
        if !self.has_one_break(gap) || !self.has_wrong_side(gap, doubt) {
            return None;
        }
        let width = layout.widths.spaces(gap) + self.file.typed[gap].width;
        if is_typed(gap)
            && layout.column().saturating_add(width) > self.rules.margins.line.limit.into()
        {
            return None;
        }
        slips.add(Question::Forced);
        Some(!is_typed(gap))
    }

    /// Whether a token has a break on one side that could be on the other.
    fn has_one_break(&self, token: usize) -> bool {
        let typed = &self.file.typed;
        let differs = |next: &Typed| next.gap.is_break() != typed[token].gap.is_break();
        let is_free = |gap: usize| self.freedoms[gap].may_rebreak && !self.must_touch(gap);
        typed.get(token + 1).is_some_and(differs)
            && is_infix(&self.file.syntax, token)
            && is_free(token)
            && is_free(token + 1)
    }

    fn has_wrong_side(&self, token: usize, doubt: Doubt) -> bool {
        let sides = break_sides(self.rules.style, self.file, token);
        let [own, other] = sides.map(|record| record.files_with(1));
        let own = if own == 1 && other >= OVERWHELMING_FILES {
            0
        } else {
            own
        };
        other >= RULE_FILES && doubt.overrules(Question::Forced, sides[1], own as f32, other as f32)
    }
}
