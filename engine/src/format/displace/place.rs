//! Chooses the columns of displaced lines, and of the new lines among them, from the first to the last.

use std::cell::OnceCell;

use super::origin::Origin;
use super::placer::{Placement, Placer};
use super::probabilities::Oracle;
use super::shape::Shape;
use super::write;
use crate::format::selection::Hold;
use crate::source::Gap;

impl Placer<'_> {
    pub fn run(mut self) -> Placement {
        let widths = OnceCell::new();
        let oracle = &mut Oracle::new(self.rules, self.shape.file, &widths);
        let file = self.shape.file;
        for line in (self.shape.lines()).filter(|&line| write::may_move(file, line)) {
            let column =
                (self.old_line(line, oracle)).unwrap_or_else(|| self.new_line(line, oracle));
            self.out.columns[line] = column;
            if column != self.shape.column(line) {
                self.bases[line] = column;
            }
        }
        self.out
    }

    /// `None` for a line that is new, or that its author has moved for another reason.
    fn old_line(&mut self, line: usize, oracle: &mut Oracle) -> Option<u32> {
        let (input, column) = (self.input, self.shape.column(line));
        let Some(origin) = self.origin(line) else {
            return input.is_unchanged(line).then_some(column);
        };
        let typed = input.shape.column(line);
        let is_ours = input.was_held(line) || input.is_unchanged(line) && typed == origin.column;
        let target = match (origin.is_displaced(), is_ours) {
            (true, true) => self.displaced(line, &origin, typed, oracle),
            (true, false) => self.displaced(line, &origin, column, oracle),
            (false, true) => origin.column,
            (false, false) => return input.is_unchanged(line).then_some(column),
        };
        // Of the selected lines, one that was left behind is taken along, and one that its author has
        // put in its place is kept there.
        let is_taken = match column == origin.column {
            true => target != column,
            false => {
                let was_foreign = || self.has_foreign_fill(&origin.version.shape, origin.line);
                target == column && (!self.has_foreign_fill(self.shape, line) || was_foreign())
            }
        };
        if !is_ours && !is_taken {
            return input.is_unchanged(line).then_some(column);
        }
        self.hold(line, &origin, target);
        self.take_along(line, target);
        Some(target)
    }

    /// Keeps the rounds from doing more to an old line than this stage has, unless that makes it too long.
    fn hold(&mut self, line: usize, origin: &Origin, column: u32) {
        let (shape, old) = (self.shape, &origin.version.shape);
        self.out.old_lines_held[line] = true;
        self.out.holds[line] = Hold::Column;
        let tokens = shape.tokens(line);
        let code = tokens.clone().rfind(|&token| !shape.is_comment(token));
        let width = code.map_or(0, |last| {
            shape.file.typed[last]
                .end
                .saturating_sub(shape.column(line))
        });
        let passes = |limit: u16| (origin.column + width..column + width).contains(&limit.into());
        let overflows = self.rules.margins.line.firm().is_some_and(passes);
        if overflows && self.is_due() || !origin.version.is_whole(shape, line, origin.line) {
            return;
        }
        self.out.holds[line + 1..tokens.end].fill(Hold::All);
        let blank_lines = |shape: &Shape, line: usize| match shape.file.typed[line].gap {
            Gap::Break { blank_lines, .. } => blank_lines,
            Gap::Spaces(_) => 0,
        };
        let above = shape.line_of(line.saturating_sub(1));
        let is_old = self.out.old_lines_held[above] || self.input.is_unchanged(above);
        if is_old && blank_lines(shape, line) == blank_lines(old, origin.line) {
            self.out.holds[line] = Hold::All;
        }
    }
}
