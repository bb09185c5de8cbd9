//! What a team's examples teach, laid over what history did. Where a lesson holds, its answer gets all the
//! probability, so the cost and the search need not know that there are examples.

mod columns;
mod kin;

use rustc_hash::FxHashMap;

pub use columns::Step;
pub use kin::{Aspect, Kin, across_sign, sign_beside};

use super::habits::Example;
use crate::context::{Context, Position};
use kin::Family;

/// The probability that a lesson leaves to any other answer. Its cost, 69, is far above any of history's.
pub const RULED_OUT: f32 = 1e-30;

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

    /// History's indent of a block, if the examples have another.
    pub fn old_step(&self) -> Option<u8> {
        self.step.as_ref().map(|step| step.old)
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

    /// Whether the line is to go on where history broke it, and so knows nothing of the spaces.
    pub(super) fn joins(&self, context: &Context) -> bool {
        (self.find(Aspect::Break, context))
            .is_some_and(|(it, _)| it.force == Force::Overrules && it.answer == 0)
    }

    /// The lesson of a gap's own construct, or else that of its nearest kin, with whether it is its own.
    pub(super) fn find(&self, aspect: Aspect, context: &Context) -> Option<(&Lesson, bool)> {
        let kin = Kin::of(aspect, context)?;
        if let Some(own) = self.constructs.get(&kin.construct) {
            return (own.force > Force::Agrees).then_some((own, true));
        }
        let members = (kin.families.iter().flatten()).find_map(|it| self.families.get(it))?;
        let nearest = (members.iter().map(|key| &self.constructs[key]))
            .min_by_key(|it| (it.kin.distance(&kin), it.force == Force::Overrules))?;
        (nearest.force == Force::Overrules).then_some((nearest, false))
    }

    /// The lesson on the sign beside a gap, and whether it has the break on this side.
    pub fn side(&self, context: &Context) -> Option<(&Lesson, bool)> {
        let ((is_after, _), (lesson, _)) =
            (sign_beside(context)?, self.find(Aspect::Side, context)?);
        Some((lesson, lesson.answer == u32::from(is_after)))
    }
}
