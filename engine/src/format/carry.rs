//! What an author meant by a column. It is a distance from the code that the line hangs from as much as
//! a column, so when that code moves, keeping either is no edit.

use super::cost::FINISHING;
use super::pass::Pass;
use crate::context::Layout;
use crate::learn::Lessons;
use crate::source::SourceFile;

/// A typed column, moved as far as the token that it was lined up under, or else as the line on
/// which the enclosing code starts, and then counted in the style's steps.
pub fn carried_column(pass: &Pass, layout: &Layout, column: u32) -> u32 {
    let (syntax, typed) = (&pass.file.syntax, &pass.file.typed);
    let node = syntax.junction(layout.gap()).node;
    if node.parent == 0 {
        return column;
    }
    // A line one step in is under a token only by chance, as a body is under the `(` of `if(`.
    let style = pass.rules.style;
    let is_step = |step| column == pass.typed_indents[node.first as usize] + u32::from(step);
    let old_step = style.lessons().and_then(Lessons::old_step);
    let is_indented = node.is_block || is_step(style.indent) || old_step.is_some_and(is_step);
    let is_above = |&token: &u32| {
        let token = &typed[token as usize];
        !is_indented && token.column == column && !token.gap.is_break()
    };
    if let Some(token) = layout.landmarks().find(is_above) {
        return layout.placed(token).column;
    }
    let lead = match node.is_block && !syntax.is_bare(node) {
        true => syntax.node(node.outer).first,
        false => node.first,
    };
    let mut depth = i64::from(column) - i64::from(pass.typed_indents[lead as usize]);
    if let Some(step) = pass.typed_step {
        depth = depth * i64::from(pass.rules.style.indent.max(1)) / i64::from(step);
    }
    (i64::from(layout.placed(lead).indent) + depth).clamp(0, u32::MAX.into()) as u32
}

/// The author either meant a distance from code that has moved, or this very column. The second
/// leaves the line behind, which takes part of an edit's price.
pub fn meant_column(
    cost: impl Fn(u32) -> f32,
    carried: [u32; 2],
    typed: [u32; 2],
    price: f32,
) -> u32 {
    let carried = carried.map(|column| (column, cost(column)));
    let left = typed.map(|column| (column, cost(column) + FINISHING * price));
    let all = carried.into_iter().chain(left);
    (all.min_by(|one, other| one.1.total_cmp(&other.1))).map_or(0, |it| it.0)
}

/// For each token, the indent of the line on which it was typed.
pub fn line_indents(file: &SourceFile) -> Vec<u32> {
    let mut indent = 0;
    let indents = file.typed.iter().map(|typed| {
        if typed.gap.is_break() {
            indent = typed.column;
        }
        indent
    });
    indents.collect()
}

/// The commonest step from a block's line to its first statement, among the statements that count,
/// and how many have it.
pub fn block_step(
    file: &SourceFile,
    indents: &[u32],
    counts: impl Fn(usize) -> bool,
) -> Option<(u32, u32)> {
    let mut blocks = [0_u32; 9];
    for gap in (1..indents.len()).filter(|&gap| file.typed[gap].gap.is_break() && counts(gap)) {
        let junction = file.syntax.junction(gap);
        if junction.node.is_block && junction.right.index == 1 {
            let step = indents[gap].saturating_sub(indents[junction.node.first as usize]);
            if let Some(count) = blocks.get_mut(step as usize) {
                *count += 1;
            }
        }
    }
    let commonest = (0..).zip(blocks).max_by_key(|it| it.1);
    commonest.filter(|&(step, count)| step > 0 && count > 0)
}
