//! Most examples repeat what hundreds of others show. A few of each sort take their weight.

use rustc_hash::FxHashMap;

use super::example::Hinted;
use super::example_group::ExampleGroup;

/// Examples of one group that the forest sees. More only makes training slower.
const MAX_EXAMPLES: usize = 2000;

/// The same where no other class competes, and the forest only has to generalise.
const MIN_EXAMPLES: usize = 8;

/// Examples that are kept for each one of another class that they must be told from.
const FOR_EACH_RIVAL: usize = 4;

/// The examples that stand for each group, in the order of their files. Gaps with room to spare
/// are thinned apart from the others, since they are many and seldom in doubt.
pub fn thin_out<'a>(groups: &[ExampleGroup<'_, 'a>]) -> Vec<Vec<Hinted<'a>>> {
    let halves = |group: &ExampleGroup| {
        let roomy = group.members.iter().filter(|it| it.is_roomy).count();
        [roomy, group.members.len() - roomy]
    };
    // For each fine key, its examples in all and of each class.
    let mut totals: FxHashMap<(u64, Option<u8>), [usize; 2]> = FxHashMap::default();
    for group in groups {
        let (key, halves) = (group.context().fine_key(), halves(group));
        for class in [None, Some(group.class)] {
            let total = totals.entry((key, class)).or_default();
            *total = [0, 1].map(|half| total[half] + halves[half]);
        }
    }
    let thin = |group: &ExampleGroup<'_, 'a>| {
        let (mut kept, key) = (Vec::new(), group.context().fine_key());
        let total = |class| totals[&(key, class)];
        for (half, is_roomy) in [true, false].into_iter().enumerate() {
            let members = Vec::from_iter(group.members.iter().filter(|it| it.is_roomy == is_roomy));
            let rivals = total(None)[half] - total(Some(group.class))[half];
            let most = (MIN_EXAMPLES + FOR_EACH_RIVAL * rivals).min(MAX_EXAMPLES);
            let runs = members.chunks(members.len().div_ceil(most).max(1));
            kept.extend(
                runs.map(|run| {
                    Hinted::new(run[0], group.class, run.iter().map(|it| it.weight).sum())
                }),
            );
        }
        sort_by_file(&mut kept);
        kept
    };
    groups.iter().map(thin).collect()
}

pub fn sort_by_file(examples: &mut [Hinted]) {
    examples.sort_by_key(|it| it.example.file);
}
