//! When an author's choice is overruled.
//!
//! A choice that the model finds unlikely is either a rare thing done on purpose, or a slip.
//! Which is likelier depends on how many slips there are around it: in tidy code the author gets
//! the benefit of nearly every doubt, and in pasted code of hardly any.

use super::{Mode, Strictness};
use crate::learn::Record;

/// The kinds of choice, which differ in how often they are a matter of taste.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Spacing,
    Indent,
    /// A break or a join where the corpus nearly always does one of the two, or before a block.
    Forced,
    /// One where it does both.
    Wrap,
    BlankLines,
}

/// A choice is overruled if its odds against the best one are below a ratio. Raising any of these
/// mends more slips, and makes more needless edits.
struct Scale {
    /// The ratio in tidy code.
    tidy: f32,
    /// What it gains for each slip per line.
    growth: f32,
    most: f32,
}

/// In the order of `Question`.
const SCALES: [Scale; 5] = [
    Scale {
        tidy: 0.005,
        growth: 3.0,
        most: 1.0,
    },
    Scale {
        tidy: 0.002,
        growth: 1.2,
        most: 0.3,
    },
    Scale {
        tidy: 0.003,
        growth: 1.5,
        most: 0.5,
    },
    Scale {
        tidy: 0.001,
        growth: 0.1,
        most: 0.02,
    },
    Scale {
        tidy: 0.001,
        growth: 0.1,
        most: 0.02,
    },
];

/// Tidy lines imagined beside the real ones, so that two slips in two lines are not yet chaos.
const PRIOR_LINES: f32 = 10.0;

/// How many times the corpus's own rate of slips a file may have, and still count as tidy.
const LEEWAY: f32 = 3.0;

/// Smoothing keeps a small corpus from ever being as sure as a large one. At this many files, the
/// ratio for tidy code is doubled to make up for it.
const SMALL_CORPUS_FILES: f32 = 20.0;

/// In an unfamiliar context the author is overruled only from the first ratio on, and never by
/// more than the second.
const UNFAMILIAR: (f32, f32) = (0.02, 0.1);

/// From this ratio on, indentation was surely written to other rules.
const PASTED: f32 = 0.25;

/// `check` demands more confidence than the hook, so that a slightly different model does not
/// fail what the hook let through.
const CHECK_FACTOR: f32 = 0.4;

/// How many choices of each kind were overruled.
#[derive(Default)]
pub struct Slips([u32; SCALES.len()]);

impl Slips {
    pub fn add(&mut self, question: Question) {
        self.0[question as usize] += 1;
    }

    /// One slip alone says nothing of the rest.
    pub fn are_several(&self) -> bool {
        self.total() > 1
    }

    fn total(&self) -> u32 {
        self.0.iter().sum()
    }
}

/// For each kind of choice, the ratio below which it is overruled.
#[derive(Clone, Copy)]
pub struct Doubt {
    ratios: [f32; SCALES.len()],
    factor: f32,
}

impl Doubt {
    /// For code in which no slip has been seen, and a style learned from so many files.
    pub fn tidy(mode: Mode, strictness: Strictness, files: usize) -> Self {
        let by_setting = match strictness {
            Strictness::Lenient => 0.2,
            Strictness::Normal => 1.0,
            Strictness::Strict => 10.0,
        };
        let by_size = 1.0 + SMALL_CORPUS_FILES / files.max(1) as f32;
        Self {
            ratios: SCALES.map(|scale| scale.tidy * by_size),
            factor: by_setting
                * if mode == Mode::Check {
                    CHECK_FACTOR
                } else {
                    1.0
                },
        }
    }

    /// For code in which these slips have been seen. One slip alone says nothing of the rest.
    /// Nor do as many as the team's own files have, which is `untidiness` for each line.
    pub fn after(mut self, slips: &Slips, lines: usize, untidiness: f32) -> Self {
        let usual = LEEWAY * untidiness * lines as f32;
        let unusual = (1.0 - usual / slips.total() as f32).max(0.0);
        let rate =
            |count: u32| unusual * count.saturating_sub(1) as f32 / (lines as f32 + PRIOR_LINES);
        for ((ratio, scale), &own) in self.ratios.iter_mut().zip(&SCALES).zip(&slips.0) {
            *ratio = (*ratio + scale.growth * (rate(own) + rate(slips.total()))).min(scale.most);
        }
        self
    }

    /// `typed` and `best` are odds, and `record` is what the corpus did in the coarse context.
    pub fn overrules(&self, question: Question, record: Record, typed: f32, best: f32) -> bool {
        let mut ratio = self.ratios[question as usize];
        if !record.is_familiar() {
            ratio = if ratio < UNFAMILIAR.0 {
                0.0
            } else {
                ratio.min(UNFAMILIAR.1)
            };
        }
        typed < (ratio * self.factor).min(1.0) * best
    }

    /// Whether a choice with at least these odds stands, whatever the best one's are. It spares
    /// asking the forest about most gaps.
    pub fn accepts(&self, question: Question, typed: f32) -> bool {
        typed >= self.ratios[question as usize] * self.factor
    }

    /// Whether the author gets as little benefit of the doubt as anyone ever does.
    pub fn is_least(&self) -> bool {
        (self.ratios.iter().zip(&SCALES)).all(|(&ratio, scale)| ratio >= scale.most)
    }

    pub fn is_pasted(&self) -> bool {
        self.ratios[Question::Indent as usize] >= PASTED
    }
}
