//! Answers one question about a gap, from tallies where they suffice and a forest where not.

use serde::{Deserialize, Serialize};

use super::example::Example;
use super::forest::Forest;
use super::generalist::grow_generalist;
use super::grow::grow;
use super::heap::Heap;
use super::hints::{add_hints, hints};
use super::tally::{Record, Tallies};
use super::thinning::thin_out;
use crate::context::{Context, Feature, KEYS, PUNCTUATION};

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
    /// How much of the odds is the plain count of a context, and not the forest's.
    pub tally_weight: f32,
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
    pub fn train<'a>(
        examples: impl Iterator<Item = Example<'a>>,
        features: &[Feature],
        classes: u8,
        trees: u64,
    ) -> Self {
        let heaps = Heap::all(examples);
        let (tallies, witnesses) = Tallies::count(&heaps, |context| {
            let mut keys = [context.children_key(); KEYS + 1];
            keys[..KEYS].copy_from_slice(&context.keys());
            keys
        });
        let generalist = grow_generalist(&heaps, &tallies, features, classes.into());
        let strays = count_strays(&tallies, &heaps);
        let mut thinned = thin_out(&heaps);
        drop(heaps);
        for examples in &mut thinned {
            add_hints(&tallies, &witnesses, examples);
        }
        let mut examples = thinned.concat();
        examples.sort_by_key(|example| example.file);
        let forest = grow(&examples, features, classes.into(), trees);
        Self {
            classes,
            tallies,
            strays,
            tally_weight: 0.0,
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

    /// The coarse record or, if that is unfamiliar, that of a sign beside which the corpus is unanimous.
    pub fn evidence(&self, context: &Context) -> Record<'_> {
        let coarse = self.coarse(context);
        let sides = context
            .side_keys()
            .into_iter()
            .zip([Feature::LeftShape, Feature::RightShape]);
        let mut signs = sides
            .filter(|&(_, shape)| !coarse.is_familiar() && context[shape] == PUNCTUATION)
            .map(|(key, _)| self.tallies.get(key));
        signs
            .find(|record| record.settled().is_some())
            .unwrap_or(coarse)
    }

    /// Whether the corpus has gaps with such a left side, and gaps with such a right side. If not,
    /// as with an operator that it never uses, the odds are a mere analogy.
    pub fn knows_sides(&self, context: &Context) -> [bool; 2] {
        (context.side_keys()).map(|key| self.tallies.get(key).files() > 0)
    }

    /// How common a class is beside either token, where that is a keyword or a sign. It stands in
    /// for `habit` in an unfamiliar context.
    pub fn habit_of_sides(&self, context: &Context, class: u32) -> f32 {
        let keys = context
            .node_side_keys()
            .into_iter()
            .zip(context.side_keys());
        let sides = keys.zip([Feature::Left, Feature::Right]);
        let shares =
            (sides.filter(|&(_, token)| context.is_fixed(token))).map(|((near, far), _)| {
                let near = Some(self.tallies.get(near)).filter(|record| record.is_familiar());
                near.unwrap_or(self.tallies.get(far)).share(class)
            });
        shares.fold(0.0, f32::max)
    }

    /// How common a class is in contexts that are only roughly like this one. A forest is too sure
    /// of itself in matters of taste, and this is what holds it back.
    pub fn habit(&self, context: &Context) -> impl Fn(u32) -> f32 + use<'_> {
        self.habit_by(context, Record::share)
    }

    /// The same by another measure of how common a class is in a record.
    pub fn habit_by<'a>(
        &'a self,
        context: &Context,
        measure: fn(Record<'a>, u32) -> f32,
    ) -> impl Fn(u32) -> f32 + use<'a> {
        blend(self.fine(context), self.coarse(context), measure)
    }

    pub fn odds(&self, context: &Context) -> Odds {
        let records = context.keys().map(|key| self.tallies.get(key));
        let mut odds = vec![0.0; self.classes.into()];
        self.forest
            .predict(&context.with_hints(hints(&records)), &mut odds);

        let [fine, coarse, _, _, left, right, ..] = records;
        let files = coarse.files() as f32;
        if files < WELL_KNOWN_FILES {
            for (share, guess) in odds.iter_mut().zip(self.guess(context, &records).0) {
                *share = (files * *share + guess) / (files + 1.0);
            }
        }
        // Beside a comment, other comments say more than any analogy with code.
        let remarks = [(Feature::LeftComment, left), (Feature::RightComment, right)];
        let remarks = remarks.into_iter().rfind(|&(side, _)| context[side] != 0);
        if let Some((_, record)) = remarks.filter(|_| !coarse.is_familiar()) {
            for (class, share) in (0..).zip(&mut odds) {
                *share *= record.share(class) + LEAST_GUESS;
            }
            odds = Odds(odds).normalised().0;
        }
        let counted = blend(fine, coarse, Record::share);
        for (class, share) in (0..).zip(&mut odds) {
            *share += self.tally_weight * (counted(class) - *share);
        }
        for (class, share) in (0..).zip(&mut odds).filter(|(_, share)| **share > 0.0) {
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
    fn guess(&self, context: &Context, records: &[Record]) -> Odds {
        let mut odds = vec![LEAST_GUESS; self.classes.into()];
        self.generalist.predict(context, &mut odds);
        for tally in records.iter().flat_map(|record| record.0) {
            if let Some(share) = odds.get_mut(usize::from(tally.class)) {
                // The keys overlap, so their votes are halved.
                *share *= (2.0 * tally.files as f32 + 1.0).sqrt();
            }
        }
        Odds(odds).normalised()
    }
}

/// How common each class is, by a fine record as far as it has the files and else by a coarse one.
fn blend<'a>(
    fine: Record<'a>,
    coarse: Record<'a>,
    measure: fn(Record<'a>, u32) -> f32,
) -> impl Fn(u32) -> f32 + use<'a> {
    let trust = fine.files() as f32 / (fine.files() as f32 + FINE_TRUST_FILES);
    move |class| trust * measure(fine, class) + (1.0 - trust) * measure(coarse, class)
}

fn count_strays(tallies: &Tallies, heaps: &[Heap]) -> u32 {
    let is_stray = |heap: &&Heap| {
        let record = tallies.get(heap.context().coarse_key());
        let others = record.files().saturating_sub(1) as f32;
        let alike = record.share(heap.class().into()) * record.files() as f32 - 1.0;
        others >= NEVER_FILES && alike.round() <= STRAY_SHARE * others
    };
    let strays = heaps.iter().filter(is_stray).flat_map(|heap| &heap.members);
    strays
        .map(|example| example.exemplar.count.min(MAX_STRAYS))
        .sum()
}
