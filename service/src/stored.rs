//! What can be had of a language's model without learning.

use std::sync::Arc;

use style_corpus::{Learned, Learner, Lookup};
use style_engine::Language;
use style_repo::ObjectId;

/// Each model comes with the commit that it was learned from.
pub enum Stored {
    Current(ObjectId, Arc<Learned>),
    /// The base has not been learned yet, and this is the last finished model.
    Older(ObjectId, Arc<Learned>),
    TooLittle,
    NotLearned,
}

impl Stored {
    /// `commits` are those to learn from, best first.
    pub fn look_up(
        learner: &mut Learner,
        language: &'static Language,
        commits: &[ObjectId],
    ) -> Self {
        for commit in learner.worth_trying(commits, language) {
            match learner.stored(commit, language) {
                Lookup::Found(learned) => return Self::Current(commit, learned),
                Lookup::TooLittle => {}
                Lookup::NotLearned => {
                    return match learner.latest(commit, language) {
                        Some((latest, learned)) => Self::Older(latest, learned),
                        None => Self::NotLearned,
                    };
                }
            }
        }
        Self::TooLittle
    }

    /// Whether learning would change nothing.
    pub fn is_current(&self) -> bool {
        matches!(self, Self::Current(..) | Self::TooLittle)
    }
}
