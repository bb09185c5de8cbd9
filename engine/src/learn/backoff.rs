//! Counts of what files chose, in a precise context and in ever rougher ones.
//!
//! In a precise context each file has one vote. In a rougher one the voters are the contexts that
//! it holds, as in Kneser and Ney's smoothing: what matters for a construct that is new is how most
//! constructs of its kind behave, and not how the commonest does.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::buckets::{Buckets, shorten};
use super::example::Example;
use super::subject::{LEVELS, Subject};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Vote {
    key: u32,
    class: u8,
    weight: f32,
    /// The most files that any one precise context under the key has.
    files: f32,
}

/// How much a context's probabilities rest on.
#[derive(Clone, Copy)]
pub struct Evidence {
    pub votes: [f32; LEVELS],
    /// Files that show the construct, at least. The second level names it.
    pub files: f32,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "Vec<Vote>", into = "Vec<Vote>")]
pub struct Backoff {
    /// Sorted by key and class.
    all: Vec<Vote>,
    buckets: Buckets,
}

impl From<Vec<Vote>> for Backoff {
    fn from(all: Vec<Vote>) -> Self {
        let buckets = Buckets::new(&all, |vote| vote.key);
        Self { all, buckets }
    }
}

impl From<Backoff> for Vec<Vote> {
    fn from(backoff: Backoff) -> Self {
        backoff.all
    }
}

/// The votes in one context at each level, from the roughest on.
#[derive(Clone, Copy)]
pub struct Votes<'a>([&'a [Vote]; LEVELS]);

/// The votes of each fold of files in each precise context.
pub struct Ballots {
    /// Sorted by keys, so that the contexts under one rougher key are neighbours.
    all: Vec<Ballot>,
}

struct Ballot {
    keys: [u32; LEVELS],
    class: u8,
    weights: [f32; Example::FOLDS],
}

impl Ballots {
    pub fn collect(subject: Subject, examples: &[Example]) -> Self {
        let (mut all, mut places) = (Vec::<Ballot>::new(), FxHashMap::default());
        // For each ballot the number of its precise context, and for each of those its gaps in the file at hand.
        let (mut contexts, mut numbers, mut totals) =
            (Vec::new(), FxHashMap::default(), Vec::new());
        let mut own = Vec::new();
        for file in examples.chunk_by(|one, other| one.file == other.file) {
            own.clear();
            for example @ &Example { count, .. } in file {
                let Some(class) = example.class_for(subject) else {
                    continue;
                };
                let keys = subject.levels(&example.context()).map(shorten);
                let name = keys
                    .iter()
                    .fold(0, |name, &key| name << 32 | u128::from(key));
                let place = *places.entry((name, class)).or_insert_with(|| {
                    let next = numbers.len();
                    contexts.push(*numbers.entry(keys[LEVELS - 1]).or_insert(next));
                    totals.resize(numbers.len(), 0);
                    let weights = Default::default();
                    all.push(Ballot {
                        keys,
                        class,
                        weights,
                    });
                    all.len() - 1
                });
                totals[contexts[place]] += count;
                own.push((place, count));
            }
            for &(place, count) in &own {
                all[place].weights[file[0].fold()] += count as f32 / totals[contexts[place]] as f32;
            }
            (own.iter()).for_each(|&(place, _)| totals[contexts[place]] = 0);
        }
        all.sort_unstable_by_key(|ballot| (ballot.keys, ballot.class));
        Self { all }
    }

    /// Counts all files, or all but one fold.
    pub fn count(&self, without: Option<usize>) -> Backoff {
        let mut votes = Vec::new();
        for rough in (self.all).chunk_by(|one, other| one.keys[0] == other.keys[0]) {
            count_under(rough, 0, without, &mut votes);
        }
        votes.sort_by_key(|vote| (vote.key, vote.class));
        votes.into()
    }
}

/// Adds the votes of one context and of all within it, and gives its own by class, and its files.
fn count_under(
    ballots: &[Ballot],
    level: usize,
    without: Option<usize>,
    votes: &mut Vec<Vote>,
) -> (Vec<(u8, f32)>, f32) {
    let mut files = 0.0_f32;
    let mut own: Vec<(u8, f32)> = Vec::new();
    let mut add = |class, weight| match own.iter_mut().find(|it| it.0 == class) {
        Some(sum) => sum.1 += weight,
        None => own.push((class, weight)),
    };
    if level + 1 == LEVELS {
        for ballot in ballots {
            let folds = ballot.weights.iter().enumerate();
            let counted = folds.filter(|&(fold, _)| Some(fold) != without);
            add(ballot.class, counted.map(|(_, weight)| weight).sum());
        }
    } else {
        for part in ballots.chunk_by(|one, other| one.keys[level + 1] == other.keys[level + 1]) {
            let (inner, most) = count_under(part, level + 1, without, votes);
            files = files.max(most);
            // A context that many files show is better proof than one that few do, but not by as much.
            let root = inner.iter().map(|it| it.1).sum::<f32>().sqrt();
            (inner.iter()).for_each(|&(class, weight)| add(class, weight / root));
        }
    }
    own.retain(|it| it.1 > 0.0);
    let key = ballots[0].keys[level];
    files = files.max(own.iter().map(|it| it.1).sum());
    votes.extend(own.iter().map(|&(class, weight)| Vote {
        key,
        class,
        weight,
        files,
    }));
    (own, files)
}

impl Backoff {
    pub fn get(&self, keys: [u64; LEVELS]) -> Votes<'_> {
        Votes((self.buckets.find(&self.all, |vote| vote.key, keys)).map(|range| &self.all[range]))
    }
}

impl Votes<'_> {
    pub fn evidence(self) -> Evidence {
        Evidence {
            votes: self.weigh(|_| 1.0),
            files: self.0[1].first().map_or(0.0, |vote| vote.files),
        }
    }

    /// The votes at each level, with each class counted by some factor.
    pub fn weigh(self, factor: impl Fn(u32) -> f32) -> [f32; LEVELS] {
        let weight = |vote: &Vote| vote.weight * factor(vote.class.into());
        self.0.map(|votes| votes.iter().map(weight).sum())
    }

    /// Adds each class's votes to its probability, at so much for a vote of each level.
    pub fn add_to(self, probabilities: &mut [f32], worths: [f32; LEVELS]) {
        for (votes, worth) in self.0.iter().zip(worths) {
            for vote in *votes {
                if let Some(sum) = probabilities.get_mut(usize::from(vote.class)) {
                    *sum += worth * vote.weight;
                }
            }
        }
    }
}
