//! How a classifier puts the lessons of the team's examples before history.

use super::classifier::Classifier;
use super::lessons::{Aspect, Force, Lesson, Lessons, RULED_OUT, across_sign};
use super::probabilities::Probabilities;
use super::subject::Subject;
use crate::context::{Context, Feature};

/// An answer that history gives less than this is not one that it leaves open. Less lets an example reach
/// further into a split habit, and into places that history rightly tells apart.
const OPEN: f32 = 0.05;

impl Classifier {
    /// The lesson that settles this classifier's question at a gap, if one does.
    pub fn lesson<'a>(&self, lessons: &'a Lessons, context: &Context) -> Option<&'a Lesson> {
        let aspect = match self.subject() {
            Subject::Spaces => Aspect::Spaces,
            Subject::Break => Aspect::Break,
            Subject::BlankLines => Aspect::BlankLines,
            Subject::Column => return None,
        };
        let (lesson, is_own) = lessons.find(aspect, context)?;
        let history = || self.learned(context);
        let is_joined = aspect == Aspect::Break && lesson.answer == 0;
        let holds = match lesson.force {
            // A short line does not show that a long one goes on.
            _ if is_joined && !context.is_at_block() && context.overflows() => false,
            Force::Overrules if is_own || aspect == Aspect::Spaces && lessons.joins(context) => {
                true
            }
            Force::Overrules => history().best() == lesson.history,
            _ => history().of(lesson.answer) >= OPEN,
        };
        holds.then_some(lesson)
    }

    /// The probabilities, if the examples have a say in them.
    pub fn taught(&self, context: &Context) -> Option<Probabilities> {
        let lessons = self.lessons.as_ref()?;
        let only = |answer| {
            let share = |class| if class == answer { 1.0 } else { RULED_OUT };
            Probabilities((0..self.classes()).map(share).collect())
        };
        let is_break = self.subject() == Subject::Break;
        match self.lesson(lessons, context) {
            // A block on one line shows that a block may be so, and not that every short one must.
            Some(_) if is_break && context[Feature::InShortBlock] == 1 => {
                let goes_on = self.learned(context).of(0).max(0.5);
                Some(Probabilities(vec![goes_on, 1.0 - goes_on]))
            }
            Some(lesson) => Some(only(lesson.answer)),
            None if !is_break => None,
            None => match lessons.side(context)? {
                (_, false) => Some(only(0)),
                (_, true) => Some(self.learned(&self.across(context)?)),
            },
        }
    }

    /// The context to ask history about, which is another if the examples have moved a break across a sign.
    pub fn as_in_history(&self, context: &Context) -> Context {
        self.across(context).unwrap_or(*context)
    }

    /// Where a break has changed sides, history is asked about the side on which it had them.
    fn across(&self, context: &Context) -> Option<Context> {
        let lessons = self.lessons.as_ref()?;
        let is_about_lines = matches!(self.subject(), Subject::Break | Subject::Column);
        let (lesson, _) = lessons.side(context).filter(|it| it.1 && is_about_lines)?;
        let across = across_sign(context, lesson.across.as_ref()?);
        let breaks = |context: &Context| {
            let record = self.tallies.get(context.coarse_key());
            match self.subject() {
                Subject::Break => record.files_with(1),
                _ => record.files(),
            }
        };
        (breaks(&across) > breaks(context)).then_some(across)
    }
}
