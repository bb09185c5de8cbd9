//! Writes a token of several lines. Only a comment's may change, and only at their edges.

use super::Writer;
use crate::source::{Gap, has_plain_rail, indent_of, rail_of, split_lines, width_from};

impl Writer<'_> {
    pub(super) fn write_token(&mut self, index: usize, gap: Gap) {
        let (syntax, typed) = (&self.file.syntax, self.file.typed[index]);
        if !typed.is_multiline() {
            return self.out.push_str(syntax.token_text(index));
        }
        let is_free = !self.file.frozen[index] && syntax.has_free_edges(index);
        let movement = (self.movement(index, gap))
            .or_else(|| (is_free && gap.is_break()).then(|| self.straightening(index))?);
        for (number, line) in (typed.line..).zip(syntax.comment_lines(index)) {
            if self.is_full() {
                return;
            }
            let is_selected = self.selection.has(number);
            match &movement {
                Some(movement) if number > typed.line && is_selected => {
                    self.write_moved(line.text, movement);
                }
                _ => self.out.push_str(line.text),
            }
            if !line.ending.is_empty() {
                let may_trim = is_free && is_selected && !line.blanks.is_empty();
                if !(may_trim && self.margins.edges.trims(&line)) {
                    self.out.push_str(line.blanks);
                }
                self.end_line(line.ending, self.selection.has(number + 1));
            }
        }
    }

    /// Whether blanks are a slip at the end of the line that a token ends.
    pub(super) fn trims_after(&self, token: usize) -> bool {
        let syntax = &self.file.syntax;
        let is_comment = syntax.tokens[token].is_comment();
        let last = is_comment.then(|| syntax.comment_lines(token).last());
        match last.flatten() {
            _ if self.file.follows_frozen(token + 1) => false,
            Some(line) if line.blanks_matter => false,
            Some(line) if !line.has_words() && !self.file.typed[token].is_multiline() => {
                self.margins.edges.trims(&line)
            }
            _ => self.trims_lines(),
        }
    }

    /// For a comment that stays where it is, and some of whose marks have strayed from its rail.
    /// If one of those may not move, none does.
    fn straightening(&self, index: usize) -> Option<Movement> {
        let (file, offset) = (self.file, self.margins.edges.rail?);
        let (typed, text) = (file.typed[index], file.syntax.token_text(index));
        let column = typed.column + u32::from(offset);
        let lines = (typed.line..).zip(split_lines(text)).skip(1);
        let mut strays = lines
            .filter(|(_, (line, _))| width_from(0, indent_of(line), file.tab_width) != column)
            .peekable();
        let is_due = strays.peek().is_some()
            && strays.all(|(number, _)| self.selection.has(number))
            && has_plain_rail(text);
        is_due.then(|| {
            Movement::Hang(self.out[self.line_start..].to_owned() + &" ".repeat(offset.into()))
        })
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
        if !has_moved && !self.is_strict {
            return None;
        }
        let text = file.syntax.token_text(index);
        // One that would be straightened where it stands is so when it moves, too.
        let is_plain = has_plain_rail(text) && file.syntax.has_free_edges(index);
        let rail = (self.margins.rail.filter(|_| rail_of(text).is_some())).or(self
            .margins
            .edges
            .rail
            .filter(|_| is_plain));
        match (rail, indents) {
            (Some(offset), Some((_, new))) => {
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
            _ if line.is_empty() => {}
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
