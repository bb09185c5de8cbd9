//! Exemplars as a classifier sees them.

use std::num::NonZeroU8;

use rustc_hash::FxHashMap;

use super::exemplar::Exemplar;
use super::sample::Sample;
use super::subject::Subject;
use crate::context::{Context, HINTS};

/// Gaps of one context that count in full within a file. Further repeats count for less and
/// less: a habit is what many files share, and one huge table must not outvote them.
const FULL_REPEATS: f32 = 4.0;

#[derive(Clone, Copy)]
pub struct Example<'a> {
    pub exemplar: &'a Exemplar,
    /// The context's number among the [`Sorts`].
    pub sort: u32,
    /// The exemplar's. A corpus is too large for the processor's cache, so what is often needed is kept here.
    pub count: u32,
    /// Its classes for spaces, a break and blank lines, each plus one.
    classes: [Option<NonZeroU8>; 3],
    /// The line limit that its columns are measured from.
    limit: u16,
    pub is_roomy: bool,
    pub overflows: bool,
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
    pub fn all(samples: &'a [Sample], limit: u16) -> Vec<Self> {
        let count = samples.iter().map(|sample| sample.exemplars.len()).sum();
        let mut examples = Vec::with_capacity(count);
        // For each sort, its gaps in the file at hand.
        let (mut sorts, mut repeats) = (Sorts::default(), Vec::new());
        for (file, sample) in (0..).zip(samples) {
            let start = examples.len();
            for exemplar in &sample.exemplars {
                let (context, weight) = (exemplar.context().against(limit), exemplar.count as f32);
                let classes = [
                    exemplar.spacing(),
                    exemplar.breaking(),
                    exemplar.blank_lines(),
                ];
                let sort = sorts.number(&context);
                repeats.resize(sorts.0.len(), 0.0);
                repeats[sort as usize] += weight;
                examples.push(Self {
                    exemplar,
                    sort,
                    count: exemplar.count,
                    classes: classes.map(|class| NonZeroU8::new(class? as u8 + 1)),
                    limit,
                    is_roomy: context.is_roomy(),
                    overflows: context.overflows(),
                    class: 0,
                    weight,
                    file,
                });
            }
            for example in &mut examples[start..] {
                example.weight *= (FULL_REPEATS / repeats[example.sort as usize])
                    .sqrt()
                    .min(1.0);
            }
            (examples[start..].iter()).for_each(|example| repeats[example.sort as usize] = 0.0);
        }
        examples
    }

    #[inline(always)]
    pub fn context(&self) -> Context {
        self.exemplar.context().against(self.limit)
    }

    /// Its class for a subject, if it has one. That for a column is the one that it has been given.
    pub fn class_for(&self, subject: Subject) -> Option<u8> {
        match self.classes.get(subject as usize) {
            Some(class) => class.map(|it| it.get() - 1),
            None => Some(self.class),
        }
    }

    /// 0 for plain spaces, and 1 for those that line a column up.
    pub fn padding(&self) -> Option<u8> {
        let [spaces, _, blank_lines] = self.classes;
        blank_lines.is_none().then_some(spaces.is_none().into())
    }
}

/// Numbers the `sort_key`s of contexts from 0 on, so that what is known of each can be kept in a list.
#[derive(Default)]
pub struct Sorts(FxHashMap<u64, u32>);

impl Sorts {
    #[inline]
    pub fn number(&mut self, context: &Context) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(context.sort_key()).or_insert(next)
    }
}

/// An example that a forest is grown from.
#[derive(Clone, Copy)]
pub struct Hinted<'a> {
    pub example: Example<'a>,
    /// The values of the last features, which a context leaves to the classifier.
    pub hints: [u8; HINTS],
}

impl<'a> Hinted<'a> {
    /// With a class and another weight, and no hints yet.
    pub fn new(example: &Example<'a>, class: u8, weight: f32) -> Self {
        Self {
            example: Example {
                class,
                weight,
                ..*example
            },
            hints: [0; HINTS],
        }
    }

    pub fn context(&self) -> Context {
        self.example.context().with_hints(self.hints)
    }
}
