//! How well a corpus's style can be learned: each file is disturbed, formatted by a model that
//! has not seen it, and compared with the original.

mod disturb;
mod score;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::score::{FileScore, Ratio};
use crate::{CorpusFile, Language, Model, Sample, hash};

const FOLDS: usize = 5;

/// Files tried in each fold. More would take longer, and move no figure beyond its noise.
const MAX_TRIED: usize = 200;

/// How many of the least consistent files are named.
const WORST_FILES: usize = 10;

pub struct EvalFile {
    /// From the root of the corpus, with `/` between folders.
    pub path: String,
    pub source: Vec<u8>,
}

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
    /// The paper's error rate: `gaps` for each file.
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inconsistency {
    pub path: String,
    pub changed_lines: usize,
    pub lines: usize,
}

/// Cross-validates on `files`. `None` if that leaves too little to learn from.
pub fn evaluate(language: &'static Language, files: &[EvalFile]) -> Option<Evaluation> {
    let mut usable: Vec<_> = (files.par_iter())
        .filter_map(|file| Some((file, Sample::extract(language, &file.source).ok()?)))
        .collect();
    // An order that is fixed, but has nothing to do with folders.
    usable.sort_by_cached_key(|(file, _)| (hash::stable(file.path.bytes().rev()), &file.path));
    let folds = FOLDS.min(usable.len());
    let mut scores = Vec::new();
    for fold in 0..folds {
        let (tried, taught): (Vec<_>, Vec<_>) =
            (usable.iter().enumerate()).partition(|(index, _)| index % folds == fold);
        let corpus = taught.into_iter().map(|(_, (file, sample))| CorpusFile {
            path: file.path.clone(),
            sample: sample.clone(),
            added: None,
        });
        let model = Model::train(language, corpus.collect())?;
        let tried = tried.into_par_iter().take(MAX_TRIED);
        scores.par_extend(tried.filter_map(|(_, (file, _))| FileScore::of(&model, file)));
    }
    summarise(scores, files.len() - usable.len(), folds)
}

fn summarise(mut scores: Vec<FileScore>, skipped: usize, folds: usize) -> Option<Evaluation> {
    let with_code = scores.iter().filter(|score| score.gaps.total > 0);
    let mut errors: Vec<_> = with_code.map(|score| score.gaps.per(100.0)).collect();
    errors.sort_by(f64::total_cmp);
    let last = errors.len().checked_sub(1)?;
    let quartile = |quarters: usize| errors[(last * quarters + 2) / 4];

    scores.sort_by(|one, other| other.quiet.per(1e6).total_cmp(&one.quiet.per(1e6)));
    let changed = scores.iter().filter(|score| score.quiet.hits > 0);
    let least_consistent = changed.take(WORST_FILES).map(|score| Inconsistency {
        path: score.path.clone(),
        changed_lines: score.quiet.hits,
        lines: score.quiet.total,
    });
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
        error_rate: Quartiles {
            lower: quartile(1),
            median: quartile(2),
            upper: quartile(3),
        },
        least_consistent: least_consistent.collect(),
    })
}
