//! When an author's choice is overruled.
//!
//! A choice that the model finds unlikely is either a rare thing done on purpose, or a slip.
//! Which is likelier depends on how many slips there are around it: in tidy code the author gets
//! the benefit of nearly every doubt, and in pasted code of hardly any.

use super::Mode;
use crate::tune;

/// The kinds of choice, which differ in how often they are a matter of taste.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Spacing,
    Indent,
    /// A break or a join where the corpus nearly always does one of the two.
    Forced,
    /// One where it does both.
    Wrap,
    BlankLines,
}

const QUESTIONS: [Question; 5] = [
    Question::Spacing,
    Question::Indent,
    Question::Forced,
    Question::Wrap,
    Question::BlankLines,
];

/// `check` demands this much less doubt than the hook, so that a slightly different model
/// does not fail what the hook let through.
const CHECK_MARGIN: f32 = 0.4;

/// How many choices of each kind were overruled.
#[derive(Default)]
pub struct Slips([u32; QUESTIONS.len()]);

impl Slips {
    pub fn add(&mut self, question: Question) {
        self.0[question as usize] += 1;
    }

    pub fn total(&self) -> u32 {
        self.0.iter().sum()
    }
}

/// For each kind of choice, how much less likely than the best one it must be to be overruled.
pub struct Strictness([f32; QUESTIONS.len()]);

impl Strictness {
    /// For code in which no slip has been seen.
    pub fn tidy(mode: Mode) -> Self {
        Self::given(mode, &Slips::default(), 0)
    }

    pub fn given(mode: Mode, slips: &Slips, lines: u32) -> Self {
        let rate = |count: u32| {
            (count as f32 - tune("FREE", 1.0)).max(0.0) / (lines as f32 + tune("PRIOR", 10.0))
        };
        let kinds = slips.0.iter().filter(|&&count| count > 0).count();
        let _ = kinds;
        Self(QUESTIONS.map(|question| {
            let disorder = rate(slips.0[question as usize]) * tune("OWN", 1.0)
                + rate(slips.total()) * tune("ALL", 1.0);
            let (tidy, growth, most) = match question {
                Question::Spacing => (tune("S0", 0.01), tune("S1", 4.0), tune("S2", 1.0)),
                Question::Indent => (tune("I0", 0.003), tune("I1", 2.0), tune("I2", 0.3)),
                Question::Forced => (tune("F0", 0.005), tune("F1", 2.0), tune("F2", 0.5)),
                Question::Wrap => (tune("W0", 0.001), tune("W1", 0.2), tune("W2", 0.02)),
                Question::BlankLines => (tune("B0", 0.001), tune("B1", 0.2), tune("B2", 0.02)),
            };
            let ratio =
                (tidy + growth * disorder * (disorder * tune("SQ", 10.0)).min(1.0)).min(most);
            if mode == Mode::Check {
                ratio * CHECK_MARGIN
            } else {
                ratio
            }
        }))
    }

    pub fn overrules(&self, question: Question, typed: f32, best: f32) -> bool {
        typed < self.0[question as usize] * best
    }

    pub fn is_strict(&self, question: Question) -> bool {
        self.0[question as usize] >= tune("STRICT", 0.1)
    }

    /// Whether indentation is so far off that the code was surely written to other rules.
    pub fn is_pasted(&self) -> bool {
        self.0[Question::Indent as usize] >= tune("PASTED", 0.25)
    }
}
