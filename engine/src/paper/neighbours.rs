//! The weighted k nearest neighbours (section 3.4).

use std::collections::BTreeMap;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// Exemplars that differ in a larger share of their features have no vote.
const MAX_DISTANCE: f64 = 0.15;

/// Distinct exemplars, each a context, a directive and a count. They are sorted, so that a context
/// that was seen often enough is settled by a binary search.
#[derive(Serialize, Deserialize)]
pub struct Neighbours<C, D> {
    exemplars: Vec<(C, D, u32)>,
}

impl<const N: usize, D: Copy + Ord + Hash> Neighbours<[u16; N], D> {
    pub fn new(exemplars: impl Iterator<Item = ([u16; N], D, u32)>) -> Self {
        let mut counts: FxHashMap<_, u32> = FxHashMap::default();
        for (context, directive, count) in exemplars {
            let total = counts.entry((context, directive)).or_default();
            *total = total.saturating_add(count);
        }
        let mut exemplars: Vec<_> = (counts.into_iter())
            .map(|((context, directive), count)| (context, directive, count))
            .collect();
        exemplars.sort_unstable();
        Self { exemplars }
    }

    /// The directive with most weight among the `k` nearest. `None` if there is no exemplar at all.
    ///
    /// The paper leaves two things open. Here, exemplars that tie for the last places share them,
    /// and if none is near enough, the nearest vote all the same.
    pub fn predict(&self, context: &[u16; N], k: usize) -> Option<D> {
        let rest = &self.exemplars[self.exemplars.partition_point(|it| it.0 < *context)..];
        let same = &rest[..rest.partition_point(|it| it.0 == *context)];
        let is_enough = same.iter().map(|it| it.2 as usize).sum::<usize>() >= k;
        let searched = if is_enough { same } else { &self.exemplars };

        let near = (MAX_DISTANCE * N as f64) as usize;
        let mut reach = N;
        // For each number of differing features, how many exemplars have each directive.
        let mut rings = vec![BTreeMap::<D, f64>::new(); N + 1];
        for (other, directive, count) in searched {
            let differing = (0..N).filter(|&at| context[at] != other[at]).count();
            if differing <= reach {
                reach = reach.min(differing.max(near));
                *rings[differing].entry(*directive).or_default() += f64::from(*count);
            }
        }

        let (mut votes, mut places) = (BTreeMap::<D, f64>::new(), k as f64);
        for (differing, ring) in rings.iter().enumerate().take(reach + 1) {
            let size: f64 = ring.values().sum();
            let weight = 1.0 - (differing as f64 / N as f64).cbrt();
            let taken = places.min(size);
            for (&directive, count) in ring {
                *votes.entry(directive).or_default() += weight * taken * count / size;
            }
            places -= taken;
        }
        let best = (votes.into_iter().rev()).max_by(|one, other| one.1.total_cmp(&other.1));
        best.map(|(directive, _)| directive)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each exemplar is given as its number of differing features, its directive and its count.
    fn predict(exemplars: &[(usize, char, u32)], k: usize) -> Option<char> {
        let exemplars = exemplars.iter().map(|&(differing, directive, count)| {
            let context: [u16; 11] = std::array::from_fn(|at| (at + differing >= 11).into());
            (context, directive, count)
        });
        Neighbours::new(exemplars).predict(&[0; 11], k)
    }

    #[test]
    fn a_vote_weighs_one_less_the_cube_root_of_its_distance() {
        // One feature in 11 leaves a weight of 0.55.
        assert_eq!(predict(&[(0, 'a', 4), (1, 'b', 90)], 11), Some('a'));
        assert_eq!(predict(&[(0, 'a', 3), (1, 'b', 90)], 11), Some('b'));
        assert_eq!(predict(&[(0, 'a', 3), (1, 'b', 90)], 5), Some('a'));
    }

    #[test]
    fn distant_exemplars_vote_only_if_there_are_no_others() {
        assert_eq!(predict(&[(1, 'a', 1), (2, 'b', 90)], 11), Some('a'));
        assert_eq!(predict(&[(3, 'b', 1), (4, 'a', 90)], 11), Some('b'));
        assert_eq!(predict(&[], 11), None);
    }
}
