//! Runs the trials on one file.

use imara_diff::{Algorithm, Diff, InternedInput};

use super::corpus::{Corpus, Trained, read};
use super::disturb::{self, is_between_code};
use crate::paper::misclassified;
use crate::source::{Gap, SourceFile, decode, split_lines};
use crate::{Mode, hash};

#[derive(Clone, Copy, Default)]
pub struct Ratio {
    pub hits: usize,
    pub total: usize,
}

impl Ratio {
    fn of(outcomes: impl Iterator<Item = bool>) -> Self {
        outcomes
            .map(|hit| Self {
                hits: hit.into(),
                total: 1,
            })
            .sum()
    }

    /// Hits in `scale` tries, to two decimals.
    pub fn per(self, scale: f64) -> f64 {
        (100.0 * scale * self.hits as f64 / self.total.max(1) as f64).round() / 100.0
    }
}

impl std::iter::Sum for Ratio {
    fn sum<I: Iterator<Item = Self>>(ratios: I) -> Self {
        ratios.fold(Self::default(), |sum, next| Self {
            hits: sum.hits + next.hits,
            total: sum.total + next.total,
        })
    }
}

#[derive(Default)]
pub struct FileScore {
    pub path: String,
    pub restore: Ratio,
    pub gaps: Ratio,
    pub error_rate: Option<f64>,
    pub quiet: Ratio,
    pub repair: Ratio,
    pub restyle: Ratio,
    pub damaged: usize,
    pub unstable: usize,
}

impl FileScore {
    pub fn of(corpus: &Corpus, model: &Trained, index: usize) -> Option<Self> {
        let file = corpus.files[index];
        let (tab_width, indent) = model.tab_and_indent(&file.path);
        let read = |text| read(corpus.language, text, tab_width);
        let text = decode(&file.source)?;
        let original = read(&text)?;
        let (slipped, slips) = disturb::slip(&original, hash::stable(file.path.bytes()));
        let mut score = Self {
            path: file.path.clone(),
            ..Self::default()
        };
        let restored = score.format(model, disturb::squeeze(&original), Mode::FromScratch);
        let kept = score.format(model, text.to_string(), Mode::Conform);
        let repaired = score.format(model, slipped, Mode::Conform);
        let restyled = score.format(model, disturb::foreign(&original, indent), Mode::Conform);

        let alike = |text| read(text).filter(|other| other.typed.len() == original.typed.len());
        let (restored, repaired, restyled) =
            (alike(&restored)?, alike(&repaired)?, alike(&restyled)?);
        let code_gaps = (0..original.typed.len()).filter(|&gap| is_between_code(&original, gap));
        score.restore = exact_lines(&original, &restored, false);
        score.gaps = Ratio::of(code_gaps.map(|gap| !same_gap(&original, &restored, gap)));
        score.error_rate = error_rate(&original, &restored, corpus.indent_size);
        score.quiet = changed_lines(&text, &kept);
        score.repair = Ratio::of(slips.iter().map(|&gap| same_gap(&original, &repaired, gap)));
        score.restyle = exact_lines(&original, &restyled, true);
        Some(score)
    }

    /// Formats twice, and returns the first result.
    fn format(&mut self, model: &Trained, text: String, mode: Mode) -> String {
        let run = |source: &[u8]| model.format(&self.path, source, mode);
        let Ok(first) = run(text.as_bytes()) else {
            self.damaged += 1;
            return text;
        };
        let is_stable = first == text.as_bytes() || run(&first).is_ok_and(|second| second == first);
        self.unstable += usize::from(!is_stable);
        String::from_utf8(first).unwrap_or(text)
    }
}

/// The paper's error rate, in percent. `None` for a file with no code.
pub fn error_rate(want: &SourceFile, got: &SourceFile, indent_size: u32) -> Option<f64> {
    let errors = Ratio::of(misclassified(want, got, indent_size).into_iter());
    (errors.total > 0).then(|| errors.per(100.0))
}

fn same_gap(want: &SourceFile, got: &SourceFile, gap: usize) -> bool {
    want.typed[gap].gap == got.typed[gap].gap && want.indent_text(gap) == got.indent_text(gap)
}

/// Lines that start and end at the same tokens, and have the same blanks. Blank lines are free.
fn exact_lines(want: &SourceFile, got: &SourceFile, with_comments: bool) -> Ratio {
    let tokens: Vec<_> = (0..want.typed.len()).collect();
    let counts = |&&token: &&usize| with_comments || !want.syntax.tokens[token].is_comment();
    let breaks_at = |token: usize| {
        got.typed
            .get(token)
            .is_none_or(|typed| typed.gap.is_break())
    };
    let is_same = |&token: &usize| {
        let last_line = |file: &SourceFile| {
            split_lines(file.syntax.token_text(token))
                .last()
                .map(|(line, _)| line.len())
        };
        matches!(want.typed[token].gap, Gap::Break { .. }) == breaks_at(token)
            && want.indent_text(token) == got.indent_text(token)
            && last_line(want) == last_line(got)
    };
    let lines = tokens.chunk_by(|_, &next| !want.typed[next].gap.is_break());
    Ratio::of(
        lines
            .filter(|line| counts(&&line[0]))
            .map(|line| line.iter().filter(counts).all(is_same) && breaks_at(line[0] + line.len())),
    )
}

/// Blanks at the ends of lines are not counted: nobody sees them.
fn changed_lines(before: &str, after: &str) -> Ratio {
    let mut input = InternedInput::default();
    input.update_before(before.lines().map(str::trim_end));
    input.update_after(after.lines().map(str::trim_end));
    let diff = Diff::compute(Algorithm::Histogram, &input);
    let hits = diff
        .hunks()
        .map(|hunk| hunk.before.len().max(hunk.after.len()))
        .sum();
    Ratio {
        hits,
        total: input.before.len(),
    }
}
