//! Where a displaced line goes: along with its anchor, to its siblings, or where the model would put it.

use super::origin::Origin;
use super::placer::Placer;
use super::probabilities::Oracle;
use super::shape::Role;
use crate::format::Mode;

/// What it adds to the probability of a column that the line keeps its shape there. More moves more lines
/// that were aligned by hand, and more that were aligned by chance.
const SHAPE: f32 = 0.3;

/// A displaced line is right where it is, unless its probability there is below this share of the best.
/// More moves more lines that their author left on purpose. `check` accepts what the hook left.
const STAYS: f32 = 0.25;
const STAYS_IN_CHECK: f32 = 0.1;

impl<'a> Placer<'a> {
    /// `typed` is where the line is if it stays.
    pub(super) fn displaced(
        &mut self,
        line: usize,
        origin: &Origin<'a>,
        typed: u32,
        oracle: &mut Oracle,
    ) -> u32 {
        let role = self.shape.role(line);
        let hung_out = self.hung_out(origin);
        if hung_out && self.is_at_margin(line, origin) {
            self.bases[line] = origin.kept;
            return typed;
        }
        if !origin.has_same_role && origin.anchor.is_some_and(|it| self.is_label(it)) {
            return typed;
        }
        if origin.has_same_role && (typed == origin.kept || self.follows(line, origin)) {
            self.moves
                .insert((self.shape.group(line), role, typed), origin.kept);
            return origin.kept;
        }
        if hung_out {
            let probabilities = oracle.ask(line, &self.out.columns);
            let stays = probabilities.of(typed) > probabilities.of(origin.kept) + SHAPE;
            return if stays { typed } else { origin.kept };
        }
        let key = (self.shape.group(line), role, typed);
        if let Some(&column) = self.moves.get(&key) {
            return column;
        }
        let level = self.natives(line).map(|natives| natives.level);
        let column = match level {
            Some(level) if role.is_in_block() || level == typed => level,
            _ => self.likeliest(line, origin, typed, level.or(origin.new_sibling), oracle),
        };
        // A comment may stand anywhere, and speaks for no other line.
        if !self.shape.is_comment(line) {
            self.moves.insert(key, column);
        }
        column
    }

    /// Whether a line that hung out of its block stood at the margin, and not by its header.
    fn is_at_margin(&self, line: usize, origin: &Origin) -> bool {
        let has_moving_header = origin.has_same_anchor && !self.shape.is_comment(line);
        origin.column < origin.header || origin.header == 0 && !has_moving_header
    }

    /// Whether it was the formatter that moved a line's anchor, and the line cannot have been right.
    fn follows(&self, line: usize, origin: &Origin) -> bool {
        let Some(anchor) = origin.anchor else {
            return false;
        };
        let start = self.shape.line_of(anchor);
        let (was, is) = (self.input.shape.indent(Some(anchor)), self.bases[start]);
        let moves_as_far = origin.kept + was == self.input.shape.column(line) + is;
        let is_continued = matches!(self.shape.role(line), Role::Continuation(_));
        was != is
            && (origin.has_same_anchor && self.out.old_lines_held[start]
                || is_continued && moves_as_far)
    }

    /// `level` is that of the line's siblings.
    fn likeliest(
        &self,
        line: usize,
        origin: &Origin,
        typed: u32,
        level: Option<u32>,
        oracle: &mut Oracle,
    ) -> u32 {
        let probabilities = oracle.ask(line, &self.out.columns);
        let is_free =
            !origin.has_same_role || !origin.has_same_anchor && self.shape.role(line).is_in_block();
        let [carried, kept] =
            [origin.carried, origin.kept].map(|it| origin.has_same_role.then_some(it));
        let shaped = level.or(kept);
        let score =
            |column| probabilities.of(column) + if Some(column) == shaped { SHAPE } else { 0.0 };
        let options = [
            probabilities.best().filter(|_| is_free),
            carried,
            kept,
            level,
        ]
        .into_iter();
        let best = (options.flatten()).max_by(|&one, &other| score(one).total_cmp(&score(other)));
        let best = best.filter(|&best| self.is_outweighed(score(typed), score(best)));
        best.unwrap_or(typed)
    }

    /// Whether a line's probability is too low for it to stay where it is.
    pub(super) fn is_outweighed(&self, own: f32, best: f32) -> bool {
        match self.mode {
            Mode::Check => own < STAYS_IN_CHECK * best,
            _ => own < STAYS * best,
        }
    }
}
