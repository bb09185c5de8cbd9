//! Operators and separators, at which a break may be on either side.

use crate::context::Context;
use crate::learn::{RULED_OUT, Record, Style, cost_of};
use crate::source::{SourceFile, Syntax};

/// Files imagined on each side beside the real ones. More takes more to make one side the rule.
const UNSEEN_FILES: f32 = 0.1;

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
    gaps.map(|gap| (style.breaking.tallies).get(Context::of_syntax(&file.syntax, gap).coarse_key()))
}

/// How much more the side on which the file has its break costs than the other. One file on a side
/// may be a stray, so it vouches for nothing.
pub fn side_regret(style: &Style, file: &SourceFile, token: usize) -> f32 {
    let broken = token + usize::from(!file.typed[token].gap.is_break());
    let shown = (style.lessons()).and_then(|it| it.side(&Context::of_syntax(&file.syntax, broken)));
    if let Some((_, is_here)) = shown {
        return cost_of(if is_here { 1.0 } else { RULED_OUT });
    }
    let files = |record: Record| record.files_with(1).saturating_sub(1) as f32 + UNSEEN_FILES;
    let [own, other] = break_sides(style, file, token).map(files);
    cost_of(own / other)
}
