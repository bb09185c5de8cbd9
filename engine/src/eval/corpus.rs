//! A corpus that has been read once, so that either classifier can be trained on any part of it.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::paper::IndentSteps;
use crate::source::{SourceFile, Syntax, decode, guess_tab_width};
use crate::{CorpusFile, Language, Mode, Model, Refusal, Request, Sample, hash};
use crate::{PaperModel, PaperSample};

pub struct EvalFile {
    /// From the root of the corpus, with `/` between folders.
    pub path: String,
    pub source: Vec<u8>,
}

/// What decides the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Classifier {
    /// [`Model`]
    #[default]
    Default,
    /// [`PaperModel`]
    Paper,
}

enum Lesson {
    Default(Sample),
    Paper(PaperSample),
}

pub struct Corpus<'a> {
    pub language: &'static Language,
    /// Those that parse, in an order that is fixed, but has nothing to do with folders.
    pub files: Vec<&'a EvalFile>,
    /// What the error rate takes for one indent, whichever classifier is judged.
    pub indent_size: u32,
    classifier: Classifier,
    lessons: Vec<Lesson>,
}

impl<'a> Corpus<'a> {
    pub fn new(
        language: &'static Language,
        files: impl IntoIterator<Item = &'a EvalFile>,
        classifier: Classifier,
    ) -> Self {
        let mut files = Vec::from_iter(files);
        files.sort_by_cached_key(|file| (hash::stable(file.path.bytes().rev()), &file.path));
        let study = |file: &'a EvalFile| {
            let text = decode(&file.source)?;
            let steps = IndentSteps::of(&read(language, &text, guess_tab_width(&text))?);
            let lesson = match classifier {
                Classifier::Default => Sample::extract(language, &file.source).map(Lesson::Default),
                Classifier::Paper => {
                    PaperSample::extract(language, &file.source).map(Lesson::Paper)
                }
            };
            Some((file, (lesson.ok()?, steps)))
        };
        let (files, (lessons, steps)): (_, (_, Vec<_>)) =
            files.into_par_iter().filter_map(study).unzip();
        Self {
            language,
            files,
            indent_size: IndentSteps::indent_size(steps.into_iter()),
            classifier,
            lessons,
        }
    }

    /// Learns from the files with these indexes. `None` if they are too little.
    pub fn train(&self, taught: impl IntoIterator<Item = usize>) -> Option<Trained> {
        let (mut files, mut paper_samples) = (Vec::new(), Vec::new());
        for index in taught {
            match &self.lessons[index] {
                Lesson::Paper(sample) => paper_samples.push(sample),
                Lesson::Default(sample) => files.push(CorpusFile {
                    path: self.files[index].path.clone(),
                    sample: sample.clone(),
                    added: None,
                }),
            }
        }
        Some(match self.classifier {
            Classifier::Default => Trained::Default(Model::train(self.language, files)?.into()),
            Classifier::Paper => {
                Trained::Paper(PaperModel::train(self.language, &paper_samples)?.into())
            }
        })
    }

    /// The indexes of all files but one.
    pub fn without(&self, held_out: usize) -> impl Iterator<Item = usize> {
        (0..self.files.len()).filter(move |&index| index != held_out)
    }
}

pub fn read<'a>(language: &'a Language, text: &'a str, tab_width: u32) -> Option<SourceFile<'a>> {
    let syntax = Syntax::parse(language, text).ok()?;
    Some(SourceFile::new(language, syntax, tab_width))
}

pub enum Trained {
    Default(Box<Model>),
    Paper(Box<PaperModel>),
}

impl Trained {
    /// Formats a whole file that is new to the corpus.
    pub fn format(&self, path: &str, source: &[u8], mode: Mode) -> Result<Vec<u8>, Refusal> {
        let request = Request {
            source,
            path,
            committed: None,
            lines: None,
            preferences: Default::default(),
            mode,
        };
        match self {
            Self::Default(model) => model.rewrite(&request),
            Self::Paper(model) => Ok(model.format(&request)?.bytes),
        }
    }

    /// The columns of a tab and of an indent, in the style that a file would get.
    pub fn tab_and_indent(&self, path: &str) -> (u32, u32) {
        match self {
            Self::Default(model) => {
                let style = model.style_for(path, None, None, &Default::default());
                (style.margins.tab_width(), style.indent.into())
            }
            Self::Paper(model) => (model.learned.margins.tab_width(), model.learned.indent_size),
        }
    }
}
