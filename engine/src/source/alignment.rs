//! Finds padding that lines a token up with its like on a nearby line: tables, trailing comments,
//! runs of `=`. Such a gap says nothing about spacing, and taking it out would undo handwork.

use super::{Gap, Peers, Syntax, Typed};

/// Lines of code to look at, above and below. More forgives more stray double spaces.
const REACH: usize = 3;

pub fn aligned_gaps(syntax: &Syntax, typed: &[Typed]) -> Vec<bool> {
    let mut starts: Vec<_> = (0..typed.len())
        .filter(|&index| typed[index].gap.is_break() || typed[index - 1].is_multiline())
        .collect();
    // A comment above each row does not end a table.
    let is_remark = |line: &[usize]| line[1] - line[0] == 1 && syntax.tokens[line[0]].is_comment();
    starts.push(typed.len());
    let lines: Vec<_> = starts.windows(2).filter(|line| !is_remark(line)).collect();

    let mut aligned = vec![false; typed.len()];
    for (number, line) in lines.iter().enumerate() {
        let nearby = &lines[number.saturating_sub(REACH)..lines.len().min(number + REACH + 1)];
        for index in line[0] + 1..line[1] {
            // One space pads nothing but a number that is flush right.
            let may_pad = match typed[index].gap {
                Gap::Spaces(1) => is_number(syntax, index),
                gap => matches!(gap, Gap::Spaces(2..)),
            };
            if may_pad {
                let mut others = nearby.iter().filter(|other| other[0] != line[0]);
                aligned[index] = others.any(|other| lines_up(syntax, typed, index, other));
            }
        }
    }
    // The comments after a function's lines may share a column however far apart they are. Two spaces
    // are too often a habit to count.
    let is_padded_remark =
        |&it: &usize| syntax.tokens[it].is_comment() && matches!(typed[it].gap, Gap::Spaces(3..));
    let mut remarks = Vec::from_iter((0..typed.len()).filter(is_padded_remark));
    remarks.sort_by_key(|&remark| typed[remark].column);
    let columns = remarks.chunk_by(|&one, &other| typed[one].column == typed[other].column);
    for &remark in columns.filter(|column| column.len() > 1).flatten() {
        aligned[remark] = true;
    }
    // Rows of several lines put a column's cells out of reach.
    let is_wide = |index: usize| matches!(typed[index].gap, Gap::Spaces(2..));
    if (0..typed.len()).any(|index| is_wide(index) && !aligned[index]) {
        let gaps = Vec::from_iter(typed.iter().map(|typed| typed.gap));
        for Peers { above, below, .. } in syntax.peers(&gaps, |_| true) {
            if typed[above].column == typed[below].column {
                aligned[above] |= is_wide(above);
                aligned[below] |= is_wide(below);
            }
        }
    }
    aligned
}

fn is_number(syntax: &Syntax, token: usize) -> bool {
    syntax.token_text(token).as_bytes()[0].is_ascii_digit()
}

fn lines_up(syntax: &Syntax, typed: &[Typed], index: usize, line: &[usize]) -> bool {
    let own = &typed[index];
    let is_wide = own.gap != Gap::Spaces(1);
    let tokens = &typed[line[0]..line[1]];
    let found = line[0] + tokens.partition_point(|other| other.column < own.column + own.width);
    if found == line[0] {
        return false;
    }
    // Tokens of the other line that overlap this one's columns, or start at its column.
    let first = line[0] + tokens.partition_point(|other| other.column + other.width <= own.column);
    (first..found).any(|other| {
        let place = &typed[other];
        let flush_left = place.column == own.column && place.gap != Gap::Spaces(0);
        let flush_right = place.end == own.end && place.width > own.width;
        let alike = syntax.tokens[other].kind == syntax.tokens[index].kind
            || syntax.junction(other).node.kind == syntax.junction(index).node.kind;
        if is_wide {
            alike && (flush_left || place.end == own.end)
        } else {
            flush_right && is_number(syntax, other) && own.gap != place.gap
        }
    })
}
