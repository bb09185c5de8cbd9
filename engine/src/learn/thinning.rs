//! Most examples repeat what hundreds of others show. A few of each sort take their weight.

use rustc_hash::FxHashMap;

use super::example::Example;
use super::example_group::ExampleGroup;

/// Examples of one group that the forest sees. More only makes training slower.
const MAX_EXAMPLES: usize = 2000;

/// The same where no other class competes, and the forest only has to generalise.
const MIN_EXAMPLES: usize = 8;

/// Examples that are kept for each one of another class that they must be told from.
const FOR_EACH_RIVAL: usize = 4;

/// The examples that stand for each group, in the order of their files. Gaps with room to spare
/// are thinned apart from the others, since they are many and seldom in doubt.
pub fn thin_out<'a>(groups: &[ExampleGroup<'a>]) -> Vec<Vec<Example<'a>>> {
    let halves: Vec<[Vec<&Example>; 2]> = (groups.iter())
        .map(|group| {
            let (roomy, tight) = group.members.iter().partition(|example| example.is_roomy);
            [roomy, tight]
        })
        .collect();
    // For each fine key, its examples in all and of each class.
    let mut totals: FxHashMap<(u64, Option<u8>), [usize; 2]> = FxHashMap::default();
    for (group, halves) in groups.iter().zip(&halves) {
        for class in [None, Some(group.class())] {
            let total = totals
                .entry((group.context().fine_key(), class))
                .or_default();
            *total = [0, 1].map(|half| total[half] + halves[half].len());
        }
    }
    let thin = |(group, halves): (&ExampleGroup, [Vec<&Example<'a>>; 2])| {
        let mut kept = Vec::new();
        let total = |class| totals[&(group.context().fine_key(), class)];
        for (half, members) in halves.iter().enumerate() {
            let rivals = total(None)[half] - total(Some(group.class()))[half];
            let most = (MIN_EXAMPLES + FOR_EACH_RIVAL * rivals).min(MAX_EXAMPLES);
            let runs = members.chunks(members.len().div_ceil(most).max(1));
            kept.extend(runs.map(|run| Example {
                weight: run.iter().map(|example| example.weight).sum(),
                ..*run[0]
            }));
        }
        kept.sort_by_key(|example| example.file);
        kept
    };
    groups.iter().zip(halves).map(thin).collect()
}
