//! Lessons on where a line starts. History often allows several columns, so one of these does not rule out
//! all others: it takes the place of one position.

use super::{Aspect, Force, Lessons, Shown};
use crate::context::{Anchor, Context, Feature, Layout, Position};
use crate::learn::{Columns, Probabilities};

/// A position to which history gives less than this is no habit of its own, so its column is not given
/// up. More leaves more lines at the old column.
const HABIT: f32 = 0.05;

/// Below this, it is not worth looking a position up.
const NEGLIGIBLE: f32 = 0.001;

/// The examples' indent of a block, where it is not history's.
#[derive(Clone)]
pub struct Step {
    pub old: u8,
    pub new: u8,
    /// Whether a wrapped line is one step in too. Then two steps are a wrap within a wrap, and no habit
    /// of their own.
    pub is_of_wraps: bool,
    pub shown: Shown,
}

impl Step {
    /// Whatever is one step in or out stays so.
    pub fn apply(&self, position: Position) -> Option<Position> {
        let offset = position.offset.signum() * self.new as i8;
        let is_indent = position.anchor.is_line() || position.anchor == Anchor::Sibling;
        (is_indent && position.offset.unsigned_abs() == self.old)
            .then_some(Position { offset, ..position })
    }

    /// The same for a position that is one step from the node's line by another name: from a token that
    /// starts that line, or several steps from a line further out.
    fn apply_at(&self, position: Position, layout: &Layout) -> Option<Position> {
        let depth =
            (layout.anchor(Anchor::NodeLine)?).checked_sub(layout.anchor(position.anchor)?)?;
        let steps = depth.checked_div(self.new.into())?;
        let is_one_step = depth == steps * u32::from(self.new)
            && u32::try_from(position.offset) == Ok((steps + 1) * u32::from(self.old))
            && (steps == 0 || self.is_of_wraps && position.anchor.is_line());
        is_one_step.then_some(Position {
            anchor: Anchor::NodeLine,
            offset: self.new as i8,
        })
    }
}

impl Lessons {
    /// Whether the columns at a gap may be other than history's.
    pub fn may_move(&self, context: &Context) -> bool {
        self.has_columns || self.bear_on(context)
    }

    /// Turns history's `columns` into the examples', and says where those show it. `positions` are those of
    /// the classes.
    pub fn move_columns(
        &self,
        context: &Context,
        layout: &Layout,
        (positions, by_class): (&[Position], &Probabilities),
        columns: &mut Columns,
    ) -> Option<&Shown> {
        // History cannot know where a line starts that it never had.
        if let Some((lesson, _)) = self.find(Aspect::Break, context)
            && lesson.force == Force::Overrules
            && let Some(column) = lesson.position.and_then(|it| layout.column_of(it))
        {
            *columns = Columns::only(column);
            return Some(&lesson.shown);
        }
        let columns_of = |old| {
            let by_step = || {
                let step = self.step.as_ref()?;
                Some((step.apply_at(old, layout)?, &step.shown))
            };
            let (new, shown) = self.moved(context, old).or_else(by_step)?;
            Some((layout.column_of(old)?, layout.column_of(new)?, shown)).filter(|it| it.0 != it.1)
        };
        let likely = (positions.iter().zip(&by_class.0)).filter(|(_, share)| **share > NEGLIGIBLE);
        let moves =
            Vec::from_iter(likely.filter_map(|(&old, &share)| Some((columns_of(old)?, share))));
        for &((old, new, _), share) in &moves {
            columns.add(old, -share);
            columns.add(new, share);
        }
        let left = |column| {
            moves
                .iter()
                .filter(|it| it.0.0 == column)
                .map(|it| it.1)
                .sum()
        };
        let likeliest = moves.iter().max_by(|one, other| one.1.total_cmp(&other.1));
        let habit =
            (likeliest.map(|it| it.0)).filter(|it| HABIT.max(columns.of(it.0)) < left(it.0));
        let is_taken = |column| moves.iter().any(|it| it.0.1 == column && it.1 > HABIT);
        let one_step =
            (self.one_step_in(context, layout).and_then(columns_of)).filter(|it| !is_taken(it.0));
        for (old, new, _) in habit.into_iter().chain(one_step) {
            columns.replace(old, new);
        }
        habit.or(one_step).map(|it| it.2)
    }

    /// The position that was one step into the code around a gap, by whichever anchor history has it.
    /// `None` if a line there is also under the token that it was typed under.
    fn one_step_in(&self, context: &Context, layout: &Layout) -> Option<Position> {
        let anchor = match context[Feature::InBlock] {
            1 => Anchor::OuterLine,
            _ => Anchor::NodeLine,
        };
        let offset = self.step.as_ref().filter(|step| step.old > 0)?.old as i8;
        let position = Position { anchor, offset };
        let column = layout.column_of(position)?;
        let is_under =
            |token| layout.placed(token).column == column && layout.was_typed_under(token);
        let is_lined_up = !context.is_at_block() && layout.landmarks().any(is_under);
        (!is_lined_up).then_some(position)
    }

    pub fn moves(&self, context: &Context, position: Position) -> bool {
        self.moved(context, position).is_some()
    }

    fn moved(&self, context: &Context, old: Position) -> Option<(Position, &Shown)> {
        let stepped = (self.step.as_ref()).and_then(|step| Some((step.apply(old)?, &step.shown)));
        let old = stepped.map_or(old, |it| it.0);
        let taught = || {
            let follows = matches!(old.anchor, Anchor::Sibling | Anchor::Comment);
            let (lesson, _) = self
                .find(Aspect::Column(old), context)
                .filter(|_| !follows)?;
            let mut new = lesson.position?;
            if new.anchor.is_line() && old.anchor.is_line() {
                new.anchor = old.anchor;
            }
            Some((new, &lesson.shown))
        };
        taught().or(stepped)
    }
}
