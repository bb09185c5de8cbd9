//! What a team's examples teach, laid over what history did. Where a lesson holds, its answer gets all the
//! probability, so the cost and the search need not know that there are examples.

mod columns;
mod kin;

use rustc_hash::FxHashMap;

pub use columns::Step;
pub use kin::{Aspect, Kin, sign_beside};

use super::classifier::{Classifier, Probabilities};
use super::habits::Example;
use super::subject::Subject;
use crate::context::{Context, Feature, Position};
use kin::{Family, across_sign};

/// The probability that a lesson leaves to any other answer. Its cost, 69, is far above any of history's.
pub const RULED_OUT: f32 = 1e-30;

/// An answer that history gives less than this is not one that it leaves open. Less lets an example reach
/// further into a split habit, and into places that history rightly tells apart.
const OPEN: f32 = 0.05;

/// How an example's answer stands to history's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub enum Force {
    /// The examples have several answers, so history decides, whatever their kin does.
    Disputed,
    /// It changes nothing, and keeps the lessons of its kin away.
    Agrees,
    /// History is split, and it decides wherever that is so.
    Settles,
    /// History goes against it, and it holds all the same.
    Overrules,
}

/// What the examples show of one construct.
#[derive(Clone)]
pub struct Lesson {
    pub kin: Kin,
    pub force: Force,
    /// A class, or for a side whether the break is after the sign.
    pub answer: u32,
    /// The one that history prefers.
    pub history: u32,
    /// Of the line that starts there, if one does.
    pub position: Option<Position>,
    /// For a side, the context on the other side of the sign.
    pub across: Option<Context>,
    pub shown: Shown,
}

/// Where the examples show something, and how often.
#[derive(Clone)]
pub struct Shown {
    pub place: Example,
    pub times: usize,
}

#[derive(Default)]
pub struct Lessons {
    constructs: FxHashMap<u64, Lesson>,
    /// The families that have their quorum, each with all its constructs that the examples show.
    families: FxHashMap<Family, Vec<u64>>,
    step: Option<Step>,
    /// Whether any is about where a line starts.
    has_columns: bool,
}

impl Lessons {
    pub fn new(lessons: Vec<Lesson>, step: Option<Step>) -> Self {
        let mut members: FxHashMap<Family, Vec<&Lesson>> = FxHashMap::default();
        for lesson in &lessons {
            for &family in lesson.kin.families.iter().flatten() {
                members.entry(family).or_default().push(lesson);
            }
        }
        members.retain(|family, members| {
            let changed = || members.iter().filter(|it| it.force == Force::Overrules);
            let alike = |one: &&Lesson| changed().filter(|it| it.answer == one.answer).count();
            let is_met = changed().any(|one| alike(one) >= family.quorum);
            // One that always had the new answer is no reason for its kin to keep the old.
            let answers = Vec::from_iter(changed().map(|it| it.answer));
            members.retain(|it| {
                matches!(it.force, Force::Overrules | Force::Disputed)
                    || !answers.contains(&it.answer)
            });
            is_met
        });
        let keys = |members: Vec<&Lesson>| members.iter().map(|it| it.kin.construct).collect();
        let families = members
            .into_iter()
            .map(|(it, all)| (it, keys(all)))
            .collect();
        let places = |it: &Lesson| it.force == Force::Overrules && it.position.is_some();
        let has_columns = step.is_some() || lessons.iter().any(places);
        let constructs = lessons.into_iter().map(|it| (it.kin.construct, it));
        Self {
            constructs: constructs.collect(),
            families,
            step,
            has_columns,
        }
    }

    pub fn changes_nothing(&self) -> bool {
        self.step.is_none() && (self.constructs.values()).all(|it| it.force <= Force::Agrees)
    }

    /// Whether a lesson may hold at gaps like this one, for their spaces or their break.
    pub fn bear_on(&self, context: &Context) -> bool {
        let is_taught = |kin: Kin| match self.constructs.get(&kin.construct) {
            Some(lesson) => lesson.force > Force::Agrees,
            None => (kin.families.iter().flatten()).any(|it| self.families.contains_key(it)),
        };
        let aspects = [Aspect::Spaces, Aspect::Break, Aspect::Side].into_iter();
        aspects.filter_map(|it| Kin::of(it, context)).any(is_taught)
    }

    /// The lesson of a gap's own construct, or else that of its nearest kin, with whether it is its own.
    fn find(&self, aspect: Aspect, context: &Context) -> Option<(&Lesson, bool)> {
        let kin = Kin::of(aspect, context)?;
        if let Some(own) = self.constructs.get(&kin.construct) {
            return (own.force > Force::Agrees).then_some((own, true));
        }
        let members = (kin.families.iter().flatten()).find_map(|it| self.families.get(it))?;
        let nearest = (members.iter().map(|key| &self.constructs[key]))
            .min_by_key(|it| (it.kin.distance(&kin), it.force == Force::Overrules))?;
        (nearest.force == Force::Overrules).then_some((nearest, false))
    }

    /// The lesson that settles a classifier's question at a gap, if one does.
    pub fn holding(&self, classifier: &Classifier, context: &Context) -> Option<&Lesson> {
        let aspect = match classifier.subject() {
            Subject::Spaces => Aspect::Spaces,
            Subject::Break => Aspect::Break,
            Subject::BlankLines => Aspect::BlankLines,
            Subject::Column => return None,
        };
        let (lesson, is_own) = self.find(aspect, context)?;
        let history = || classifier.learned(context);
        let is_joined = aspect == Aspect::Break && lesson.answer == 0;
        let holds = match lesson.force {
            // A short line does not show that a long one goes on.
            _ if is_joined && !context.is_at_block() && context.overflows() => false,
            Force::Overrules if is_own => true,
            Force::Overrules => history().best() == lesson.history,
            _ => history().of(lesson.answer) >= OPEN,
        };
        holds.then_some(lesson)
    }

    /// The probabilities at a gap, if they are not history's.
    pub fn answer(&self, classifier: &Classifier, context: &Context) -> Option<Probabilities> {
        let only = |answer| {
            let share = |class| if class == answer { 1.0 } else { RULED_OUT };
            Probabilities((0..classifier.classes()).map(share).collect())
        };
        let is_break = classifier.subject() == Subject::Break;
        match self.holding(classifier, context) {
            // A block on one line shows that a block may be so, and not that every short one must.
            Some(_) if is_break && context[Feature::InShortBlock] == 1 => {
                let goes_on = classifier.learned(context).of(0).max(0.5);
                Some(Probabilities(vec![goes_on, 1.0 - goes_on]))
            }
            Some(lesson) => Some(only(lesson.answer)),
            None if !is_break => None,
            None => match self.side(context)? {
                (_, false) => Some(only(0)),
                (_, true) => Some(classifier.learned(&self.as_in_history(classifier, context)?)),
            },
        }
    }

    /// The lesson on the sign beside a gap, and whether it has the break on this side.
    pub fn side(&self, context: &Context) -> Option<(&Lesson, bool)> {
        let ((is_after, _), (lesson, _)) =
            (sign_beside(context)?, self.find(Aspect::Side, context)?);
        Some((lesson, lesson.answer == u32::from(is_after)))
    }

    /// Where a break has changed sides, history is asked about the side on which it had them.
    pub fn as_in_history(&self, classifier: &Classifier, context: &Context) -> Option<Context> {
        let is_about_lines = matches!(classifier.subject(), Subject::Break | Subject::Column);
        let (lesson, _) = self.side(context).filter(|it| it.1 && is_about_lines)?;
        let across = across_sign(context, lesson.across.as_ref()?);
        let breaks = |context: &Context| {
            let record = classifier.tallies.get(context.coarse_key());
            match classifier.subject() {
                Subject::Break => record.files_with(1),
                _ => record.files(),
            }
        };
        (breaks(&across) > breaks(context)).then_some(across)
    }
}
