//! Learns from a commit of the past. The store keeps only a few models, and this one must not displace any.

use style_engine::Language;
use style_repo::{ObjectId, Repo, Settings};

use crate::gather::gather;
use crate::samples::Samples;
use crate::selection::Corpus;
use crate::training::train;
use crate::{Error, Learned, Notice, OnProgress};

/// The model of `commit`, or `None` if there is too little to learn from. The store is not opened.
pub fn learn_in_passing(
    repo: &Repo,
    settings: &Settings,
    commit: ObjectId,
    language: &'static Language,
    progress: OnProgress,
) -> Result<(Option<Learned>, Option<Notice>), Error> {
    let corpus = Corpus::of_commit(repo, settings, commit, language)?;
    let missing = Some(corpus.missing.len()).filter(|&missing| missing > 0);
    let files = gather(
        repo,
        language,
        &corpus.files,
        Samples::new(),
        progress,
        |_, _| {},
    )?;
    let learned = train(language, files, progress).map(|(learned, _)| learned);
    Ok((learned, missing.map(Notice::MissingBlobs)))
}
