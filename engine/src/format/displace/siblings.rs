//! Keeps the lines of a block or a list level with one another, whichever of them are new.

use std::iter::successors;

use super::origin::Origin;
use super::placer::{Natives, Placer};
use super::probabilities::Oracle;
use super::shape::{Role, Shape, commonest, hangs_out};
use super::write::may_move;
use crate::format::selection::Hold;

impl<'a> Placer<'a> {
    /// A new line goes along with the old ones around it. The rounds decide the rest.
    pub(super) fn new_line(&mut self, line: usize, oracle: &mut Oracle) -> u32 {
        let (shape, column) = (self.shape, self.shape.column(line));
        if let Some(level) = self.old_level(line, oracle) {
            self.out.holds[line] = Hold::Column;
            return level;
        }
        let key = (shape.group(line), shape.role(line), column);
        if let (Role::Continuation(_), Some(&moved)) = (key.1, self.moves.get(&key)) {
            return moved;
        }
        let anchor = shape.anchor(line, false).map(|it| shape.line_of(it));
        let Some(anchor) = anchor.filter(|&it| self.out.columns[it] != shape.column(it)) else {
            return column;
        };
        let carried = (self.out.columns[anchor] + column).saturating_sub(shape.column(anchor));
        if !self.out.old_lines_held[anchor] {
            return carried;
        }
        // Its author may have typed it for where the old line was, or for where that is now.
        *self.moves.entry(key).or_insert_with(|| {
            let probabilities = oracle.ask(line, &self.out.columns);
            if probabilities.of(column) > probabilities.of(carried) {
                column
            } else {
                carried
            }
        })
    }

    /// An old line of a list or a chain takes along the new ones above it that were typed level with it.
    pub(super) fn take_along(&mut self, line: usize, target: u32) {
        let (shape, column) = (self.shape, self.shape.column(line));
        if target == column || !matches!(shape.role(line), Role::Continuation(_)) {
            return;
        }
        for above in successors(shape.sibling_above(line), |&it| shape.sibling_above(it)) {
            let is_new = self.origin(above).is_none() && !self.input.is_unchanged(above);
            if !is_new || self.out.columns[above] != column || !may_move(shape.file, above) {
                break;
            }
            (self.out.columns[above], self.bases[above]) = (target, target);
        }
    }

    /// The level of the old items around a new one, if they all agree on it and the rounds would not
    /// keep the new one with them. An old item that was moved away from them may have its own.
    fn old_level(&mut self, line: usize, oracle: &mut Oracle) -> Option<u32> {
        let (shape, role) = (self.shape, self.shape.role(line));
        let natives = role.is_in_block().then(|| self.natives(line))??;
        let (level, column) = (natives.level, shape.column(line));
        let anchor = shape.anchor(line, false);
        let header = anchor.map_or(0, |it| self.out.columns[shape.line_of(it)]);
        let step = self.rules.indent.unwrap_or(self.rules.style.indent);
        let usual = header + if role == Role::Top { 0 } else { step.into() };
        let [is_foreign, are_foreign] =
            [line, natives.line].map(|it| self.has_foreign_fill(shape, it));
        // Its author has brought an old line to where the style has it, and that is never undone.
        let was_level = || self.origin(line).is_some_and(|it| it.column == level);
        if column == usual && level != usual && !is_foreign && was_level() {
            return Some(column);
        }
        let may_join = match column == level {
            true => level != usual && (!is_foreign || are_foreign),
            false => !are_foreign && !hangs_out(column, header, usual.min(level)),
        };
        if natives.strays > 0 || !may_join {
            return None;
        }
        let probabilities = oracle.ask(line, &self.out.columns);
        let joins = match probabilities.best() == Some(level) {
            true => {
                let is_stray =
                    self.is_outweighed(probabilities.of(column), probabilities.of(level));
                is_stray && !shape.is_comment(line) && self.is_due()
            }
            false => level != usual && (column == level || natives.count >= natives.others),
        };
        joins.then_some(level)
    }

    /// `None` if a line has no such siblings in its role.
    pub(super) fn natives(&mut self, line: usize) -> Option<Natives> {
        let (shape, role) = (self.shape, self.shape.role(line));
        let key = (shape.group(line), role);
        if let Some(&known) = self.natives.get(&key) {
            return known;
        }
        let (mut old, mut others) = (Vec::new(), 0);
        for &sibling in shape
            .siblings(line)
            .iter()
            .filter(|&&it| shape.role(it) == role)
        {
            let is_native = match self.origin(sibling) {
                _ if shape.file.frozen[sibling] => continue,
                Some(origin) if self.hung_out(&origin) => continue,
                Some(origin) => {
                    let is_old = self.input.is_unchanged(sibling) || self.input.was_held(sibling);
                    is_old && origin.has_same_role && origin.kept == shape.column(sibling)
                }
                None => self.input.is_unchanged(sibling),
            };
            match is_native {
                true => old.push(sibling),
                false => others += 1,
            }
        }
        let natives = commonest(old.iter().map(|&it| shape.column(it))).map(|level| {
            let all = old.len();
            old.retain(|&it| shape.column(it) == level);
            Natives {
                level,
                line: old[0],
                count: old.len(),
                strays: all - old.len(),
                others,
            }
        });
        self.natives.insert(key, natives);
        natives
    }

    /// Whether a line stood out from its block, as a label does.
    pub(super) fn hung_out(&mut self, origin: &Origin<'a>) -> bool {
        self.hangs_out(&origin.version.shape, origin.line, origin.header)
    }

    /// Whether a token is on such a line now. To put one before a statement does not displace that.
    pub(super) fn is_label(&mut self, token: usize) -> bool {
        let (shape, line) = (self.shape, self.shape.line_of(token));
        self.hangs_out(shape, line, shape.indent(shape.anchor(line, false)))
    }

    fn hangs_out(&mut self, shape: &'a Shape<'a>, line: usize, header: u32) -> bool {
        let key = (std::ptr::from_ref(shape), shape.group(line));
        shape.role(line) == Role::Item
            && (*self.levels.entry(key).or_insert_with(|| shape.level(line)))
                .is_some_and(|level| hangs_out(shape.column(line), header, level))
    }
}
