//! A forest for contexts that the corpus has not shown. Each known context has one vote in it,
//! however common: a new operator is more likely to behave as most operators do than as `.` does.

use std::collections::BTreeMap;

use super::example::{Example, Hinted};
use super::example_group::ExampleGroup;
use super::forest::Forest;
use super::grow::grow;
use super::tally::Tallies;
use super::thinning::sort_by_file;
use crate::context::{Feature, Scale};

/// Examples taken of one class in one context.
const MAX_EXAMPLES: usize = 4;

/// A context's vote grows with its files up to this many.
const FULL_VOTE_FILES: u32 = 3;

const TREES: u64 = 8;

/// The examples that it is grown from.
pub fn voters<'a>(groups: &[ExampleGroup<'_, 'a>], tallies: &Tallies) -> Vec<Hinted<'a>> {
    let mut sorts: BTreeMap<(u64, u8), Vec<&Example>> = BTreeMap::new();
    for group in groups {
        let sort = (group.context().coarse_key(), group.class);
        sorts.entry(sort).or_default().extend(&group.members);
    }
    let mut voters = Vec::new();
    for ((key, class), members) in sorts {
        let record = tallies.get(key);
        let vote = record.files().min(FULL_VOTE_FILES) as f32 * record.share(class.into());
        let runs = members.chunks(members.len().div_ceil(MAX_EXAMPLES));
        let weight = vote / runs.len() as f32;
        voters.extend(runs.map(|run| Hinted::new(run[run.len() / 2], class, weight)));
    }
    sort_by_file(&mut voters);
    voters
}

pub fn grow_generalist(voters: &[Hinted], features: &[Feature], classes: usize) -> Forest {
    // Hints and words would tell the contexts apart, and say nothing of a new one.
    let is_general =
        |feature: &Feature| *feature < Feature::FineLean && feature.scale() != Scale::Text;
    let features: Vec<_> = features.iter().copied().filter(is_general).collect();
    grow(voters, &features, classes, TREES)
}
