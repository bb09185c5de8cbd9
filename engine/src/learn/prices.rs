//! What an edit must gain before it is made: the lambda of the cost, for each class of choice. It is
//! the least price at which the corpus's own files, when held out, get few enough needless edits.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::question::Question;

/// Needless edits for each line that one class of choice may make. All classes together then touch
/// about one commit in a hundred.
const BUDGET: f32 = 0.05 / 1000.0;

/// The worst few misses are a matter of luck, so a price is never read off fewer than this.
const LEAST_MISSES: f32 = 2.0;

/// A miss of a rule by more than this is surely the author's slip.
const SURE_SLIP: f32 = 7.0;

/// Misses that are taken for slips, and so for no needless edits, for each that surely is one. More
/// holds a sloppy repository to more of its habits.
const SLIPS_FOR_EACH_SURE: f32 = 3.0;

/// A choice in a file that was held out, which another would have bettered.
pub struct Miss {
    pub question: Question,
    /// By how much, in the cost's units.
    pub regret: f32,
    pub weight: f32,
}

/// The cost of a choice that has this probability. The logarithm is the same on every machine.
pub fn cost_of(probability: f32) -> f32 {
    -libm::logf(probability.max(f32::MIN_POSITIVE))
}

/// Below the first price, a habit would be enforced that is not plain. Above the second, one that is
/// plain would not be. A price of 3.5 is odds of about 30 to 1, and one of 7 about 1,000 to 1.
fn bounds(question: Question) -> RangeInclusive<f32> {
    use Question::*;
    match question {
        Spacing | Indent | Lines => 3.5..=4.5,
        BlankLines | SameLine | Unparted => 4.0..=7.0,
        Remark | Continuation | OneLiner | Unwrapped | Parted => 6.5..=12.0,
        // A break is hardly ever typed by accident.
        Wrapped => 10.0..=14.0,
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Prices([f32; Question::ALL.len()]);

impl Prices {
    /// From the misses in so many lines.
    pub fn learn(misses: &mut [Miss], lines: u32) -> Self {
        misses.sort_by(|one, other| other.regret.total_cmp(&one.regret));
        Self(Question::ALL.map(|question| {
            let own = misses.iter().filter(|miss| miss.question == question);
            let budget = BUDGET * lines.max(1) as f32;
            let price = if question.is_rule() {
                let sure = own.clone().filter(|miss| miss.regret > SURE_SLIP);
                let slips: f32 = sure.map(|miss| miss.weight).sum();
                regret_after(own, budget + SLIPS_FOR_EACH_SURE * slips)
            } else {
                // Beyond the misses that a small corpus shows, they thin out as their probability does.
                let shown = budget.max(LEAST_MISSES);
                regret_after(own, shown) + cost_of(budget / shown)
            };
            let bounds = bounds(question);
            price.clamp(*bounds.start(), *bounds.end())
        }))
    }

    pub fn of(&self, question: Question) -> f32 {
        self.0[question as usize]
    }

    /// The edits for each line that the corpus's own files would get against its rules.
    pub fn untidiness(&self, misses: &[Miss], lines: u32) -> f32 {
        let is_slip = |it: &&Miss| it.question.is_rule() && it.regret > self.of(it.question);
        let slips: f32 = misses.iter().filter(is_slip).map(|miss| miss.weight).sum();
        slips / lines.max(1) as f32
    }
}

/// The regret of the worst miss that is left once so much weight is taken off the top.
fn regret_after<'a>(mut misses: impl Iterator<Item = &'a Miss>, mut weight: f32) -> f32 {
    let worst = misses.find(|miss| {
        weight -= miss.weight;
        weight < 0.0
    });
    worst.map_or(0.0, |miss| miss.regret)
}
