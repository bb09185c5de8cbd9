//! From source to samples to a model, the same way for a commit and for a plain folder.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use style_engine::{CorpusFile, Language, Model, Sample, is_generated};

use crate::Error;

/// How far learning has come.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Progress {
    /// There is no stored model to use.
    Started,
    /// One more file has been parsed.
    Parsed {
        done: usize,
        total: usize,
    },
    Training {
        files: usize,
    },
    /// There is no model if there was too little to learn from.
    Finished {
        has_model: bool,
    },
}

/// Hears of progress, from any thread.
pub type OnProgress<'a> = &'a (dyn Fn(Progress) + Sync);

/// A model, with the name that tells it from any other.
pub struct Learned {
    pub model: Model,
    /// A hash of the model's bytes.
    pub digest: String,
}

pub(crate) fn digest(model: &[u8]) -> String {
    blake3::hash(model).to_string()
}

/// One digest for the models of several languages. `None` if there is no model.
pub fn combined_digest<'a>(digests: impl IntoIterator<Item = &'a str>) -> Option<String> {
    digests
        .into_iter()
        .map(str::to_owned)
        .reduce(|all, next| digest((all + &next).as_bytes()))
}

/// Reads and parses `files` on all cores. A file that there is nothing to learn from gives `None`.
pub(crate) fn extract_all<T: Sync>(
    language: &'static Language,
    files: &[T],
    read: impl Fn(&T) -> Result<Vec<u8>, Error> + Sync,
    progress: OnProgress,
) -> Result<Vec<Option<Sample>>, Error> {
    extract_each(language, files, read, progress, |_, _| {})
}

/// The same, and shows each sample to `see` as soon as it is made.
pub(crate) fn extract_each<T: Sync>(
    language: &'static Language,
    files: &[T],
    read: impl Fn(&T) -> Result<Vec<u8>, Error> + Sync,
    progress: OnProgress,
    see: impl Fn(&T, Option<&Sample>) + Sync,
) -> Result<Vec<Option<Sample>>, Error> {
    if files.is_empty() {
        return Ok(Vec::new());
    }
    let (done, total) = (AtomicUsize::new(0), files.len());
    tracing::info!(files = total, "parsing");
    let parse = |file| {
        let sample = extract(language, &read(file)?);
        see(file, sample.as_ref());
        progress(Progress::Parsed {
            done: done.fetch_add(1, Ordering::Relaxed) + 1,
            total,
        });
        Ok(sample)
    };
    // Files differ so much in size that equal shares would leave cores idle.
    files.par_iter().with_max_len(1).map(parse).collect()
}

fn extract(language: &'static Language, source: &[u8]) -> Option<Sample> {
    if is_generated(source) {
        return None;
    }
    // One odd file in the history must not stop a team from learning from all the others.
    let sample =
        panic::catch_unwind(AssertUnwindSafe(|| Sample::extract(language, source))).ok()?;
    sample
        .inspect_err(|refusal| tracing::debug!(%refusal, "a file is not learned from"))
        .ok()
}

/// The model and its bytes, or `None` if there is too little to learn from.
pub(crate) fn train(
    language: &'static Language,
    files: Vec<CorpusFile>,
    progress: OnProgress,
) -> Option<(Learned, Vec<u8>)> {
    if files.is_empty() {
        return None;
    }
    tracing::info!(files = files.len(), "training");
    progress(Progress::Training { files: files.len() });
    let model = Model::train(language, files);
    model.map(|model| {
        let bytes = model.to_bytes();
        (
            Learned {
                model,
                digest: digest(&bytes),
            },
            bytes,
        )
    })
}
