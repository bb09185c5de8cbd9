//! Gives the probability of each answer to one question about a gap: a forest's, tempered by
//! counts that know how many files are behind them.

use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::backoff::{Backoff, Ballots};
use super::example::{Example, Hinted};
use super::example_group::ExampleGroup;
use super::forest::Forest;
use super::generalist::{grow_generalist, voters};
use super::grow::grow;
use super::held_out::{Reader, Trial, calibrate};
use super::hints::{Counts, CountsBySort, hints};
use super::lessons::Lessons;
use super::prices::Miss;
use super::probabilities::Probabilities;
use super::smoothing::{Smoothing, Support};
use super::subject::Subject;
use super::tally::{Record, Tallies};
use super::thinning::{sort_by_file, thin_out};
use crate::context::{Context, FEATURES, Feature, KEYS};

/// From this many files on, a context is not left to analogy at all.
const WELL_KNOWN_FILES: f32 = 30.0;

/// Files that halve the forest's probability for a class by never having chosen it under one key. The keys
/// overlap, so fewer would let a small corpus rule too much out.
const NEVER_FILES: f32 = 12.0;

/// Probability that the generalist leaves any class, so that the tallies can still speak for it.
const LEAST_GUESS: f32 = 1e-4;

/// Breaking is the hardest question, and gets twice as many. More trees cost time in proportion,
/// and change no figure beyond its noise.
const TREES: u64 = 8;

#[derive(Clone, Serialize, Deserialize)]
pub struct Classifier {
    subject: Subject,
    pub tallies: Tallies,
    forests: Forests,
    backoff: Backoff,
    smoothing: Smoothing,
    /// What the team's examples put before all that.
    #[serde(skip)]
    pub lessons: Option<Arc<Lessons>>,
}

#[derive(Clone, Serialize, Deserialize)]
struct Forests {
    classes: u8,
    /// Whether a class that no file chose under a key is doubted for that. A break is not: it is rare
    /// under most keys, and goes by widths, which none of them knows.
    heeds_keys: bool,
    specialist: Forest,
    generalist: Forest,
}

impl Classifier {
    /// Also gives what it would get wrong in the corpus's files, had it not seen them. Examples
    /// that have no class for the subject are passed over.
    pub fn train(
        subject: Subject,
        examples: &[Example],
        classes: u8,
        reader: Reader,
    ) -> (Self, Vec<Miss>) {
        let layout_free = [
            &FEATURES[..Feature::Statement as usize],
            &FEATURES[Feature::FineLean as usize..],
        ]
        .concat();
        let (features, trees) = match subject {
            Subject::Spaces => (&layout_free[..], TREES),
            Subject::Break => (&FEATURES[..], 2 * TREES),
            Subject::BlankLines | Subject::Column => (&FEATURES[..], TREES),
        };
        let groups = ExampleGroup::all(examples, |it| Some((it.sort, it.class_for(subject)?)));
        let (tallies, witnesses) = Tallies::count(&groups, |context| {
            let mut keys = [context.children_key(); KEYS + 1];
            keys[..KEYS].copy_from_slice(&context.keys());
            keys
        });
        let by_sort = CountsBySort::new(&tallies, &witnesses, &groups);
        let voters = voters(&groups, &tallies);
        let mut thinned = thin_out(&groups);
        drop(groups);
        let specialist = || {
            (thinned.par_iter_mut()).for_each(|examples| by_sort.add_hints(examples));
            let mut thinned = std::mem::take(&mut thinned).concat();
            sort_by_file(&mut thinned);
            (grow(&thinned, features, classes.into(), trees), thinned)
        };
        let others = || {
            let ballots = Ballots::collect(subject, examples);
            let backoffs =
                Vec::from_iter((0..Example::FOLDS).map(|fold| ballots.count(Some(fold))));
            (
                grow_generalist(&voters, features, classes.into()),
                ballots.count(None),
                backoffs,
            )
        };
        let ((specialist, thinned), (generalist, backoff, backoffs)) =
            rayon::join(specialist, others);
        let forests = Forests {
            classes,
            heeds_keys: subject != Subject::Break,
            specialist,
            generalist,
        };

        let trial = |hinted: &Hinted| {
            let example = &hinted.example;
            let counts = by_sort.without_file(example);
            let probabilities = forests.predict(&hinted.context(), &counts, Some(example.fold()));
            let votes = backoffs[example.fold()].get(subject.levels(&example.context()));
            Trial::new(subject, example, &probabilities, votes, reader)
        };
        let (smoothing, misses) = calibrate(thinned.par_iter().map(trial).collect());
        drop(by_sort);
        let classifier = Self {
            subject,
            tallies,
            forests,
            backoff,
            smoothing,
            lessons: None,
        };
        (classifier, misses)
    }

    pub fn subject(&self) -> Subject {
        self.subject
    }

    pub fn classes(&self) -> u32 {
        self.forests.classes.into()
    }

    pub fn fine(&self, context: &Context) -> Record<'_> {
        self.tallies.get(context.fine_key())
    }

    pub fn coarse(&self, context: &Context) -> Record<'_> {
        self.tallies.get(self.as_in_history(context).coarse_key())
    }

    /// The probability of some classes by the counts alone. It costs a fraction of the full answer.
    pub fn counted(&self, context: &Context, is_wanted: impl Fn(u32) -> bool) -> f32 {
        if let Some(taught) = self.taught(context) {
            let wanted = (0..self.classes()).filter(|&class| is_wanted(class));
            return wanted.map(|class| taught.of(class)).sum();
        }
        let votes = self.backoff.get(self.subject.levels(context));
        let mixture = self.smoothing.mixture(votes.evidence());
        let support = Support {
            forest: 0.0,
            votes: votes.weigh(|class| u8::from(is_wanted(class)).into()),
            even: 0.0,
        };
        mixture.probability(&support) / (1.0 - mixture.forest)
    }

    pub fn probabilities(&self, context: &Context) -> Probabilities {
        (self.taught(context)).unwrap_or_else(|| self.learned(context))
    }

    /// The same by history alone.
    pub fn learned(&self, context: &Context) -> Probabilities {
        self.probabilities_and_prior_weight(context).0
    }

    /// Also gives the part of the probability that nothing speaks for, and that is spread evenly.
    pub fn probabilities_and_prior_weight(&self, context: &Context) -> (Probabilities, f32) {
        let counts = Counts::new(self.tallies.get_all(context.keys()));
        let hinted = context.with_hints(hints(&counts));
        let mut probabilities = self.forests.predict(&hinted, &counts, None);
        let votes = self.backoff.get(self.subject.levels(context));
        let mixture = self.smoothing.mixture(votes.evidence());
        let classes = probabilities.len();
        for (class, share) in probabilities.iter_mut().enumerate() {
            *share = mixture.forest * *share + mixture.even * self.subject.prior(class, classes);
        }
        votes.add_to(&mut probabilities, mixture.votes);
        (Probabilities(probabilities), mixture.even)
    }

    pub fn best(&self, context: &Context) -> u32 {
        let taught = self.taught(context).map(|taught| taught.best());
        let settled = taught.or_else(|| self.fine(context).settled());
        settled.unwrap_or_else(|| self.learned(context).best())
    }
}

impl Forests {
    /// With a fold, by the trees that have not seen it.
    fn predict(&self, hinted: &Context, counts: &Counts, fold: Option<usize>) -> Vec<f32> {
        let mut probabilities = vec![0.0; self.classes.into()];
        self.specialist.predict(hinted, fold, &mut probabilities);
        let files = counts.of(1).map(|(_, files)| files).sum::<u32>() as f32;
        if files < WELL_KNOWN_FILES {
            for (share, guess) in probabilities
                .iter_mut()
                .zip(self.guess(hinted, counts, fold))
            {
                *share = (files * *share + guess) / (files + 1.0);
            }
        }
        // A tree may have told two classes apart by a feature that only happened to differ.
        for key in (0..KEYS).filter(|_| self.heeds_keys) {
            let files = counts.of(key).map(|(_, files)| files).sum::<u32>() as f32;
            let discount = 1.0 + files / NEVER_FILES;
            probabilities
                .iter_mut()
                .for_each(|share| *share /= discount);
            for (class, _) in counts.of(key).filter(|&(_, files)| files > 0) {
                probabilities
                    .get_mut(usize::from(class))
                    .into_iter()
                    .for_each(|share| *share *= discount);
            }
        }
        normalised(probabilities)
    }

    /// Goes by the generalist and the keys as if they were independent. Crude, but sound where the
    /// specialist has nothing to go on.
    fn guess(&self, context: &Context, counts: &Counts, fold: Option<usize>) -> Vec<f32> {
        let mut probabilities = vec![LEAST_GUESS; self.classes.into()];
        self.generalist.predict(context, fold, &mut probabilities);
        for (class, files) in (0..KEYS).flat_map(|key| counts.of(key)) {
            if let Some(share) = probabilities.get_mut(usize::from(class)) {
                // The keys overlap, so their votes are halved.
                *share *= (2.0 * files as f32 + 1.0).sqrt();
            }
        }
        normalised(probabilities)
    }
}

fn normalised(mut probabilities: Vec<f32>) -> Vec<f32> {
    let total = probabilities.iter().sum::<f32>().max(f32::MIN_POSITIVE);
    probabilities.iter_mut().for_each(|share| *share /= total);
    probabilities
}
