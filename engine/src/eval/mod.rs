//! How well a corpus's style can be learned: each file is disturbed, formatted by a model that
//! has not seen it, and compared with the original.

mod corpus;
mod disturb;
pub mod experiment;
pub mod reliability;
mod score;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::corpus::Corpus;
pub use self::corpus::{Classifier, EvalFile};
use self::score::{FileScore, Ratio};
use crate::Language;

const FOLDS: usize = 5;

/// Files tried in each fold. More would take longer, and move no figure beyond its noise.
const MAX_TRIED: usize = 200;

/// How many of the least consistent files are named.
const WORST_FILES: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evaluation {
    /// Files that were tried.
    pub files: usize,
    /// Files that do not parse, and took no part.
    pub skipped: usize,
    pub folds: usize,
    /// All layout removed, then formatted from scratch: percent of code lines exact.
    pub restore: f64,
    /// The same run: percent of the gaps between code tokens that differ.
    pub gaps: f64,
    /// Files as their authors left them: lines changed in 1,000.
    pub quiet: f64,
    /// A slip in about every tenth line: percent undone exactly.
    pub repair: f64,
    /// Files rewritten in a foreign style, wrapping kept: percent of lines exact.
    pub restyle: f64,
    /// Results that the guard had to refuse, because more than whitespace would have changed.
    pub damaged: usize,
    /// Results that a second run changed again.
    pub unstable: usize,
    /// The same run as `restore`, by the paper's measure: percent of a file's directives that differ.
    pub error_rate: Quartiles,
    /// The files that formatting would change most, worst first.
    pub least_consistent: Vec<Inconsistency>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quartiles {
    pub lower: f64,
    pub median: f64,
    pub upper: f64,
}

impl Quartiles {
    /// Between two values, a quartile is interpolated. `None` if there are no values.
    fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut values = Vec::from_iter(values);
        values.sort_by(f64::total_cmp);
        let last = values.len().checked_sub(1)?;
        let [lower, median, upper] = [1, 2, 3].map(|quarters| {
            let (index, part) = (last * quarters / 4, (last * quarters % 4) as f64 / 4.0);
            let value = values[index] * (1.0 - part) + values[last.min(index + 1)] * part;
            (value * 1e6).round() / 1e6
        });
        Some(Self {
            lower,
            median,
            upper,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inconsistency {
    pub path: String,
    pub changed_lines: usize,
    pub lines: usize,
}

/// Cross-validates on `files`. `None` if that leaves too little to learn from.
pub fn evaluate(
    language: &'static Language,
    files: &[EvalFile],
    classifier: Classifier,
) -> Option<Evaluation> {
    evaluate_by_file(language, files, classifier).map(|(figures, _)| figures)
}

/// The same, and for every file that was tried, the lines that formatting would change.
pub fn evaluate_by_file(
    language: &'static Language,
    files: &[EvalFile],
    classifier: Classifier,
) -> Option<(Evaluation, Vec<Inconsistency>)> {
    let corpus = Corpus::new(language, files, classifier);
    let usable = corpus.files.len();
    let folds = FOLDS.min(usable);
    let mut scores: Vec<Option<FileScore>> = Vec::new();
    for fold in 0..folds {
        let (tried, taught): (Vec<_>, Vec<_>) =
            (0..usable).partition(|index| index % folds == fold);
        let model = corpus.train(taught)?;
        let tried = tried.into_par_iter().take(MAX_TRIED);
        scores.par_extend(tried.map(|index| FileScore::of(&corpus, &model, index)));
    }
    let lost = scores.iter().filter(|score| score.is_none()).count();
    let scores = Vec::from_iter(scores.into_iter().flatten());
    let by_file = scores.iter().map(inconsistency).collect();
    Some((
        summarise(scores, files.len() - usable + lost, folds)?,
        by_file,
    ))
}

fn inconsistency(score: &FileScore) -> Inconsistency {
    Inconsistency {
        path: score.path.clone(),
        changed_lines: score.quiet.hits,
        lines: score.quiet.total,
    }
}

fn summarise(mut scores: Vec<FileScore>, skipped: usize, folds: usize) -> Option<Evaluation> {
    scores.sort_by(|one, other| other.quiet.per(1e6).total_cmp(&one.quiet.per(1e6)));
    let changed = scores.iter().filter(|score| score.quiet.hits > 0);
    let least_consistent = changed.take(WORST_FILES).map(inconsistency);
    let total = |figure: fn(&FileScore) -> Ratio| scores.iter().map(figure).sum::<Ratio>();
    Some(Evaluation {
        files: scores.len(),
        skipped,
        folds,
        restore: total(|score| score.restore).per(100.0),
        gaps: total(|score| score.gaps).per(100.0),
        quiet: total(|score| score.quiet).per(1000.0),
        repair: total(|score| score.repair).per(100.0),
        restyle: total(|score| score.restyle).per(100.0),
        damaged: scores.iter().map(|score| score.damaged).sum(),
        unstable: scores.iter().map(|score| score.unstable).sum(),
        error_rate: Quartiles::of(scores.iter().filter_map(|score| score.error_rate))?,
        least_consistent: least_consistent.collect(),
    })
}
