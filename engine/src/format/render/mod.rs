//! Writes a plan out as text. Whatever the plan leaves as typed is copied byte for byte.

mod comment;
mod end;
mod indent;

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::decide::Plan;
use super::record::Records;
use super::selection::Selection;
use crate::error::MAX_RESULT_BYTES;
use crate::learn::{Fill, Margins};
use crate::source::{Gap, SourceFile, line_ending, split_lines, width_from};

/// A plan as text, which the guard has yet to see.
pub struct Draft {
    pub text: String,
    /// Where in it each token was put.
    pub spans: Vec<Range<u32>>,
    /// The lines that may change in a further round.
    pub selection: Selection,
    pub records: Records,
}

/// A text that outgrows its limit is left unfinished, for the guard to refuse.
pub fn render(margins: &Margins, file: &SourceFile, selection: &Selection, plan: Plan) -> Draft {
    let mut writer = Writer {
        margins,
        file,
        selection,
        is_strict: plan.is_strict,
        continues_comment: &plan.continues_comment,
        code_indent: 0,
        ending: line_ending(file.syntax.text),
        out: String::with_capacity(file.syntax.text.len() + 64),
        lines: vec![selection.has(1)],
        line_start: 0,
        indents: Vec::with_capacity(plan.gaps.len()),
        levels: FxHashMap::default(),
        nearby_fill: None,
    };
    writer.nearby_fill = (plan.gaps.iter().enumerate()).find_map(|(index, &gap)| match gap {
        Gap::Break { column, .. } if writer.keeps_indent(index, column) => writer.own_fill(index),
        _ => None,
    });
    let mut spans = Vec::with_capacity(plan.gaps.len());
    for (index, &gap) in plan.gaps.iter().enumerate() {
        if writer.is_full() {
            break;
        }
        writer.write_gap(index, gap);
        let start = writer.out.len() as u32;
        writer.write_token(index, gap);
        spans.push(start..writer.out.len() as u32);
    }
    writer.write_end();
    Draft {
        text: writer.out,
        spans,
        selection: Selection::of_lines(writer.lines),
        records: plan.records,
    }
}

struct Writer<'a> {
    margins: &'a Margins,
    file: &'a SourceFile<'a>,
    selection: &'a Selection,
    is_strict: bool,
    continues_comment: &'a [bool],
    /// The indent of the latest line that is not a further line of a comment after code.
    code_indent: u32,
    /// For new breaks. Old ones keep their own.
    ending: &'a str,
    out: String,
    lines: Vec<bool>,
    /// Where in `out` the current line starts.
    line_start: usize,
    /// For each token, the indent of its line.
    indents: Vec<u32>,
    /// Where in `out` the indents are that carry meaning, by the token after them.
    levels: FxHashMap<u32, Range<usize>>,
    /// That of the last line that has kept its indent, or of the first that will.
    nearby_fill: Option<Fill>,
}

impl Writer<'_> {
    fn is_full(&self) -> bool {
        self.out.len() > MAX_RESULT_BYTES
    }

    fn trims_lines(&self) -> bool {
        self.margins.trims_lines || self.is_strict
    }

    fn end_line(&mut self, ending: &str, next_is_selected: bool) {
        // A CR that ends one line and an LF that ends the next would read as one ending.
        if ending == "\n" && self.out.ends_with('\r') {
            self.out.push('\r');
        }
        self.out.push_str(ending);
        self.line_start = self.out.len();
        self.lines.push(next_is_selected);
    }

    fn write_gap(&mut self, index: usize, gap: Gap) {
        let (typed, text) = (self.file.typed[index], self.file.syntax.gap_text(index));
        let indent = match gap {
            Gap::Spaces(spaces) => {
                match gap == typed.gap {
                    true => self.out.push_str(text),
                    false => self.write_spaces(spaces),
                }
                self.indents.last().copied().unwrap_or(0)
            }
            Gap::Break {
                blank_lines,
                column,
            } => {
                let count = match index {
                    // No exemplar tells how a file starts, so this is either as typed or nothing.
                    0 if self.is_strict && !self.file.frozen[0] => 0,
                    0 => blank_lines,
                    _ => blank_lines + 1,
                };
                let column = column.min(self.furthest_column(index));
                self.write_breaks(index, count);
                self.write_indent(index, column);
                self.keep_level(index);
                column
            }
        };
        self.indents.push(indent);
        if !self.continues_comment[index] {
            self.code_indent = indent;
        }
    }

    fn write_spaces(&mut self, mut spaces: u32) {
        if spaces > 1 && self.margins.pads_with_tabs {
            let tab_width = self.file.tab_width;
            let from = width_from(0, &self.out[self.line_start..], tab_width);
            let to = from.saturating_add(spaces);
            let tabs = to / tab_width - from / tab_width;
            self.out.extend(std::iter::repeat_n('\t', tabs as usize));
            spaces = spaces.min(to % tab_width);
        }
        self.out.extend(std::iter::repeat_n(' ', spaces as usize));
    }

    /// Ends `count` lines, using the typed ones first, and dropping only selected ones.
    fn write_breaks(&mut self, index: usize, count: u32) {
        let first = index
            .checked_sub(1)
            .map_or(1, |left| self.file.typed[left].last_line);
        let typed_count = self.file.typed[index].line - first;
        let mut surplus = typed_count.saturating_sub(count);
        let ends = split_lines(self.file.syntax.gap_text(index)).take(typed_count as usize);
        for (line, (blanks, ending)) in (first..).zip(ends) {
            let is_selected = self.selection.has(line);
            let has_token = line == first && index > 0;
            if !has_token && is_selected && surplus > 0 {
                surplus -= 1;
                continue;
            }
            self.mark_line(is_selected);
            let trims = || match has_token {
                true => self.trims_after(index - 1),
                false => self.trims_lines(),
            };
            if !(blanks.is_empty() || is_selected && !self.file.frozen[index] && trims()) {
                self.out.push_str(blanks);
            }
            self.end_line(ending, true);
        }
        for _ in typed_count..count {
            self.end_line(self.ending, true);
        }
        self.mark_line(self.selection.has(self.file.typed[index].line));
    }

    fn mark_line(&mut self, is_selected: bool) {
        self.lines.pop();
        self.lines.push(is_selected);
    }
}
