//! The paper's experiments (section 4), for either classifier.

use rayon::prelude::*;
use serde::Serialize;

use super::corpus::{Corpus, Trained, read};
use super::score::error_rate;
use super::{Classifier, EvalFile, Quartiles, disturb};
use crate::source::decode;
use crate::{Language, Mode};

/// The paper finds that the error is flat from 10 or 15 files on.
const CORPUS_SIZES: [usize; 9] = [1, 2, 3, 5, 7, 10, 15, 20, 30];

/// The paper's number of trials for each size.
const MAX_TRIALS: usize = 50;

/// The paper tries 1 to 99.
const KS: [usize; 11] = [1, 3, 5, 7, 11, 15, 21, 31, 51, 75, 99];

/// One classifier on one corpus. An experiment gives `None` if there is too little to learn from.
pub struct Experiments<'a> {
    corpus: Corpus<'a>,
    classifier: Classifier,
    most_held_out: usize,
}

#[derive(Serialize)]
pub struct LeaveOneOut {
    /// Of the error rates in `by_file`.
    pub error_rate: Quartiles,
    /// The files that were held out, best first.
    pub by_file: Vec<FileError>,
}

#[derive(Serialize)]
pub struct FileError {
    pub path: String,
    /// Percent.
    pub error_rate: f64,
}

/// The error rate against the size of the corpus, or against k.
#[derive(Serialize)]
pub struct Curve {
    /// Files formatted for each point.
    pub trials: usize,
    pub points: Vec<Point>,
}

#[derive(Serialize)]
pub struct Point {
    pub at: usize,
    pub error_rate: Quartiles,
}

/// How far apart the results under a language's first two grammars are.
#[derive(Serialize)]
pub struct Invariance {
    /// Of the distances in `by_file`.
    pub distance: Quartiles,
    /// The files that both grammars parse and that were held out, closest first.
    pub by_file: Vec<FileDistance>,
}

#[derive(Serialize)]
pub struct FileDistance {
    pub path: String,
    /// Character edits between the two results, for each character of the longer one.
    pub distance: f64,
}

impl<'a> Experiments<'a> {
    /// The files that are held out are the first `most_held_out`, by a hash of their paths.
    pub fn new(
        language: &'static Language,
        files: &'a [EvalFile],
        classifier: Classifier,
        most_held_out: usize,
    ) -> Self {
        Self {
            corpus: Corpus::new(language, files, classifier),
            classifier,
            most_held_out,
        }
    }

    /// How many of the files parse.
    pub fn files(&self) -> usize {
        self.corpus.files.len()
    }

    pub fn leave_one_out(&self) -> Option<LeaveOneOut> {
        let corpus = &self.corpus;
        let try_file = |index| {
            let model = corpus.train(corpus.without(index))?;
            Some(FileError {
                path: corpus.files[index].path.clone(),
                error_rate: restore(corpus, &model, index)?.error_rate,
            })
        };
        let mut by_file: Vec<_> = self.held_out(corpus).filter_map(try_file).collect();
        by_file.sort_by(|one, other| one.error_rate.total_cmp(&other.error_rate));
        Some(LeaveOneOut {
            error_rate: Quartiles::of(by_file.iter().map(|file| file.error_rate))?,
            by_file,
        })
    }

    /// Each trial holds out the next file, and learns from more and more of the others, in a seeded
    /// random order. A size that is too little to learn from in most trials has no point.
    pub fn corpus_size(&self) -> Option<Curve> {
        let (corpus, files) = (&self.corpus, self.files());
        let trials = self.most_held_out.min(MAX_TRIALS);
        let sizes: Vec<_> = (CORPUS_SIZES.into_iter().filter(|&size| size < files)).collect();
        let trial = |trial: usize| {
            let index = trial % files.max(1);
            let mut others = Vec::from_iter(corpus.without(index));
            fastrand::Rng::with_seed(trial as u64).shuffle(&mut others);
            let error_rate = |&size: &usize| {
                let model = corpus.train(others[..size].iter().copied())?;
                Some(restore(corpus, &model, index)?.error_rate)
            };
            sizes.iter().map(error_rate).collect()
        };
        Curve::of(&sizes, (0..trials).into_par_iter().map(trial).collect())
    }

    /// Leave-one-out for each k. Only the paper's classifier has one.
    pub fn k(&self) -> Option<Curve> {
        let corpus = &self.corpus;
        let trial = |index| {
            let mut model = corpus.train(corpus.without(index))?;
            let error_rate = |k| {
                let Trained::Paper(paper) = &mut model else {
                    return None;
                };
                paper.learned.k = k;
                Some(restore(corpus, &model, index)?.error_rate)
            };
            Some(Vec::from(KS.map(error_rate)))
        };
        Curve::of(&KS, self.held_out(corpus).filter_map(trial).collect())
    }

    /// Leave-one-out under each grammar alone. Also `None` if the language has only one.
    pub fn grammar_invariance(&self) -> Option<Invariance> {
        let [one, other, ..] = self.corpus.language.variants()[..] else {
            return None;
        };
        let is_common = |file: &&EvalFile| {
            let parses =
                |language| decode(&file.source).is_some_and(|it| read(language, &it, 1).is_some());
            parses(one) && parses(other)
        };
        let files: Vec<_> = (self.corpus.files.par_iter().copied().filter(is_common)).collect();
        let corpora = [one, other].map(|it| Corpus::new(it, files.clone(), self.classifier));
        let distance = |index| {
            let [one, other] = corpora.each_ref().map(|corpus| {
                let model = corpus.train(corpus.without(index))?;
                Some(restore(corpus, &model, index)?.text)
            });
            Some(FileDistance {
                path: corpora[0].files[index].path.clone(),
                distance: edit_distance(&one?, &other?),
            })
        };
        let mut by_file: Vec<_> = self.held_out(&corpora[0]).filter_map(distance).collect();
        by_file.sort_by(|one, other| one.distance.total_cmp(&other.distance));
        Some(Invariance {
            distance: Quartiles::of(by_file.iter().map(|file| file.distance))?,
            by_file,
        })
    }

    fn held_out(&self, corpus: &Corpus) -> impl ParallelIterator<Item = usize> {
        (0..corpus.files.len().min(self.most_held_out)).into_par_iter()
    }
}

impl Language {
    /// Grammar invariance takes two.
    pub fn grammar_count(&self) -> usize {
        self.grammars().len()
    }
}

impl Curve {
    /// Each trial has an error rate, or none, for each of `places`.
    fn of(places: &[usize], trials: Vec<Vec<Option<f64>>>) -> Option<Self> {
        let point = |(index, &at): (usize, &usize)| {
            let rates: Vec<_> = trials.iter().filter_map(|trial| trial[index]).collect();
            let error_rate = (2 * rates.len() > trials.len()).then(|| Quartiles::of(rates))??;
            Some(Point { at, error_rate })
        };
        let points: Vec<_> = places.iter().enumerate().filter_map(point).collect();
        (!points.is_empty()).then_some(Self {
            trials: trials.len(),
            points,
        })
    }
}

struct Restored {
    text: String,
    error_rate: f64,
}

/// Removes a file's layout, and formats it from scratch. A result that is refused is judged as the
/// text that went in. `None` for a file with no code.
fn restore(corpus: &Corpus, model: &Trained, index: usize) -> Option<Restored> {
    let file = corpus.files[index];
    let (tab_width, _) = model.tab_and_indent(&file.path);
    let typed = decode(&file.source)?;
    let original = read(corpus.language, &typed, tab_width)?;
    let squeezed = disturb::squeeze(&original);
    let formatted = model.format(&file.path, squeezed.as_bytes(), Mode::FromScratch);
    let text = (formatted.ok().and_then(|it| String::from_utf8(it).ok())).unwrap_or(squeezed);
    let restored = read(corpus.language, &text, tab_width)?;
    let error_rate = error_rate(&original, &restored, corpus.indent_size)?;
    Some(Restored { text, error_rate })
}

/// The paper's normalised Levenshtein distance.
fn edit_distance(one: &str, other: &str) -> f64 {
    use rapidfuzz::distance::levenshtein::{Args, normalized_distance_with_args};
    // The hint changes no result. It keeps the work in proportion to the distance.
    normalized_distance_with_args(
        one.chars(),
        other.chars(),
        &Args::default().score_hint(0.001),
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn edits_are_counted_against_the_longer_text() {
        assert_eq!(super::edit_distance("a = b;", "a =\n  b;"), 2.0 / 8.0);
        assert_eq!(super::edit_distance("", ""), 0.0);
    }
}
