//! The code behind a model: its text, its exemplars, and the lines that are shown as examples.

use std::collections::{BTreeMap, HashMap};
use std::fs;

use style_corpus::{OnProgress, Source, excerpt, folder_sources, samples_of};
use style_engine::{CorpusFile, Example, decode};
use style_repo::RepoPath;

use crate::project::{FoundModel, Project};
use crate::{Excerpt, Excerpts, Message};

impl Project<'_> {
    /// The files that a model of a commit or of a folder was learned from.
    pub fn sources(&self, model: &FoundModel) -> Result<Vec<Source>, Message> {
        let language = model.learned.model.language();
        Ok(match (model.commit, &self.corpus) {
            (Some(commit), _) => self.learner()?.sources(commit, language)?,
            (None, Some(folder)) => (folder_sources(folder, language)?.into_iter())
                .map(Source::from)
                .collect(),
            (None, None) => Vec::new(),
        })
    }

    pub fn samples(
        &self,
        model: &FoundModel,
        progress: OnProgress,
    ) -> Result<Vec<CorpusFile>, Message> {
        let language = model.learned.model.language();
        Ok(match (model.commit, self.borrowed_sources(model)) {
            (Some(commit), _) => self.learner()?.samples(commit, language, progress)?,
            (None, Some(sources)) => samples_of(language, sources, progress)?,
            (None, None) => samples_of(language, &self.sources(model)?, progress)?,
        })
    }

    /// What the model was learned from, in a few words.
    pub fn provenance(&self, model: &FoundModel) -> String {
        match (model.commit, &self.origin.corpus, &self.borrowed) {
            (Some(commit), ..) => {
                let base = self.base.as_ref().ok().map(|found| &found.base);
                let base = base.filter(|base| base.commit == commit);
                let name = base.map_or("HEAD", |base| &base.trunk);
                format!("commit {:.12} ({name})", commit.to_string())
            }
            (None, Some(folder), _) => folder.display().to_string(),
            (None, None, Some(file)) => format!("{}, with names scrubbed", file.name),
            (None, None, None) => String::new(),
        }
    }

    /// The lines of each example, as they were learned from. One whose file cannot be read has none.
    pub fn excerpts<'e>(
        &self,
        model: &FoundModel,
        examples: impl Iterator<Item = &'e Example>,
    ) -> Excerpts {
        let (mut texts, mut excerpts) = (HashMap::new(), BTreeMap::new());
        for example in examples {
            let text =
                (texts.entry(&example.path)).or_insert_with(|| self.text(model, &example.path));
            if let Some(text) = text {
                let mut excerpt = Excerpt::of(text, example.line, example.follows_break);
                for line in excerpt.iter_mut().flat_map(|it| &mut it.lines) {
                    *line = model.learned.model.expand_tabs(line);
                }
                excerpts.extend(excerpt.map(|excerpt| (example.clone(), excerpt)));
            }
        }
        excerpts
    }

    fn borrowed_sources(&self, model: &FoundModel) -> Option<&[Source]> {
        let part = self.borrowed.as_ref()?.part(model.learned.model.language());
        Some(&part.ok()??.sources)
    }

    fn text(&self, model: &FoundModel, path: &str) -> Option<String> {
        if let Some(example) = self.examples().ok().and_then(|it| it.text(path)) {
            return Some(example.to_owned());
        }
        let bytes = match (model.commit, &self.corpus) {
            (Some(commit), _) => {
                let repo = self.repo.as_ref()?;
                let blob = repo.blob_at(commit, &RepoPath::from(path)).ok()??;
                repo.read_blob(blob).ok()?
            }
            (None, Some(folder)) => fs::read(folder.join(path)).ok()?,
            (None, None) => {
                let mut sources = self.borrowed_sources(model)?.iter();
                sources.find(|file| file.path == path)?.text.clone()
            }
        };
        Some(decode(&bytes)?.to_string())
    }
}

impl Excerpt {
    /// One line of `text` and, if `from_above`, those from the last one before it that is not blank.
    pub(crate) fn of(text: &str, line: usize, from_above: bool) -> Option<Self> {
        let lines = excerpt(text, line, from_above)?;
        Some(Self {
            first_line: line + 1 - lines.len(),
            lines: lines.into_iter().map(Into::into).collect(),
        })
    }
}
