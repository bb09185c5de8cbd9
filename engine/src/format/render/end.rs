//! Writes what follows the last token.

use super::Writer;
use crate::source::split_lines;

impl<'a> Writer<'a> {
    pub(super) fn write_end(&mut self) {
        let (file, count) = (self.file, self.file.typed.len());
        let text = file.syntax.gap_text(count);
        let Some(last) = file.typed.last().filter(|_| file.may_change_end()) else {
            return self.out.push_str(text);
        };
        let edges = &self.margins.edges;
        let most = (edges.final_blank_lines).or(self.is_strict.then_some(0));
        // What follows the last line break is a line only if it has blanks.
        let mut lines = Vec::from_iter((last.last_line..).zip(split_lines(text)));
        lines.pop_if(|&mut (number, line)| number > last.last_line && line == ("", ""));
        let mut surplus = most.map_or(0, |most| (lines.len() - 1).saturating_sub(most.into()));
        lines.reverse();
        lines.retain(|&(number, _)| {
            let goes = surplus > 0 && number > last.last_line && self.selection.has(number);
            surplus -= usize::from(goes);
            !goes
        });

        while let Some((number, (blanks, ending))) = lines.pop() {
            let is_selected = self.selection.has(number);
            let has_token = number == last.last_line;
            let trims = match has_token {
                true => self.trims_after(count - 1),
                false => self.trims_lines(),
            };
            self.mark_line(is_selected);
            if !(is_selected && trims) {
                self.out.push_str(blanks);
            }
            let ending = match has_token && is_selected && lines.is_empty() {
                true => self.final_ending(ending),
                false => ending,
            };
            if !ending.is_empty() {
                self.end_line(ending, true);
            }
        }
    }

    /// How the line of the last token ends, if no line follows it.
    fn final_ending(&self, typed: &'a str) -> &'a str {
        let may_lack_one = !self.file.syntax.needs_final_newline();
        match self.margins.edges.final_newline {
            Some(true) if typed.is_empty() => self.ending,
            Some(false) if may_lack_one => "",
            _ => typed,
        }
    }
}
