//! What the lines around it tell of a comment. None of this says which column is right. It keeps
//! together what was typed together.

use std::iter::successors;

use crate::source::{Gap, Node, SourceFile};

/// For each token, whether it is a comment that goes on from one after code, right below it.
pub fn continues_comment(file: &SourceFile) -> Vec<bool> {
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

/// The code below a comment, if the two were typed level and the code closes nothing. The comment
/// goes where that goes.
pub fn code_led_by(file: &SourceFile, token: usize) -> Option<usize> {
    let right = file.syntax.junction(token).right;
    let code = file.typed[right.first as usize];
    let leads = file.syntax.tokens[token].is_comment()
        && right.parent != 0
        && !(right.kind.is_fixed() && right.next == 0)
        && code.gap.is_break()
        && !file.frozen[right.first as usize]
        && code.column == file.typed[token].column;
    leads.then_some(right.first as usize)
}

/// A token of the code above a comment, if its line was typed level with the comment: of the line
/// on which the last item starts, or any statement that ends with it.
pub fn code_above(file: &SourceFile, indents: &[u32], token: usize) -> Option<u32> {
    let (syntax, left) = (&file.syntax, file.syntax.junction(token).left);
    let ends_file = token > 0 && syntax.tokens[token].opens == 0;
    let (first, last) = match () {
        () if !syntax.tokens[token].is_comment() => return None,
        () if ends_file => (token as u32 - 1, token - 1),
        () if left.parent == 0 || left.kind.is_fixed() => return None,
        () => (left.first, left.last as usize),
    };
    let last = syntax.node(syntax.tokens[last].leaf);
    let is_level = |&code: &u32| indents[code as usize] == file.typed[token].column;
    let around = |node: &&Node| (node.parent != 0).then(|| syntax.node(node.parent));
    let ending = successors(Some(last), around).take_while(|node| node.last == last.last);
    let statements = ending.map(|node| syntax.node(node.statement).first);
    [first].into_iter().chain(statements).find(is_level)
}
