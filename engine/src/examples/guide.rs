//! The guide to a style that examples have changed.

use super::Taught;
use crate::learn::{Classifier, Directive, Lessons, Offsets, Sample, Style, Topic, habits};
use crate::{CorpusFile, Model};

impl Taught {
    /// The model, with a guide that has the examples' habits in place of those that they overrule. The other
    /// habits are counted again in `corpus`, which is what the model was learned from.
    pub fn with_guide(&self, corpus: &[CorpusFile]) -> Model {
        let model = &self.model;
        model.with_styles(|_, style| {
            let Some(lessons) = style.lessons() else {
                return;
            };
            let is_own = |file: &&CorpusFile| style.paths.binary_search(&file.path).is_ok();
            let (paths, samples): (Vec<_>, Vec<_>) = (corpus.iter().filter(is_own))
                .map(|file| {
                    (
                        file.path.clone(),
                        left_to_history(model, style, lessons, file),
                    )
                })
                .unzip();
            let mut all = habits(
                model.language,
                &style.margins,
                &style.padding,
                &paths,
                &samples,
            );
            all.retain(|habit| !self.changes_indent || habit.topic != Topic::Indentation);
            all.splice(..0, self.habits.iter().cloned());
            all.sort_by_key(|habit| habit.topic);
            style.habits = all;
        })
    }
}

/// A file's sample, without what the examples now decide.
fn left_to_history(model: &Model, style: &Style, lessons: &Lessons, file: &CorpusFile) -> Sample {
    let widened = model.has_wide_tabs().then(|| file.sample.widened());
    let mut sample = widened.flatten().unwrap_or_else(|| file.sample.clone());
    sample.exemplars.retain_mut(|exemplar| {
        let context = exemplar.context().against(style.margins.line.limit);
        let directive = &mut exemplar.directive;
        let is_taught = |it: &Classifier| it.lesson(lessons, &context).is_some();
        let is_moved = (directive.positions()).any(|it| lessons.moves(&context, it));
        !is_taught(&style.breaking)
            && match directive {
                Directive::Break { offsets, .. } => {
                    if is_moved {
                        *offsets = Offsets::NONE;
                    }
                    !is_taught(&style.blank_lines) && lessons.side(&context).is_none()
                }
                _ => !is_taught(&style.spacing),
            }
    });
    sample
}
