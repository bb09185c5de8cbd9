//! Languages in which a line's indent says which block it is in. How deep a block is indented is
//! a matter of style, but its lines must start alike, and further right than its header.

use super::mistakes::syntax_error;
use super::{Level, Syntax, has_break};
use crate::Refusal;
use crate::language::{Definition, Keep};

/// The line feeds inside brackets before a line that starts left of its statement. A grammar may take
/// that for the end of a block. None if the brackets do not add up, as they were then misread.
pub fn false_dedents(language: &Definition, text: &[u8]) -> Vec<usize> {
    let indent = |line: usize| {
        text[line..]
            .iter()
            .take_while(|byte| b" \t".contains(byte))
            .count()
    };
    let (mut found, mut at, mut depth, mut level) = (Vec::new(), 0, 0_isize, 0);
    while let Some(byte) = text.get(at) {
        let quotation = language.quotation_at(text, at);
        let next = quotation.map_or(at + 1, |it| it.end(text, at).unwrap_or(text.len()));
        depth += isize::from(b"([{".contains(byte)) - isize::from(b")]}".contains(byte));
        let is_continued = || matches!(text[..at], [.., b'\\'] | [.., b'\\', b'\r']);
        if depth == 0 && text[next - 1] == b'\n' && indent(next) != level && !is_continued() {
            level = indent(next);
        } else if depth > 0 && *byte == b'\n' && indent(next) < level {
            found.push(at);
        }
        at = next;
    }
    if depth == 0 { found } else { Vec::new() }
}

/// Fills in `levels`. Grammars forgive wrong indents, so they are checked here.
pub(super) fn find_levels(syntax: &mut Syntax) -> Result<(), Refusal> {
    syntax.levels = vec![Level::Free; syntax.tokens.len()];
    // The first statement of each block that is open.
    let mut open: Vec<usize> = Vec::new();
    let mut brackets = 0_usize;
    for gap in 0..syntax.tokens.len() {
        if brackets == 0 {
            syntax.keep(gap..gap + 1, Keep::Line);
            if starts_statement(syntax, gap) {
                syntax.levels[gap] = enter(syntax, gap, &mut open).ok_or_else(|| {
                    let cause = "syntax error: this indent matches no block".into();
                    syntax_error(syntax.text, syntax.tokens[gap].start as usize, cause)
                })?;
            }
        }
        match syntax.token_text(gap) {
            "(" | "[" | "{" => brackets += 1,
            ")" | "]" | "}" => brackets = brackets.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn starts_statement(syntax: &Syntax, gap: usize) -> bool {
    let blanks = syntax.gap_text(gap);
    let is_continued = || blanks.contains('\\') || syntax.token_text(gap - 1) == "\\";
    !syntax.tokens[gap].is_comment() && (gap == 0 || has_break(blanks) && !is_continued())
}

fn enter(syntax: &Syntax, gap: usize, open: &mut Vec<usize>) -> Option<Level> {
    let indent = syntax.indent(gap);
    if let Some(&header) = open.last().filter(|_| syntax.junction(gap).right.is_block) {
        let deeper = indent.strip_prefix(syntax.indent(header))?;
        open.push(gap);
        return (!deeper.is_empty()).then_some(Level::Under(header as u32));
    }
    if indent.is_empty() {
        *open = vec![gap];
        return Some(Level::Margin);
    }
    let depth = open
        .iter()
        .rposition(|&first| syntax.indent(first) == indent)?;
    open.truncate(depth + 1);
    Some(Level::Like(open[depth] as u32))
}
