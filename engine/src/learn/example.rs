//! Exemplars as a classifier sees them.

use rustc_hash::FxHashMap;

use super::sample::{Exemplar, Sample};
use crate::context::{Context, HINTS};

/// Gaps of one context that count in full within a file. Further repeats count for less and
/// less: a habit is what many files share, and one huge table must not outvote them.
const FULL_REPEATS: f32 = 4.0;

#[derive(Clone, Copy)]
pub struct Example<'a> {
    pub exemplar: &'a Exemplar,
    /// The values of the last features, which a context leaves to the classifier.
    pub hints: [u8; HINTS],
    /// The context's `sort_key`.
    pub sort: u64,
    pub is_roomy: bool,
    pub class: u8,
    pub weight: f32,
    /// Examples come in the order of their files.
    pub file: u32,
}

impl<'a> Example<'a> {
    /// The files are dealt into this many folds, and each tree goes without one. More leave it more
    /// to learn from, and fewer trees to try on each file.
    pub const FOLDS: usize = 4;

    pub fn fold(&self) -> usize {
        self.file as usize % Self::FOLDS
    }

    /// Every exemplar with its weight, and no class yet.
    pub fn all(samples: &'a [Sample]) -> Vec<Self> {
        let count = samples.iter().map(|sample| sample.exemplars.len()).sum();
        let mut examples = Vec::with_capacity(count);
        let mut repeats: FxHashMap<u64, f32> = FxHashMap::default();
        for (file, sample) in (0..).zip(samples) {
            let start = examples.len();
            repeats.clear();
            for exemplar in &sample.exemplars {
                let (sort, weight) = (exemplar.context.sort_key(), exemplar.count as f32);
                *repeats.entry(sort).or_default() += weight;
                examples.push(Self {
                    exemplar,
                    hints: [0; HINTS],
                    sort,
                    is_roomy: exemplar.context.is_roomy(),
                    class: 0,
                    weight,
                    file,
                });
            }
            for example in &mut examples[start..] {
                example.weight *= (FULL_REPEATS / repeats[&example.sort]).sqrt().min(1.0);
            }
        }
        examples
    }

    pub fn context(&self) -> &'a Context {
        &self.exemplar.context
    }

    /// The context, hints included.
    pub fn hinted(&self) -> Context {
        self.context().with_hints(self.hints)
    }
}
