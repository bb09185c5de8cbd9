//! Moves lines sideways, and copies all else byte for byte.

use super::placer::Placement;
use super::shape::Shape;
use crate::error::{MAX_INDENT, MAX_RESULT_BYTES};
use crate::format::{Choice, Draft, Records, Selection};
use crate::language::Keep;
use crate::learn::{FILLS, Fill, Margins};
use crate::source::{SourceFile, indent_of, split_lines, width_from};

/// Whether a line's indent is free. Where indents give the blocks, that is only so inside brackets.
pub fn may_move(file: &SourceFile, line: usize) -> bool {
    let (syntax, indent) = (&file.syntax, file.indent_text(line));
    let is_statement = !syntax.levels.is_empty() && syntax.keeps_line(line);
    let is_kept = syntax.keeps[line] == Keep::All && !syntax.starts_unread_line(line);
    // A grammar may skip more than blanks, such as a semicolon or a backslash.
    let is_plain = indent_of(indent) == indent && !syntax.gap_text(line).contains('\\');
    is_plain && !(file.marked[line] || is_statement || is_kept)
}

/// The file with its lines as `placed`, and those that moved selected. `None` if none did.
pub fn moved(
    margins: &Margins,
    shape: &Shape,
    lines: &Selection,
    placed: &Placement,
) -> Option<Draft> {
    let (file, syntax, columns) = (shape.file, &shape.file.syntax, &placed.columns);
    let moves = |line: usize| columns[line] != shape.column(line) && columns[line] <= MAX_INDENT;
    shape.lines().find(|&line| moves(line))?;
    let mut text = String::with_capacity(syntax.text.len() + syntax.text.len() / 8);
    let (mut spans, mut selection) = (Vec::with_capacity(columns.len()), lines.clone());
    let (mut shift, mut records) = (None, Records::default());
    // For each line as written, whether it is indented, and with the style's fill.
    let mut has_house_fill = vec![false; columns.len()];
    for (token, typed) in file.typed.iter().enumerate() {
        // The guard refuses such a text.
        if text.len() > MAX_RESULT_BYTES {
            break;
        }
        let gap = syntax.gap_text(token);
        if typed.gap.is_break() {
            let anchor = shape.anchor(token, false);
            let must_fit = anchor.is_some_and(|it| has_house_fill[shape.line_of(it)]);
            shift = moves(token).then(|| Shift::of(margins, shape, token, columns, must_fit));
            let indent = shift.as_ref().map_or(file.indent_text(token), |it| &it.new);
            let is_telling = width_from(0, indent, file.tab_width) >= file.tab_width;
            has_house_fill[token] = is_telling && !margins.rejects(indent, file.tab_width);
        }
        match shift.as_ref().filter(|_| typed.gap.is_break()) {
            Some(shift) => {
                text.extend([&gap[..gap.len() - shift.old.len()], &shift.new]);
                selection.add(typed.line..=typed.line);
                let choice = Choice::Column(columns[token]);
                records.note(token, typed.gap, choice, placed.reason(token));
            }
            None => text.push_str(gap),
        }
        let start = text.len() as u32;
        let free = shift.as_ref().filter(|_| typed.is_multiline());
        match free.and_then(|shift| Some((shift, free_indents(file, token)?))) {
            Some((shift, free)) => {
                shift.write_inner_lines(&mut text, syntax.token_text(token), &free);
                selection.add(typed.line..=typed.last_line);
            }
            None => text.push_str(syntax.token_text(token)),
        }
        // What follows a literal of several lines has stayed where it was.
        shift = shift.filter(|_| !typed.is_multiline() || shape.is_comment(token));
        spans.push(start..text.len() as u32);
    }
    text.push_str(syntax.gap_text(file.typed.len()));
    Some(Draft {
        text,
        spans,
        selection,
        records,
    })
}

/// For each line of a token, whether it moves with the first. `None` for a literal.
fn free_indents(file: &SourceFile, token: usize) -> Option<Vec<bool>> {
    let (syntax, typed) = (&file.syntax, &file.typed[token]);
    if syntax.is_masked(token) {
        return (!file.marked[token]).then(|| syntax.free_indents(token));
    }
    let lines = (typed.last_line - typed.line) as usize + 1;
    (syntax.tokens[token].is_comment() && !file.frozen[token]).then(|| vec![true; lines])
}

/// How one line's indent changes.
struct Shift<'a> {
    old: &'a str,
    new: String,
    fill: Fill,
    tab_width: u32,
}

impl<'a> Shift<'a> {
    /// The line keeps its own mix of tabs and spaces, unless the style rejects that and it `must_fit` in.
    fn of(
        margins: &Margins,
        shape: &Shape<'a>,
        line: usize,
        columns: &[u32],
        must_fit: bool,
    ) -> Self {
        let (file, old) = (shape.file, shape.file.indent_text(line));
        let first = (file.syntax.continued_statement(line)).map_or(line, |it| shape.line_of(it));
        let written = |fill: Fill, column, depth| {
            let mut indent = String::new();
            fill.write(&mut indent, column, depth, file.tab_width);
            indent
        };
        let suits = |&fill: &Fill| {
            written(fill, shape.column(line), shape.column(first)) == old
                && !(must_fit
                    && margins.rejects(
                        &written(fill, columns[line], columns[first]),
                        file.tab_width,
                    ))
        };
        let fill = [margins.fill].into_iter().chain(FILLS).find(suits);
        let fill = fill.unwrap_or(margins.fill);
        Self {
            old,
            new: written(fill, columns[line], columns[first]),
            fill,
            tab_width: file.tab_width,
        }
    }

    fn write_inner_lines(&self, out: &mut String, token: &str, free: &[bool]) {
        let width = |indent| width_from(0, indent, self.tab_width);
        for (number, (line, ending)) in split_lines(token).enumerate() {
            let indent = indent_of(line);
            match indent.strip_prefix(self.old) {
                _ if number == 0 || !free[number] || indent == line => out.push_str(indent),
                Some(rest) => out.extend([&self.new, rest]),
                None => {
                    let column = (width(indent) + width(&self.new)).saturating_sub(width(self.old));
                    (self.fill).write(out, column, width(&self.new), self.tab_width);
                }
            }
            out.extend([&line[indent.len()..], ending]);
        }
    }
}
