//! Learns from a plain folder, which has no history and no store.

use std::fs;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use style_engine::{CorpusFile, EvalFile, Language, is_generated};
use style_repo::RepoPath;

use crate::selection::{keep_teachers, within_budget};
use crate::training::{extract_all, train};
use crate::{Error, Learned, OnProgress, Progress};

/// The files of any known language below `dir`, sorted. Hidden folders, symlinks, and what a `.gitignore`
/// within `dir` ignores are left out.
pub fn files_in(dir: &Path) -> Result<Vec<PathBuf>, Error> {
    if !dir.is_dir() {
        return Err(Error::NotAFolder(dir.to_owned()));
    }
    let mut walk = WalkBuilder::new(dir);
    // Nothing outside the folder may bear on the result.
    walk.parents(false)
        .git_global(false)
        .git_exclude(false)
        .require_git(false);
    let mut files = Vec::new();
    for entry in walk.build() {
        let entry = entry?;
        let is_file = entry.file_type().is_some_and(|kind| kind.is_file());
        if is_file && Language::for_path(entry.path()).is_some() {
            files.push(entry.into_path());
        }
    }
    files.sort();
    Ok(files)
}

/// Learns one language from the files below `dir`. `None` if there is too little of it.
pub fn learn_folder(
    dir: &Path,
    language: &'static Language,
    progress: OnProgress,
) -> Result<Option<Learned>, Error> {
    let paths = select(dir, language)?;
    progress(Progress::Started);
    let samples = extract_all(language, &paths, |path| read(dir, path), progress)?;
    let files = paths.iter().zip(samples).filter_map(|(path, sample)| {
        Some(CorpusFile {
            path: path.to_string(),
            sample: sample?,
            added: None,
        })
    });
    let learned = train(language, files.collect(), progress).map(|(learned, _)| learned);
    let has_model = learned.is_some();
    progress(Progress::Finished { has_model });
    Ok(learned)
}

/// The text of the files that [`learn_folder`] learns from.
pub fn folder_sources(dir: &Path, language: &Language) -> Result<Vec<EvalFile>, Error> {
    let mut sources = Vec::new();
    for path in select(dir, language)? {
        let source = read(dir, &path)?;
        if !is_generated(&source) {
            sources.push(EvalFile {
                path: path.to_string(),
                source,
            });
        }
    }
    Ok(sources)
}

fn select(dir: &Path, language: &Language) -> Result<Vec<RepoPath>, Error> {
    let relative = |path: &PathBuf| RepoPath::from_relative(path.strip_prefix(dir).ok()?);
    let mut files = Vec::from_iter(files_in(dir)?.iter().filter_map(relative));
    keep_teachers(language, &mut files, |path| path);
    let size = |path: &RepoPath| {
        let path = dir.join(path.to_path_buf());
        let file = fs::metadata(&path).map_err(|cause| Error::Io { path, cause })?;
        Ok(usize::try_from(file.len()).ok())
    };
    within_budget(files, |path| path, size)
}

fn read(dir: &Path, path: &RepoPath) -> Result<Vec<u8>, Error> {
    let path = dir.join(path.to_path_buf());
    fs::read(&path).map_err(|cause| Error::Io { path, cause })
}
