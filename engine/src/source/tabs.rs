//! How wide the authors saw a tab. No file says so, but columns that line up under one width do not
//! under another.

use super::{indent_of, split_lines, width_from};

pub const USUAL_TAB: u32 = 4;
pub const WIDE_TAB: u32 = 8;

pub fn expand_tabs(line: &str, tab_width: u32) -> String {
    let (mut expanded, mut column) = (String::new(), 0);
    for piece in line.split_inclusive('\t') {
        let text = piece.trim_end_matches('\t');
        let [end, next] = [text, piece].map(|part| width_from(column, part, tab_width));
        expanded.push_str(text);
        expanded.extend(std::iter::repeat_n(' ', (next - end) as usize));
        column = next;
    }
    expanded
}

/// The width that one file shows beyond doubt, or else the usual one. It shows where tabs and spaces
/// take turns to indent: four spaces, a tab, a tab and four spaces.
pub fn guess_tab_width(text: &str) -> u32 {
    if !text.contains('\t') {
        return USUAL_TAB;
    }
    let (mut tabs, mut half_tabs, mut spelled_out) = (0, 0, 0);
    for (line, _) in split_lines(text) {
        match indent_of(line) {
            "    " => half_tabs += 1,
            "\t" => tabs += 1,
            indent if indent.starts_with("        ") => spelled_out += 1,
            _ => {}
        }
    }
    let takes_turns = half_tabs.min(tabs) * 8 > half_tabs + tabs && spelled_out < tabs;
    if takes_turns && text.contains("\t    ") {
        WIDE_TAB
    } else {
        USUAL_TAB
    }
}

/// How many more of a file's words line up with one on the line above if tabs are wide, than if they
/// are not. Negative if fewer do.
pub fn wide_tab_lead(text: &str) -> i64 {
    let lined_up = |tab_width| {
        let mut above = Vec::new();
        let mut count = 0;
        for (line, _) in split_lines(text) {
            let words = word_starts(line, tab_width);
            let is_below = |column| {
                above
                    .binary_search_by_key(&column, |it: &Start| it.column)
                    .is_ok()
            };
            count += (words
                .iter()
                .filter(|word| word.is_placed && is_below(word.column)))
            .count();
            above = words;
        }
        count as i64
    };
    lined_up(WIDE_TAB) - lined_up(USUAL_TAB)
}

/// Where a word starts, after a blank or a bracket.
struct Start {
    column: u32,
    /// Whether tabs were used to put it there. An indent of tabs alone is only a depth.
    is_placed: bool,
}

fn word_starts(line: &str, tab_width: u32) -> Vec<Start> {
    let (mut starts, mut column) = (Vec::new(), 0);
    let (mut before, mut has_tab) = (' ', false);
    for character in line.chars() {
        if character == '\t' {
            (column, has_tab) = ((column / tab_width + 1) * tab_width, true);
        } else {
            if character != ' ' {
                if matches!(before, ' ' | '\t' | '(') {
                    let is_placed = has_tab && (before == ' ' || !starts.is_empty());
                    starts.push(Start { column, is_placed });
                }
                has_tab = false;
            }
            column += 1;
        }
        before = character;
    }
    starts
}

#[cfg(test)]
mod tests {
    use super::wide_tab_lead;

    #[test]
    fn columns_tell_the_width_and_depths_do_not() {
        assert!(
            wide_tab_lead("\tstruct point\t*at;\n\tint\t\t size;\n\tunsigned long\t count;\n") > 0
        );
        assert!(wide_tab_lead("\tcall_this(one,\n\t\t  two);\n") > 0);
        assert!(wide_tab_lead("\tcall_this(one,\n\t\t\t  two);\n") < 0);
        assert_eq!(
            wide_tab_lead("\tif (one)\n\t\ttwo();\n\tswitch (x)\n\t\ty;\n"),
            0
        );
    }
}
