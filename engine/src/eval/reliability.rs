//! Whether the model's probabilities mean what they say, on files that it has not learned from.

use rayon::prelude::*;

use super::corpus::{Classifier, Corpus, Trained};
use super::{EvalFile, FOLDS, MAX_TRIED};
use crate::format::{Choice, Rules, read};
use crate::reason::replay;
use crate::source::decode;
use crate::{Language, Model};

/// The least probability of each band. The third is that of the choices given about 99%.
const BANDS: [f32; 4] = [0.5, 0.9, 0.98, 0.995];

const SUBJECTS: [&str; 4] = ["spaces", "breaks", "blank lines", "columns"];

/// The gaps whose likeliest choice was given a probability in one band.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// What is chosen: `spaces`, `breaks`, `blank lines` or `columns`.
    pub subject: &'static str,
    /// The band runs from this probability to the next one's.
    pub from: f32,
    pub gaps: usize,
    /// Those at which the author made that choice.
    pub hits: usize,
}

/// Cross-validates on `files`. `None` if that leaves too little to learn from.
pub fn reliability(language: &'static Language, files: &[EvalFile]) -> Option<Vec<Band>> {
    let corpus = Corpus::new(language, files, Classifier::Default);
    let band = |subject| {
        BANDS.map(|from| Band {
            subject,
            from,
            gaps: 0,
            hits: 0,
        })
    };
    let mut bands = SUBJECTS.map(band);
    for fold in 0..FOLDS {
        let (tried, taught): (Vec<_>, Vec<_>) =
            (0..corpus.files.len()).partition(|index| index % FOLDS == fold);
        let Trained::Default(model) = corpus.train(taught)? else {
            return None;
        };
        let tried = tried.into_par_iter().take(MAX_TRIED);
        let all: Vec<_> = (tried.filter_map(|it| forecasts(&model, corpus.files[it]))).collect();
        for (subject, probability, is_hit) in all.into_iter().flatten() {
            if let Some(band) = bands[subject].iter_mut().rfind(|it| it.from <= probability) {
                band.gaps += 1;
                band.hits += usize::from(is_hit);
            }
        }
    }
    Some(bands.concat())
}

/// For each choice in a file: its subject, the probability of the likeliest answer, and whether that
/// is the author's.
fn forecasts(model: &Model, file: &EvalFile) -> Option<Vec<(usize, f32, bool)>> {
    let style = model.style_for(&file.path, None, Some(&file.source), &Default::default());
    let (rules, text) = (
        Rules::new(style, &Default::default(), None),
        decode(&file.source)?,
    );
    let file = read(model, &rules, &text).ok()?;
    let mut forecasts = Vec::new();
    replay(&file, |layout| {
        let gap = layout.gap();
        let is_open = gap > 0 && !file.frozen[gap] && !file.aligned[gap];
        for typed in Choice::all(file.typed[gap].gap).filter(|_| is_open) {
            let subject = match typed {
                Choice::Spaces(_) => 0,
                Choice::Break(_) if file.syntax.touches_comment(gap) => continue,
                Choice::Break(_) => 1,
                Choice::BlankLines(_) => 2,
                Choice::Column(_) => 3,
            };
            if let Some(&(best, probability)) = typed.answers(&rules, layout).first() {
                forecasts.push((subject, probability, best == typed.capped()));
            }
        }
    });
    Some(forecasts)
}
