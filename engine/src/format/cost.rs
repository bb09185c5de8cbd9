//! What a layout costs:
//!
//! ```text
//! the sum over its gaps of -ln P(choice | context, layout so far)  +  its edits  +  its overflow
//! ```
//!
//! A choice that the model finds unlikely is either a rare thing done on purpose, or a slip. Which is
//! likelier depends on how many slips there are around it, so edits are dear in tidy code and cheap in
//! pasted code.

use super::record::{Reason, Weighing};
use super::{Mode, Strictness};
use crate::learn::{LineLimit, Question, Style};

/// The part of its price that an edit costs if it only finishes another, as at the other end of a pair
/// of brackets. More leaves more things half mended.
pub const FINISHING: f32 = 0.25;

/// What a line over the limit costs. Where the team has set the limit, that is more than any way to
/// wrap it. Where it is only learned, it is less than a break in a place where the corpus has none.
const OVER_SET_LIMIT: f32 = 24.0;
const OVER_LEARNED_LIMIT: f32 = 9.0;

/// And for each column. More wraps a line that cannot fit in an odd place, for the sake of a few.
const OVERFLOW_COLUMN: f32 = 0.25;

/// Tidy lines imagined beside the real ones, so that two slips in two lines are not yet chaos.
const PRIOR_LINES: f32 = 10.0;

/// How many times the corpus's own rate of slips a file may have, and still count as tidy.
const LEEWAY: f32 = 3.0;

/// Slips for each line from which code was surely written to other rules.
const PASTED: f32 = 0.15;

/// How much dearer an edit is for `check` than for the hook, so that a slightly different model does
/// not fail what the hook let through.
const CHECK_MARGIN: f32 = 1.0;

/// How far a forest is taken to move the cost that the counts give, at most. A choice that would
/// stand even then is not put to it. More asks it more often, which is slower.
const FOREST_SWAY: f32 = 4.0;

/// What an edit costs more in the pass that only follows the team's examples. It is more than any that
/// history asks for gains, and less than one that an example does.
const EXAMPLES_ONLY: f32 = 40.0;

/// How wide a statement's lines may be.
#[derive(Clone, Copy)]
pub struct Limit {
    pub columns: u32,
    least_cost: f32,
}

impl Limit {
    pub const NONE: Self = Self {
        columns: u32::MAX,
        least_cost: 0.0,
    };

    /// So many columns, with the authority of the style's limit.
    pub fn new(columns: u32, line: &LineLimit) -> Self {
        let least_cost = match line.is_set() {
            true => OVER_SET_LIMIT,
            false => OVER_LEARNED_LIMIT,
        };
        Self {
            columns,
            least_cost,
        }
    }

    /// The cost of a line that ends at this column.
    pub fn cost(self, end: u32) -> f32 {
        match end.saturating_sub(self.columns) {
            0 => 0.0,
            columns => self.least_cost + OVERFLOW_COLUMN * columns as f32,
        }
    }
}

/// The price of an edit for each class of choice.
#[derive(Clone, Copy)]
pub struct Lambda {
    prices: [f32; Question::ALL.len()],
    /// What the settings and the mode add to each.
    surcharge: f32,
    pub is_pasted: bool,
    is_for_examples: bool,
}

impl Lambda {
    /// Nothing speaks for what was typed.
    pub const ZERO: Self = Self {
        prices: [0.0; Question::ALL.len()],
        surcharge: 0.0,
        is_pasted: true,
        is_for_examples: false,
    };

    /// For code in which no slip has been seen.
    pub fn tidy(style: &Style, mode: Mode, strictness: Strictness) -> Self {
        let by_setting = match strictness {
            Strictness::Lenient => 1.6,
            Strictness::Normal => 0.0,
            Strictness::Strict => -2.3,
        };
        Self {
            prices: Question::ALL.map(|question| style.prices.of(question)),
            surcharge: by_setting + CHECK_MARGIN * f32::from(mode == Mode::Check),
            is_pasted: false,
            is_for_examples: false,
        }
    }

    /// The same, with every edit too dear but those that the team's examples ask for.
    pub fn for_examples(self) -> Self {
        Self {
            is_for_examples: true,
            ..self
        }
    }

    /// For so many lines with so many slips. One slip alone says nothing of the rest. Nor do as many
    /// as the team's own files have, which is `untidiness` for each line. `None` if that is all there are.
    pub fn after(mut self, slips: u32, lines: usize, untidiness: f32) -> Option<Self> {
        let usual = LEEWAY * untidiness * lines as f32;
        let unusual = slips as f32 - usual.max(1.0);
        let rate = (unusual / (lines as f32 + PRIOR_LINES)).min(PASTED);
        if rate <= 0.0 {
            return None;
        }
        for (price, question) in self.prices.iter_mut().zip(Question::ALL) {
            // The odds of a slip grow in step with the rate, up to those in pasted code.
            let (tidy, pasted) = (libm::expf(-*price), libm::expf(-pasted_price(question)));
            *price = -libm::logf(tidy + (pasted - tidy).max(0.0) * rate / PASTED);
        }
        self.is_pasted = rate >= PASTED;
        Some(self)
    }

    pub fn of(&self, question: Question) -> f32 {
        let price = (self.prices[question as usize] + self.surcharge).max(0.0);
        price + EXAMPLES_ONLY * f32::from(self.is_for_examples)
    }

    /// Whether a choice to which the counts give this probability stands, whatever the forest says.
    pub fn spares(&self, question: Question, counted: f32) -> bool {
        1.0 - counted < counted * libm::expf(self.of(question) - FOREST_SWAY)
    }
}

/// What is left of an edit's price in code that was written to other rules. Its taste still counts,
/// and so does its way with a construct that the corpus lacks, which can cost up to 1.1.
fn pasted_price(question: Question) -> f32 {
    use Question::*;
    match question {
        Spacing | Indent | Lines => 1.2,
        BlankLines | SameLine | Continuation | OneLiner | Remark => 2.0,
        Wrapped | Unwrapped | Parted | Unparted => f32::INFINITY,
    }
}

/// The answer that won a weighing.
pub struct Cheapest {
    pub answer: u32,
    /// Its cost, and that of the edit if it is one.
    pub total: f32,
    pub reason: Reason,
}

/// Weighs what was typed against other answers, each by its `cost` and the `price` of the edit to it.
/// Of those that are as cheap, the typed one wins, or else the first.
pub fn cheapest(
    typed: Option<u32>,
    answers: impl Iterator<Item = u32>,
    cost: impl Fn(u32) -> f32,
    price: impl Fn(u32) -> f32,
) -> Cheapest {
    let weigh = |answer: u32| {
        let (cost, price) = (cost(answer), typed.map_or(0.0, |_| price(answer)));
        (answer, cost + price, cost, price)
    };
    let others = answers.filter(|&answer| Some(answer) != typed).map(weigh);
    let other = others.min_by(|one, other| one.1.total_cmp(&other.1));
    let (Some(typed), Some((other, total, other_cost, price))) = (typed, other) else {
        let (answer, total, ..) = other
            .or(typed.map(|it| (it, cost(it), 0.0, 0.0)))
            .unwrap_or_default();
        let reason = Reason::Likeliest;
        return Cheapest {
            answer,
            total,
            reason,
        };
    };
    let typed_cost = cost(typed);
    let ((answer, cost), (rival, rival_cost)) = match total < typed_cost {
        true => ((other, other_cost), (typed, typed_cost)),
        false => ((typed, typed_cost), (other, other_cost)),
    };
    Cheapest {
        answer,
        total: total.min(typed_cost),
        reason: Reason::Weighed(Weighing {
            cost,
            rival,
            rival_cost,
            price,
        }),
    }
}
