//! Writes the indent of a line, in tabs or spaces.

use super::Writer;
use crate::error::MAX_INDENT;
use crate::learn::{FILLS, Fill};
use crate::source::{Gap, Level};

impl Writer<'_> {
    /// A line that its author has put beyond the limit may stay there.
    pub(super) fn furthest_column(&self, index: usize) -> u32 {
        match self.file.typed[index].gap {
            Gap::Break { column, .. } if column > MAX_INDENT && !self.must_rewrite(index) => column,
            _ => MAX_INDENT,
        }
    }

    fn must_rewrite(&self, index: usize) -> bool {
        self.is_strict && self.selection.freedom(self.file, index).may_move
    }

    pub(super) fn keeps_indent(&self, index: usize, column: u32) -> bool {
        let (file, margins) = (self.file, self.margins);
        if !file.typed[index].gap.is_break() || file.typed[index].column != column {
            return false;
        }
        let is_wrong = margins.rejects(file.indent_text(index), file.tab_width);
        !(is_wrong || self.is_strict) || !self.selection.freedom(file, index).may_move
    }

    /// What a line shows of tabs or spaces, where the corpus leaves that open.
    pub(super) fn own_fill(&self, index: usize) -> Option<Fill> {
        let (file, margins) = (self.file, self.margins);
        if margins.fill_is_settled || file.typed[index].column < file.tab_width {
            return None;
        }
        let allows = |fill: &Fill| fill.allows(file.indent_text(index), file.tab_width);
        [margins.fill].into_iter().chain(FILLS).find(allows)
    }

    pub(super) fn write_indent(&mut self, index: usize, column: u32) {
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
                if self.continues_comment[index] && !self.margins.pads_with_tabs =>
            {
                (Fill::TabsThenSpaces, self.code_indent)
            }
            fill => (fill, depth),
        };
        fill.write(&mut self.out, column, depth, file.tab_width);
    }

    /// Where indents give the blocks, equal columns are not enough: the indent just written must
    /// start with the very tabs and spaces of the block around it.
    pub(super) fn keep_level(&mut self, index: usize) {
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
}
