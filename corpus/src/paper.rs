//! Gets the model of the paper's classifier. It is learned from the same files as the default one, and kept
//! in the same store, under an extractor of its own.

use std::path::Path;

use rayon::prelude::*;
use style_engine::{EvalFile, Language, PaperModel, PaperSample};
use style_repo::{ObjectId, Repo};

use crate::cache::Cache;
use crate::guide::Guide;
use crate::selection::{Corpus, selection_key};
use crate::store::{BaseRow, Lesson, Scope};
use crate::training::digest;
use crate::{Error, commit_sources, folder_sources};

/// `None` if there is nothing to learn from.
pub fn paper_model_of_folder(
    dir: &Path,
    language: &'static Language,
) -> Result<Option<PaperModel>, Error> {
    Ok(train(language, &folder_sources(dir, language)?))
}

/// `None` if there is nothing to learn from. The model is the exemplars, so no samples are stored beside it.
pub fn paper_model_of_commit(
    repo: &Repo,
    commit: ObjectId,
    language: &'static Language,
) -> Result<Option<PaperModel>, Error> {
    let settings = repo.settings()?;
    let corpus = Corpus::of_commit(repo, &settings, commit, language)?;
    let key = format!("{}-paper", corpus.key(language));
    let mut cache = Cache::of(repo);
    let read = |stored: Option<&str>, bytes: Option<&[u8]>| {
        let bytes = bytes.filter(|bytes| stored == Some(&digest(bytes)))?;
        PaperModel::from_bytes(language, bytes).ok()
    };
    if let Some(Some(Some(model))) =
        cache.with(async |store| store.model_of_corpus(&key, read).await)
    {
        return Ok(Some(model));
    }

    let Some(model) = train(language, &commit_sources(repo, commit, language)?) else {
        return Ok(None);
    };
    let bytes = model.to_bytes();
    let scope = Scope {
        language: language.name(),
        extractor: format!("{}-paper", language.extractor_version()),
        selection: selection_key(repo, &settings),
    };
    let lesson = Lesson {
        base: BaseRow {
            commit,
            corpus: &key,
            lacking: corpus.missing.first().copied(),
        },
        files: &corpus.files,
        model: (Some(digest(&bytes)), Some(bytes)),
        guide: Guide::default(),
    };
    cache.with(async |store| store.save(&scope, &lesson).await);
    Ok(Some(model))
}

fn train(language: &'static Language, files: &[EvalFile]) -> Option<PaperModel> {
    tracing::info!(files = files.len(), "training the paper's classifier");
    let extract = |file: &EvalFile| PaperSample::extract(language, &file.source).ok();
    let samples: Vec<_> = files.par_iter().filter_map(extract).collect();
    PaperModel::train(language, &Vec::from_iter(&samples))
}
