//! Answers one question about a gap. A table of how many files did what settles the contexts in
//! which the corpus is unanimous, and says how much evidence there is; a forest does the rest.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::forest::Forest;
use super::grow::{Example, HINTS, grow};
use crate::context::{Context, Feature, KEYS};
use crate::tune;

/// Files that must agree, with none against, for a context to need no forest.
const SETTLING_FILES: u32 = 12;

/// Examples of a settled context that the forest still sees, so that it can generalise from it.
const SETTLED_EXAMPLES: usize = 12;

/// How many files chose one class in one context.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct Tally {
    key: u64,
    class: u8,
    files: u32,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Classifier {
    classes: u8,
    /// By fine and by coarse key, sorted.
    tallies: Vec<Tally>,
    forest: Forest,
}

/// The probability of each class.
#[derive(Clone)]
pub struct Odds(pub Vec<f32>);

impl Odds {
    pub fn of(&self, class: u32) -> f32 {
        self.0.get(class as usize).copied().unwrap_or(0.0)
    }

    /// The lowest of the likeliest classes.
    pub fn best(&self) -> u32 {
        let better = |best, next| {
            if self.of(next) > self.of(best) {
                next
            } else {
                best
            }
        };
        (1..self.0.len() as u32).fold(0, better)
    }
}

/// What the files of the corpus did in one context.
#[derive(Clone, Copy)]
pub struct Precedent<'a>(&'a [Tally]);

impl Precedent<'_> {
    /// A file that did two things counts twice.
    pub fn files(self) -> u32 {
        self.0
            .iter()
            .fold(0, |sum, tally| sum.saturating_add(tally.files))
    }

    pub fn share(self, class: u32) -> f32 {
        let tally = self.0.iter().find(|tally| u32::from(tally.class) == class);
        tally.map_or(0.0, |tally| tally.files as f32 / self.files() as f32)
    }

    pub fn settled(self) -> Option<u32> {
        match self.0 {
            [only] if only.files >= SETTLING_FILES => Some(only.class.into()),
            _ => None,
        }
    }
}

impl Classifier {
    pub fn train(
        mut examples: Vec<Example>,
        features: &[Feature],
        classes: u8,
        trees: u64,
    ) -> Self {
        let mut classifier = Self {
            classes,
            tallies: count_files(&examples),
            forest: Forest(Vec::new()),
        };
        classifier.add_hints(&mut examples);
        let examples = classifier.thin_out(examples);
        classifier.forest = grow(&examples, features, classes.into(), trees);
        classifier
    }

    /// Tells each example what the other files did. Its own file is left out, so that the forest
    /// learns how far such hints can be trusted for a file that it has not seen.
    fn add_hints(&self, examples: &mut [Example]) {
        examples
            .par_chunk_by_mut(|one, other| one.file == other.file)
            .for_each(|file| {
                let own: FxHashSet<_> = (file.iter())
                    .flat_map(|example| example.context.keys().map(|key| (key, example.class)))
                    .collect();
                let mut known = FxHashMap::default();
                for example in file {
                    let hints =
                        || self.hints(example.context, |key, class| own.contains(&(key, class)));
                    example.hints = *known
                        .entry(example.context.fine_key())
                        .or_insert_with(hints);
                }
            });
    }

    fn hints(&self, context: &Context, is_own: impl Fn(u64, u8) -> bool) -> [u8; HINTS] {
        let mut hints = [0; HINTS];
        for (index, key) in context.keys().into_iter().enumerate() {
            let (mut first, mut others, mut favourite) = (0, 0, (0, 0));
            for tally in self.precedent(key).0 {
                let files = u64::from(tally.files) - u64::from(is_own(key, tally.class));
                *(if tally.class == 0 {
                    &mut first
                } else {
                    &mut others
                }) += files;
                if files > favourite.0 {
                    favourite = (files, tally.class.saturating_add(1));
                }
            }
            // The logarithm of the odds, with a quarter of a file on each side, made positive.
            hints[index] = (((4 * others + 1) << 12) / (4 * first + 1)).max(1).ilog2() as u8;
            if let Some(hint) = hints.get_mut(KEYS + index) {
                *hint = favourite.1;
            }
        }
        hints
    }

    /// Most examples repeat what hundreds of others show. A few of each take their weight.
    fn thin_out<'a>(&self, mut examples: Vec<Example<'a>>) -> Vec<Example<'a>> {
        let mut sorts: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (index, example) in examples.iter().enumerate() {
            sorts
                .entry((example.context.fine_key(), example.class))
                .or_default()
                .push(index);
        }
        let cap = tune("CAP", 3000.0) as usize;
        for ((key, _), members) in sorts {
            let most = if self.precedent(key).settled().is_some() {
                SETTLED_EXAMPLES
            } else {
                cap
            };
            for run in members.chunks(members.len().div_ceil(most)) {
                let weights = run
                    .iter()
                    .map(|&index| std::mem::take(&mut examples[index].weight));
                examples[run[0]].weight = weights.sum();
            }
        }
        examples.retain(|example| example.weight > 0.0);
        examples
    }

    fn precedent(&self, key: u64) -> Precedent<'_> {
        let rest = &self.tallies[self.tallies.partition_point(|tally| tally.key < key)..];
        Precedent(&rest[..rest.iter().take_while(|tally| tally.key == key).count()])
    }

    pub fn fine(&self, context: &Context) -> Precedent<'_> {
        self.precedent(context.fine_key())
    }

    pub fn coarse(&self, context: &Context) -> Precedent<'_> {
        self.precedent(context.coarse_key())
    }

    /// How common a class is in contexts that are only roughly like this one. A forest is too sure
    /// of itself in matters of taste, and this is what holds it back.
    pub fn habit(&self, context: &Context) -> impl Fn(u32) -> f32 + use<'_> {
        let (fine, coarse) = (self.fine(context), self.coarse(context));
        let trust = fine.files() as f32 / (fine.files() as f32 + tune("TRUST", 10.0));
        move |class| trust * fine.share(class) + (1.0 - trust) * coarse.share(class)
    }

    pub fn odds(&self, context: &Context) -> Odds {
        let mut odds = vec![0.0; self.classes.into()];
        let hints = self.hints(context, |_, _| false);
        let mut context = *context;
        context.0[Feature::FineLean as usize..].copy_from_slice(&hints.map(u16::from));
        self.forest.predict(&context, &mut odds);
        Odds(odds)
    }

    pub fn best(&self, context: &Context) -> u32 {
        let settled = self.fine(context).settled();
        settled.unwrap_or_else(|| self.odds(context).best())
    }
}

fn count_files(examples: &[Example]) -> Vec<Tally> {
    // Files so far, and the last of them.
    let mut counts: FxHashMap<(u64, u8), (u32, Option<u32>)> = FxHashMap::default();
    for example in examples {
        for key in example.context.keys() {
            let (files, last) = counts.entry((key, example.class)).or_default();
            *files += u32::from(last.replace(example.file) != Some(example.file));
        }
    }
    let sorted: BTreeMap<_, _> = counts.into_iter().collect();
    let tally = |((key, class), (files, _))| Tally { key, class, files };
    sorted.into_iter().map(tally).collect()
}
