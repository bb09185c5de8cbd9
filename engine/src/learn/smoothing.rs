//! How far the forest and the counts of each level are to be believed. It is fitted to the corpus,
//! on files that neither has seen, so that a probability means what it says.

use serde::{Deserialize, Serialize};

use super::backoff::Evidence;
use super::subject::LEVELS;

/// What is assumed of a corpus that is too small to show otherwise.
const PRIOR: Smoothing = Smoothing {
    imagined: [1.0; LEVELS],
    distrust: [0.05, 0.3, 1.0],
};

/// Surprises that it takes to move a weight by a factor of e from the prior. Fewer let a small
/// corpus seem surer than it can be.
const PRIOR_STRENGTH: f32 = 1.0;

/// Sets the part of the probability that is spread evenly in a construct that few files show: 7% with
/// two, and 0.1% with twelve. It is not fitted, as a corpus holds too few such constructs to tell.
const CAUTION: f32 = 2.0;

/// The factors by which the fit tries to move each weight, from coarse to fine.
const STEPS: [f32; 3] = [4.0, 2.0, 1.4];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Smoothing {
    /// For each level, the votes that are imagined to follow the rougher one.
    imagined: [f32; LEVELS],
    /// The odds that the counts know better than the forest: always, and what is added in a
    /// context that no file shows at the finest level, and at the second.
    distrust: [f32; 3],
}

/// What a probability is made of in one context. The parts add up to 1.
pub struct Mixture {
    pub forest: f32,
    /// The worth of one vote at each level.
    pub votes: [f32; LEVELS],
    /// The part that is spread evenly.
    pub even: f32,
}

/// What each source says of one answer.
#[derive(Clone, Copy)]
pub struct Support {
    pub forest: f32,
    pub votes: [f32; LEVELS],
    pub even: f32,
}

impl Mixture {
    pub fn probability(&self, support: &Support) -> f32 {
        let votes = self.votes.iter().zip(support.votes);
        let counted: f32 = votes.map(|(worth, votes)| worth * votes).sum();
        self.forest * support.forest + counted + self.even * support.even
    }
}

/// What an author chose in a file that was held out.
pub struct Observation {
    pub evidence: Evidence,
    pub typed: Support,
    pub weight: f32,
}

impl Smoothing {
    pub fn mixture(&self, evidence: Evidence) -> Mixture {
        let (known, evidence) = (1.0 + evidence.files, evidence.votes);
        let [always, fine, rough] = self.distrust;
        let odds = always + fine / (1.0 + evidence[LEVELS - 1]) + rough / known;
        let caution = (CAUTION / (known * known * known)).min(0.5);
        let forest = (1.0 - caution) / (1.0 + odds);
        let (mut votes, mut rest) = ([0.0; LEVELS], odds * forest);
        for level in (0..LEVELS).rev() {
            votes[level] = rest / (evidence[level] + self.imagined[level]);
            rest = votes[level] * self.imagined[level];
        }
        Mixture {
            forest,
            votes,
            even: rest + caution,
        }
    }

    /// The weights that make the observations likeliest, found one at a time.
    pub fn fit(observations: &[Observation]) -> Self {
        let (mut best, mut least) = (PRIOR, PRIOR.loss(observations));
        for step in STEPS {
            for index in 0..PRIOR.weights().count() {
                for factor in [step, 1.0 / step] {
                    let start = least;
                    loop {
                        let next = best.scaled(index, factor);
                        match next.loss(observations) {
                            loss if loss < least => (best, least) = (next, loss),
                            _ => break,
                        }
                    }
                    if least < start {
                        break;
                    }
                }
            }
        }
        best
    }

    fn loss(&self, observations: &[Observation]) -> f64 {
        let surprise = |one: &Observation| {
            let probability = self.mixture(one.evidence).probability(&one.typed);
            f64::from(one.weight * super::cost_of(probability))
        };
        let strain = |(own, prior): (f32, f32)| {
            let distance = libm::logf(own / prior);
            f64::from(PRIOR_STRENGTH * distance * distance / 2.0)
        };
        let strain: f64 = self.weights().zip(PRIOR.weights()).map(strain).sum();
        observations.iter().map(surprise).sum::<f64>() + strain
    }

    fn weights(self) -> impl Iterator<Item = f32> {
        self.imagined.into_iter().chain(self.distrust)
    }

    fn scaled(mut self, index: usize, factor: f32) -> Self {
        let mut weights = self.imagined.iter_mut().chain(&mut self.distrust);
        if let Some(weight) = weights.nth(index) {
            *weight *= factor;
        }
        self
    }
}
