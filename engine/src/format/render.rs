//! Writes a plan out as text. Whatever the plan leaves as typed is copied byte for byte.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::decide::Plan;
use super::selection::Selection;
use crate::error::{MAX_INDENT, MAX_RESULT_BYTES};
use crate::learn::{FILLS, Fill, Margins, rail_of};
use crate::source::{Gap, Level, SourceFile, indent_of, line_ending, split_lines, width_from};

/// A plan as text, which the guard has yet to see.
pub struct Draft {
    pub text: String,
    /// Where in it each token was put.
    pub spans: Vec<Range<u32>>,
    /// The lines that may change in a further round.
    pub selection: Selection,
}

/// A text that outgrows its limit is left unfinished, for the guard to refuse.
pub fn render(margins: &Margins, file: &SourceFile, selection: &Selection, plan: &Plan) -> Draft {
    let mut writer = Writer {
        margins,
        file,
        selection,
        is_strict: plan.is_strict,
        further_remarks: &plan.further_remarks,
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
        selection: Selection(writer.lines),
    }
}

struct Writer<'a> {
    margins: &'a Margins,
    file: &'a SourceFile<'a>,
    selection: &'a Selection,
    is_strict: bool,
    further_remarks: &'a [bool],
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
        if !self.further_remarks[index] {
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

    /// A line that its author has put beyond the limit may stay there.
    fn furthest_column(&self, index: usize) -> u32 {
        match self.file.typed[index].gap {
            Gap::Break { column, .. } if column > MAX_INDENT && !self.must_rewrite(index) => column,
            _ => MAX_INDENT,
        }
    }

    fn must_rewrite(&self, index: usize) -> bool {
        self.is_strict && self.selection.freedom(self.file, index).may_move
    }

    /// Writes what follows the last token. Whether the last line ends is a matter of how the file
    /// was saved, and stays.
    fn write_end(&mut self) {
        let (file, count) = (self.file, self.file.typed.len());
        let text = file.syntax.gap_text(count);
        let is_plain = text.trim_start_matches([' ', '\t', '\r', '\n']).is_empty();
        let Some(last) = (file.typed.last()).filter(|_| is_plain && !file.follows_frozen(count))
        else {
            return self.out.push_str(text);
        };
        for (line, (blanks, ending)) in (last.last_line..).zip(split_lines(text)) {
            let is_selected = self.selection.has(line);
            if is_selected && self.is_strict && line > last.last_line {
                continue;
            }
            self.mark_line(is_selected);
            if !(is_selected && self.trims_lines()) {
                self.out.push_str(blanks);
            }
            if !ending.is_empty() {
                self.end_line(ending, true);
            }
        }
    }

    /// Ends `count` lines, using the typed ones first, and dropping only selected ones.
    fn write_breaks(&mut self, index: usize, count: u32) {
        let first = index
            .checked_sub(1)
            .map_or(1, |left| self.file.typed[left].last_line);
        let typed_count = self.file.typed[index].line - first;
        let mut surplus = typed_count.saturating_sub(count);
        let may_trim = self.trims_lines() && !self.file.frozen[index];
        let ends = split_lines(self.file.syntax.gap_text(index)).take(typed_count as usize);
        for (line, (blanks, ending)) in (first..).zip(ends) {
            let is_selected = self.selection.has(line);
            let has_token = line == first && index > 0;
            if !has_token && is_selected && surplus > 0 {
                surplus -= 1;
                continue;
            }
            self.mark_line(is_selected);
            if !(is_selected && may_trim) || has_token && self.file.follows_frozen(index) {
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

    fn keeps_indent(&self, index: usize, column: u32) -> bool {
        let (file, margins) = (self.file, self.margins);
        if !file.typed[index].gap.is_break() || file.typed[index].column != column {
            return false;
        }
        let is_wrong = margins.rejects(file.indent_text(index), file.tab_width);
        !(is_wrong || self.is_strict) || !self.selection.freedom(file, index).may_move
    }

    /// What a line shows of tabs or spaces, where the corpus leaves that open.
    fn own_fill(&self, index: usize) -> Option<Fill> {
        let (file, margins) = (self.file, self.margins);
        if margins.fill_is_settled || file.typed[index].column < file.tab_width {
            return None;
        }
        let allows = |fill: &Fill| fill.allows(file.indent_text(index), file.tab_width);
        [margins.fill].into_iter().chain(FILLS).find(allows)
    }

    fn write_indent(&mut self, index: usize, column: u32) {
        let file = self.file;
        if self.keeps_indent(index, column) {
            self.nearby_fill = self.own_fill(index).or(self.nearby_fill);
            return self.out.push_str(file.indent_text(index));
        }
        let statement = file.syntax.continued_statement(index);
        let depth = statement.and_then(|first| self.indents.get(first).copied());
        let depth = depth.unwrap_or(column);
        let nearby = self
            .nearby_fill
            .filter(|_| depth.is_multiple_of(file.tab_width));
        let (fill, depth) = match nearby.unwrap_or(self.margins.fill) {
            // It must stay under the comment above, however wide a tab is.
            Fill::Tabs | Fill::TabsThenSpaces
                if self.further_remarks[index] && !self.margins.pads_with_tabs =>
            {
                (Fill::TabsThenSpaces, self.code_indent)
            }
            fill => (fill, depth),
        };
        fill.write(&mut self.out, column, depth, file.tab_width);
    }

    /// Where indents give the blocks, equal columns are not enough: the indent just written must
    /// start with the very tabs and spaces of the block around it.
    fn keep_level(&mut self, index: usize) {
        let (file, level) = (self.file, self.file.syntax.level(index));
        let written = |token: u32| {
            let bytes = self.levels.get(&token).cloned();
            &self.out[bytes.unwrap_or_default()]
        };
        let mended = match level {
            Level::Free | Level::Margin => return,
            _ if file.frozen[index] => None,
            Level::Like(first) => Some(written(first).to_owned()),
            Level::Under(header) => {
                let (own, outer) = (&self.out[self.line_start..], written(header));
                let typed = file.indent_text(index);
                let step = typed.strip_prefix(file.indent_text(header as usize));
                (own.len() <= outer.len() || !own.starts_with(outer))
                    .then(|| [outer, step.unwrap_or(typed)].concat())
            }
        };
        if let Some(indent) = mended {
            self.out.replace_range(self.line_start.., &indent);
        }
        (self.levels).insert(index as u32, self.line_start..self.out.len());
    }

    fn write_token(&mut self, index: usize, gap: Gap) {
        let (typed, text) = (self.file.typed[index], self.file.syntax.token_text(index));
        if !typed.is_multiline() {
            return self.out.push_str(text);
        }
        let movement = self.movement(index, gap);
        for (line, (content, ending)) in (typed.line..).zip(split_lines(text)) {
            if self.is_full() {
                return;
            }
            match &movement {
                Some(movement) if line > typed.line => self.write_moved(content, movement),
                _ => self.out.push_str(content),
            }
            if !ending.is_empty() {
                self.end_line(ending, self.selection.has(line + 1));
            }
        }
    }

    /// How the inner lines of a comment are to move, if they are.
    fn movement(&self, index: usize, gap: Gap) -> Option<Movement> {
        let file = self.file;
        if !file.syntax.tokens[index].is_comment() || !self.selection.freedom(file, index).may_move
        {
            return None;
        }
        let (typed, before) = (file.typed[index], &self.out[self.line_start..]);
        let column = width_from(0, before, file.tab_width);
        let indents = gap
            .is_break()
            .then(|| (file.indent_text(index).to_string(), before.to_string()));
        let has_moved =
            column != typed.column || indents.as_ref().is_some_and(|(old, new)| old != new);
        let rail = self
            .margins
            .rail
            .filter(|_| rail_of(file.syntax.token_text(index)).is_some());
        match (rail, indents) {
            (Some(offset), Some((_, new))) if has_moved || self.is_strict => {
                Some(Movement::Hang(new + &" ".repeat(offset.into())))
            }
            (_, indents) => has_moved.then_some(Movement::Shift {
                from: typed.column,
                to: column,
                indents,
            }),
        }
    }

    fn write_moved(&mut self, line: &str, movement: &Movement) {
        let indent = indent_of(line);
        match movement {
            _ if indent == line => self.out.push_str(indent),
            Movement::Hang(new) => self.out.push_str(new),
            Movement::Shift {
                indents: Some((old, new)),
                ..
            } if indent.starts_with(old) => {
                self.out.extend([new, &indent[old.len()..]]);
            }
            Movement::Shift { from, to, .. } => {
                let tab_width = self.file.tab_width;
                let column = (width_from(0, indent, tab_width) + to).saturating_sub(*from);
                let depth = self.indents.last().copied().unwrap_or(0);
                self.margins
                    .fill
                    .write(&mut self.out, column, depth, tab_width);
            }
        }
        self.out.push_str(&line[indent.len()..]);
    }
}

/// What becomes of the inner lines of a comment.
enum Movement {
    /// All get this indent.
    Hang(String),
    /// All move as far as the opener did. If it starts a line, `indents` has its old and new one.
    Shift {
        from: u32,
        to: u32,
        indents: Option<(String, String)>,
    },
}
