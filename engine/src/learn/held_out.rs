//! Tries a classifier on the corpus's own files, each by the trees and the counts that went without it.

use super::backoff::{Evidence, Votes};
use super::example::Example;
use super::prices::{Miss, cost_of};
use super::question::Question;
use super::smoothing::{Observation, Smoothing, Support};
use super::subject::Subject;

/// A choice to which the forest gives this much says little of how it errs.
const FORESEEN: f32 = 0.9;

/// One in so many of those stands for the others. Fewer make the fit slower, and no better.
const FORESEEN_STRIDE: usize = 8;

/// How to read an example.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub question: &'a (dyn Fn(&Example) -> Question + Sync),
    /// What a class would give at its gap: 0 for what its author typed, and the same number for
    /// classes that give the same. `None` if it does not apply there.
    pub answer: &'a (dyn Fn(&Example, u32) -> Option<i32> + Sync),
}

/// The answers where each class is one.
pub fn by_class(example: &Example, class: u32) -> Option<i32> {
    Some(class as i32 - i32::from(example.class))
}

pub struct Trial {
    question: Question,
    evidence: Evidence,
    typed: Support,
    /// The answer that the forest prefers, if it has not foreseen the typed one.
    rival: Option<Support>,
    weight: f32,
}

impl Trial {
    pub fn new(
        subject: Subject,
        example: &Example,
        probabilities: &[f32],
        votes: Votes,
        reader: Reader,
    ) -> Self {
        let answers =
            Vec::from_iter((0..probabilities.len() as u32).map(|it| (reader.answer)(example, it)));
        let support = |wanted: i32| {
            let fits = |class: usize| f32::from(answers.get(class) == Some(&Some(wanted)));
            Support {
                forest: (probabilities.iter().enumerate())
                    .map(|(class, share)| fits(class) * share)
                    .sum(),
                votes: votes.weigh(|class| fits(class as usize)),
                even: (0..probabilities.len())
                    .map(|class| fits(class) * subject.prior(class, probabilities.len()))
                    .sum(),
            }
        };
        let typed = support(0);
        let rival = || {
            let others = answers.iter().zip(probabilities);
            let others = others.filter_map(|(answer, share)| Some(((*answer)?, share)));
            let others = others.filter(|other| other.0 != 0);
            let (answer, _) = others.max_by(|one, other| one.1.total_cmp(other.1))?;
            Some(support(answer))
        };
        Self {
            question: (reader.question)(example),
            evidence: votes.evidence(),
            typed,
            rival: (typed.forest < FORESEEN).then(rival).flatten(),
            weight: example.weight,
        }
    }
}

/// The smoothing that suits the trials best, and the choices that it would still better.
pub fn calibrate(trials: Vec<Trial>) -> (Smoothing, Vec<Miss>) {
    let (foreseen, doubted): (Vec<_>, Vec<_>) =
        trials.iter().partition(|trial| trial.rival.is_none());
    let observation = |run: &[&Trial]| Observation {
        evidence: run[0].evidence,
        typed: run[0].typed,
        weight: run[0].weight * run.len() as f32,
    };
    let runs = foreseen.chunks(FORESEEN_STRIDE).chain(doubted.chunks(1));
    let smoothing = Smoothing::fit(&Vec::from_iter(runs.map(observation)));
    let miss = |trial: &Trial| {
        let mixture = smoothing.mixture(trial.evidence);
        let cost = |support| cost_of(mixture.probability(support));
        let regret = cost(&trial.typed) - cost(trial.rival.as_ref()?);
        (regret > 0.0).then_some(Miss {
            question: trial.question,
            regret,
            weight: trial.weight,
        })
    };
    (smoothing, doubted.into_iter().filter_map(miss).collect())
}
