//! Chooses the files of a commit that a model is learned from.

use std::collections::{BTreeSet, HashMap};

use style_engine::{EvalFile, Language, MAX_SOURCE_BYTES, is_generated};
use style_repo::{ObjectId, Repo, RepoPath, Settings, TreeFile};

use crate::Error;

/// Raise this whenever the same commit would give another corpus.
const SELECTION_REVISION: u8 = 1;

/// Source for one language. More shows few new habits, and makes every retraining slower.
const MAX_CORPUS_BYTES: usize = 12 << 20;

/// The language that a file's name announces.
pub fn language_of(path: &RepoPath) -> Option<&'static Language> {
    Language::for_path(&path.to_path_buf())
}

/// The files of one language to learn from, sorted by path. No blob has been read yet.
pub(crate) struct Corpus {
    pub files: Vec<Member>,
    /// The blobs that a full clone would add.
    pub missing: Vec<ObjectId>,
    pub short_history: bool,
}

pub(crate) struct Member {
    pub path: RepoPath,
    pub blob: ObjectId,
    /// 0 for the newest files, 1 for the next, and so on. Unlike a count of commits, it stays the same when
    /// a commit adds no source, so that such a commit costs no training.
    pub age_rank: Option<u32>,
}

impl Corpus {
    pub fn of_commit(
        repo: &Repo,
        settings: &Settings,
        commit: ObjectId,
        language: &Language,
    ) -> Result<Self, Error> {
        let (files, missing) = select(repo, settings, commit, language)?;
        let ages = repo.ages(commit, files.iter().map(|file| file.path.clone()).collect())?;
        let distinct: BTreeSet<u32> = ages.added.values().copied().collect();
        let ranks: HashMap<u32, u32> = distinct.into_iter().zip(0..).collect();
        let member = |TreeFile { path, blob }| Member {
            age_rank: ages.added.get(&path).map(|age| ranks[age]),
            path,
            blob,
        };
        Ok(Self {
            short_history: ages.cut_short && !files.is_empty(),
            files: files.into_iter().map(member).collect(),
            missing,
        })
    }

    /// Equal for two corpora exactly when they would train the same model.
    pub fn key(&self, language: &Language) -> String {
        let mut hasher = blake3::Hasher::new();
        hasher.update(format!("{} {}\0", language.name(), language.extractor_version()).as_bytes());
        for file in &self.files {
            hasher.update(file.path.as_bytes());
            hasher.update(format!("\0{} {:?}\0", file.blob, file.age_rank).as_bytes());
        }
        hasher.finalize().to_string()
    }
}

/// Stands for all that a corpus depends on besides its commit and language.
pub fn selection_key(repo: &Repo, settings: &Settings) -> String {
    let mut hasher = blake3::Hasher::new();
    hasher
        .update(&[SELECTION_REVISION])
        .update(blake3::hash(&settings.learning_key()).as_bytes())
        .update(&repo.completeness());
    hasher.finalize().to_string()
}

/// The text of the files that a model of `commit` is learned from.
pub fn commit_sources(
    repo: &Repo,
    commit: ObjectId,
    language: &Language,
) -> Result<Vec<EvalFile>, Error> {
    let mut sources = Vec::new();
    for file in select(repo, &repo.settings()?, commit, language)?.0 {
        let source = repo.read_blob(file.blob)?;
        if !is_generated(&source) {
            sources.push(EvalFile {
                path: file.path.to_string(),
                source,
            });
        }
    }
    Ok(sources)
}

/// The chosen files, and the blobs that the clone lacks.
fn select(
    repo: &Repo,
    settings: &Settings,
    commit: ObjectId,
    language: &Language,
) -> Result<(Vec<TreeFile>, Vec<ObjectId>), Error> {
    let all = repo.files(commit)?;
    let files: Vec<_> = all
        .iter()
        .filter(|file| language_of(&file.path) == Some(language))
        .filter(|file| settings.learns_from(&file.path))
        .collect();
    let excluded = repo.excluded_in_commit(&all, files.iter().map(|file| &file.path))?;
    let (mut sized, mut missing) = (Vec::new(), Vec::new());
    for file in files
        .into_iter()
        .filter(|file| !excluded.contains(&file.path))
    {
        match repo.blob_size(file.blob) {
            Ok(size) => sized.push((file.clone(), size)),
            Err(style_repo::Error::MissingObject(blob)) => missing.push(blob),
            Err(error) => return Err(error.into()),
        }
    }
    Ok((within_budget(sized, |file| &file.path), missing))
}

/// Takes one file from each folder, then a second from each, and so on, until the corpus is full. Among
/// equals a hash of the path decides, so the choice is the same everywhere and barely moves with a commit.
pub(crate) fn within_budget<T>(
    mut files: Vec<(T, usize)>,
    path: impl Fn(&T) -> &RepoPath,
) -> Vec<T> {
    files.retain(|&(_, size)| size <= MAX_SOURCE_BYTES);
    files.sort_by_cached_key(|(file, _)| *blake3::hash(path(file).as_bytes()).as_bytes());
    let mut rounds: HashMap<Vec<u8>, usize> = HashMap::new();
    let mut queue = Vec::new();
    for (file, size) in files {
        let round = rounds.entry(path(&file).folder().to_vec()).or_default();
        *round += 1;
        queue.push((*round, file, size));
    }
    queue.sort_by_key(|&(round, ..)| round);

    let mut room = MAX_CORPUS_BYTES;
    let mut chosen = Vec::new();
    for (_, file, size) in queue {
        if let Some(left) = room.checked_sub(size) {
            room = left;
            chosen.push(file);
        }
    }
    chosen.sort_by(|a, b| path(a).cmp(path(b)));
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_folder_does_not_crowd_out_a_small_one() {
        let file = |folder, n| {
            (
                RepoPath::new(format!("{folder}/{n}.java")),
                MAX_CORPUS_BYTES / 16,
            )
        };
        let mut files: Vec<_> = (0..500).map(|n| file("huge", n)).collect();
        files.extend((0..3).map(|n| file("small", n)));

        let chosen = within_budget(files.clone(), |path| path);
        assert_eq!(chosen.len(), 16);
        assert_eq!(
            chosen
                .iter()
                .filter(|path| path.folder() == b"small/")
                .count(),
            3
        );

        files.reverse();
        assert_eq!(within_budget(files, |path| path), chosen);
    }
}
