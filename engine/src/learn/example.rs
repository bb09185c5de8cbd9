//! Exemplars as a classifier sees them.

use rustc_hash::FxHashMap;

use super::sample::{Exemplar, Sample};
use crate::context::{Context, Feature, HINTS};

/// Gaps of one context that count in full within a file. Further repeats count for less and
/// less: a habit is what many files share, and one huge table must not outvote them.
const FULL_REPEATS: f32 = 4.0;

#[derive(Clone, Copy)]
pub struct Example<'a> {
    pub exemplar: &'a Exemplar,
    /// The values of the last features, which a context leaves to the classifier.
    pub hints: [u8; HINTS],
    pub class: u8,
    pub weight: f32,
    /// Examples come in the order of their files.
    pub file: u32,
}

impl<'a> Example<'a> {
    /// Every exemplar with its weight, and no class yet.
    pub fn all(samples: &'a [Sample]) -> Vec<Self> {
        let mut examples = Vec::new();
        for (file, sample) in (0..).zip(samples) {
            let mut repeats: FxHashMap<u64, f32> = FxHashMap::default();
            for exemplar in &sample.exemplars {
                *repeats.entry(exemplar.context.fine_key()).or_default() += exemplar.count as f32;
            }
            examples.extend(sample.exemplars.iter().map(|exemplar| {
                let damping = (FULL_REPEATS / repeats[&exemplar.context.fine_key()])
                    .sqrt()
                    .min(1.0);
                let weight = exemplar.count as f32 * damping;
                Self {
                    exemplar,
                    hints: [0; HINTS],
                    class: 0,
                    weight,
                    file,
                }
            }));
        }
        examples
    }

    pub fn context(&self) -> &'a Context {
        &self.exemplar.context
    }

    pub fn value(&self, feature: Feature) -> u16 {
        match (feature as usize).checked_sub(Feature::FineLean as usize) {
            Some(hint) => self.hints[hint].into(),
            None => self.context()[feature],
        }
    }
}
