//! Answers one question about a gap, from tallies where they suffice and a forest where not.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::example::Example;
use super::forest::Forest;
use super::generalist::grow_generalist;
use super::grow::grow;
use super::tally::{Record, Tallies};
use crate::context::{Context, Feature, HINTS, KEYS};

/// Examples of one context and class that the forest sees. More only makes training slower.
const MAX_EXAMPLES: usize = 3000;

/// The same for a settled context, from which the forest only has to generalise.
const SETTLED_EXAMPLES: usize = 12;

/// From this many files on, a context is left to the forest alone.
const WELL_KNOWN_FILES: f32 = 30.0;

/// Files with which a fine key's tally weighs as much as the coarse key's.
const FINE_TRUST_FILES: f32 = 10.0;

/// Files that halve the forest's odds for a class by never having chosen it in a context.
const NEVER_FILES: f32 = 5.0;

/// The same in a fine context, where the coarse one has the class.
const NEVER_FINE_FILES: f32 = 20.0;

/// A choice is a stray if at most this share of the other files make it.
const STRAY_SHARE: f32 = 0.02;

/// Strays that one exemplar counts for, so that one odd table does not make a corpus untidy.
const MAX_STRAYS: u32 = 100;

/// Odds that the generalist leaves any class, so that the tallies can still speak for it.
const LEAST_GUESS: f32 = 1e-4;

#[derive(Clone, Serialize, Deserialize)]
pub struct Classifier {
    classes: u8,
    pub tallies: Tallies,
    /// Gaps of the corpus that would look like slips if their own file were new.
    pub strays: u32,
    forest: Forest,
    generalist: Forest,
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

    fn normalised(mut self) -> Self {
        let total = self.0.iter().sum::<f32>().max(f32::MIN_POSITIVE);
        self.0.iter_mut().for_each(|share| *share /= total);
        self
    }
}

impl Classifier {
    pub fn train(
        mut examples: Vec<Example>,
        features: &[Feature],
        classes: u8,
        trees: u64,
    ) -> Self {
        let tallies = Tallies::count(&examples, Context::keys);
        let generalist = grow_generalist(&examples, &tallies, features, classes.into());
        let strays = count_strays(&tallies, &examples);
        add_hints(&tallies, &mut examples);
        thin_out(&tallies, &mut examples);
        let forest = grow(&examples, features, classes.into(), trees);
        Self {
            classes,
            tallies,
            strays,
            forest,
            generalist,
        }
    }

    pub fn fine(&self, context: &Context) -> Record<'_> {
        self.tallies.get(context.fine_key())
    }

    pub fn coarse(&self, context: &Context) -> Record<'_> {
        self.tallies.get(context.coarse_key())
    }

    /// Whether the corpus has gaps with such a left side, and gaps with such a right side. If not,
    /// as with an operator that it never uses, the odds are a mere analogy.
    pub fn knows_sides(&self, context: &Context) -> [bool; 2] {
        (context.side_keys()).map(|key| self.tallies.get(key).files() > 0)
    }

    /// How common a class is in contexts that are only roughly like this one. A forest is too sure
    /// of itself in matters of taste, and this is what holds it back.
    pub fn habit(&self, context: &Context) -> impl Fn(u32) -> f32 + use<'_> {
        let (fine, coarse) = (self.fine(context), self.coarse(context));
        let trust = fine.files() as f32 / (fine.files() as f32 + FINE_TRUST_FILES);
        move |class| trust * fine.share(class) + (1.0 - trust) * coarse.share(class)
    }

    pub fn odds(&self, context: &Context) -> Odds {
        let keys = context.keys();
        let mut hinted = *context;
        let hints = hints(&self.tallies, keys, |_, _| false);
        hinted.0[Feature::FineLean as usize..].copy_from_slice(&hints.map(u16::from));
        let mut odds = vec![0.0; self.classes.into()];
        self.forest.predict(&hinted, &mut odds);

        let (fine, coarse) = (self.tallies.get(keys[0]), self.tallies.get(keys[1]));
        let files = coarse.files() as f32;
        if files < WELL_KNOWN_FILES {
            for (share, guess) in odds.iter_mut().zip(self.guess(context, keys).0) {
                *share = (files * *share + guess) / (files + 1.0);
            }
        }
        for (class, share) in (0..).zip(&mut odds) {
            if coarse.share(class) == 0.0 {
                *share /= 1.0 + files / NEVER_FILES;
            } else if fine.share(class) == 0.0 {
                *share /= 1.0 + fine.files() as f32 / NEVER_FINE_FILES;
            }
        }
        Odds(odds).normalised()
    }

    pub fn best(&self, context: &Context) -> u32 {
        let settled = self.fine(context).settled();
        settled.unwrap_or_else(|| self.odds(context).best())
    }

    /// Goes by the generalist and the keys as if they were independent. Crude, but sound where the
    /// forest has nothing to go on.
    fn guess(&self, context: &Context, keys: [u64; KEYS]) -> Odds {
        let mut odds = vec![LEAST_GUESS; self.classes.into()];
        self.generalist.predict(context, &mut odds);
        for tally in keys.iter().flat_map(|&key| self.tallies.get(key).0) {
            if let Some(share) = odds.get_mut(usize::from(tally.class)) {
                // The keys overlap, so their votes are halved.
                *share *= (2.0 * tally.files as f32 + 1.0).sqrt();
            }
        }
        Odds(odds).normalised()
    }
}

fn count_strays(tallies: &Tallies, examples: &[Example]) -> u32 {
    let is_stray = |example: &&Example| {
        let record = tallies.get(example.context().coarse_key());
        let others = record.files().saturating_sub(1) as f32;
        let alike = record.share(example.class.into()) * record.files() as f32 - 1.0;
        others >= NEVER_FILES && alike.round() <= STRAY_SHARE * others
    };
    let strays = examples.iter().filter(is_stray);
    strays
        .map(|example| example.exemplar.count.min(MAX_STRAYS))
        .sum()
}

/// Tells each example what the other files did. Its own file is left out, so that the forest
/// learns how far such hints can be trusted for a file that it has not seen.
fn add_hints(tallies: &Tallies, examples: &mut [Example]) {
    let files = examples.par_chunk_by_mut(|one, other| one.file == other.file);
    files.for_each(|file| {
        let keys: Vec<_> = file
            .iter()
            .map(|example| example.context().keys())
            .collect();
        let own: FxHashSet<_> = (file.iter().zip(&keys))
            .flat_map(|(example, keys)| keys.map(|key| (key, example.class)))
            .collect();
        let mut known = FxHashMap::default();
        for (example, keys) in file.iter_mut().zip(keys) {
            let hints = || hints(tallies, keys, |key, class| own.contains(&(key, class)));
            example.hints = *known.entry(keys).or_insert_with(hints);
        }
    });
}

/// The values of the `Lean` and `Favourite` features.
fn hints(tallies: &Tallies, keys: [u64; KEYS], is_own: impl Fn(u64, u8) -> bool) -> [u8; HINTS] {
    let mut hints = [0; HINTS];
    for (index, key) in keys.into_iter().enumerate() {
        let (mut first, mut others, mut favourite) = (0, 0, (0, 0));
        for tally in tallies.get(key).0 {
            let files = u64::from(tally.files) - u64::from(is_own(key, tally.class));
            match tally.class {
                0 => first += files,
                _ => others += files,
            }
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

/// Most examples repeat what hundreds of others show. A few of each sort take their weight.
fn thin_out(tallies: &Tallies, examples: &mut Vec<Example>) {
    let mut sorts: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (index, example) in examples.iter().enumerate() {
        sorts
            .entry((example.context().fine_key(), example.class))
            .or_default()
            .push(index);
    }
    for ((key, _), members) in sorts {
        let most = tallies
            .get(key)
            .settled()
            .map_or(MAX_EXAMPLES, |_| SETTLED_EXAMPLES);
        for run in members.chunks(members.len().div_ceil(most)) {
            let weights = run
                .iter()
                .map(|&index| std::mem::take(&mut examples[index].weight));
            examples[run[0]].weight = weights.sum();
        }
    }
    examples.retain(|example| example.weight > 0.0);
}
