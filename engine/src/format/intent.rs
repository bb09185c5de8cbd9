//! What the lines around it tell of a column that an author typed. None of this says which column
//! is right. It tells a choice from a slip, and keeps together what was typed together.

use crate::context::Layout;
use crate::source::{Gap, Junction, SourceFile};

/// For each token, whether it is a comment that goes on from one after code, right below it.
pub fn further_remarks(file: &SourceFile) -> Vec<bool> {
    let (syntax, typed) = (&file.syntax, &file.typed);
    let mut goes_on = vec![false; typed.len()];
    for token in (1..typed.len()).filter(|&token| syntax.tokens[token].is_comment()) {
        let above = typed[token - 1];
        let is_remark =
            syntax.tokens[token - 1].is_comment() && (!above.gap.is_break() || goes_on[token - 1]);
        let below = Gap::Break {
            blank_lines: 0,
            column: above.column,
        };
        // Level with the code that follows, it may as well be about that.
        let code = syntax.junction(token).right.first as usize;
        goes_on[token] =
            is_remark && typed[token].gap == below && typed[code].column < above.column;
    }
    goes_on
}

/// Whether a token is a comment within a statement, level with the code below it. It goes where that goes.
pub fn leads_code(file: &SourceFile, token: usize) -> bool {
    let Junction { node, right, .. } = file.syntax.junction(token);
    let code = file.typed[right.first as usize];
    file.syntax.tokens[token].is_comment()
        && !node.is_block
        && right.parent != 0
        && code.gap.is_break()
        && code.column == file.typed[token].column
}

/// The column that an earlier item of the next gap's list has got, if the two were typed level.
pub fn level_with_sibling(file: &SourceFile, layout: &Layout) -> Option<u32> {
    let (syntax, typed, gap) = (&file.syntax, &file.typed, layout.gap());
    let junction = syntax.junction(gap);
    let sibling = layout.sibling().filter(|_| !junction.node.is_block)?;
    let role = |gap: usize| {
        let child = syntax.junction(gap).right;
        let sign = child.kind.is_fixed().then_some(child.kind);
        (child.field, child.is_block, sign)
    };
    let is_level = typed[sibling].gap.is_break() && typed[sibling].column == typed[gap].column;
    (is_level && role(sibling) == role(gap)).then(|| layout.placed(sibling as u32).column)
}

/// Whether a line within a statement starts level with the line above or below it, or under the
/// same word. A finger does not slip so neatly.
pub fn is_lined_up(file: &SourceFile, gap: usize) -> bool {
    let (syntax, typed) = (&file.syntax, &file.typed);
    let starts_line = |&token: &usize| typed[token].gap.is_break();
    let is_level = |token: usize| typed[token].column == typed[gap].column;
    let above = (0..gap).rfind(starts_line).unwrap_or(0);
    let is_alike = |token: usize| syntax.tokens[token].word == syntax.tokens[gap].word;
    let last = syntax.node(syntax.junction(gap).node.chain).last as usize;
    is_level(above)
        || (above..gap).any(|token| is_level(token) && is_alike(token))
        || (gap + 1..=last).find(starts_line).is_some_and(is_level)
}
