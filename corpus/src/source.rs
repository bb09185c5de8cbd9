//! A corpus as text, for the jobs that need more of it than its model.

use style_engine::{CorpusFile, EvalFile, Language};

use crate::training::extract_all;
use crate::{Error, OnProgress};

/// One file of a corpus.
pub struct Source {
    /// From the root of the corpus, with `/` between folders.
    pub path: String,
    pub text: Vec<u8>,
    /// As in [`CorpusFile`].
    pub added: Option<u32>,
}

impl From<EvalFile> for Source {
    /// A file with no history.
    fn from(file: EvalFile) -> Self {
        Self {
            path: file.path,
            text: file.source,
            added: None,
        }
    }
}

/// The samples of those files that there is something to learn from.
pub fn samples_of(
    language: &'static Language,
    sources: &[Source],
    progress: OnProgress,
) -> Result<Vec<CorpusFile>, Error> {
    let samples = extract_all(language, sources, |file| Ok(file.text.clone()), progress)?;
    let files = sources.iter().zip(samples).filter_map(|(file, sample)| {
        Some(CorpusFile {
            path: file.path.clone(),
            sample: sample?,
            added: file.added,
        })
    });
    Ok(files.collect())
}
