//! Chooses the files of a commit that a model is learned from.

use std::collections::{BTreeSet, HashMap};

use style_engine::{EvalFile, Language, MAX_SOURCE_BYTES, is_generated};
use style_repo::{ATTRIBUTES_FILE, ObjectId, Repo, RepoPath, Settings, TreeFile};

use crate::Error;

/// Raise this whenever the same commit would give another corpus.
const SELECTION_REVISION: u8 = 3;

/// Source for one language. More shows few new habits, and makes every retraining slower.
const MAX_CORPUS_BYTES: usize = 12 << 20;

/// With no more room than this, a corpus is full, and the remaining files are not looked at.
const SLACK_BYTES: usize = MAX_CORPUS_BYTES / 100;

/// Headers belong to the other language that uses their extension, if it has this many times more
/// sources. Lower, and the few real C files of a repository are laid out as its C++ is.
const OUTNUMBERS: usize = 10;

/// The language that a file's name announces.
pub fn language_of(path: &RepoPath) -> Option<&'static Language> {
    Language::for_path(&path.to_path_buf())
}

/// Every language asks this of every file, so most are ruled out at a glance.
fn is_in(language: &Language, path: &RepoPath) -> bool {
    let has = |extension: &&str| path.as_bytes().ends_with(extension.as_bytes());
    language.extensions.iter().any(has) && language_of(path) == Some(language)
}

/// Whether a file is in a language, or in one that it may learn from.
fn bears_on(language: &Language, path: &RepoPath) -> bool {
    let other = language.shared_extension().map(|(_, other)| other);
    is_in(language, path) || other.is_some_and(|other| is_in(other, path))
}

/// Leaves the files that a language may learn from. Where `.h` files are the headers of a C++
/// project, those are its C++ sources too.
pub(crate) fn keep_teachers<T>(
    language: &Language,
    files: &mut Vec<T>,
    path: impl Fn(&T) -> &RepoPath,
) {
    files.retain(|file| {
        bears_on(language, path(file)) && !language.is_vendored(&path(file).to_string())
    });
    let Some((shared, _)) = language.shared_extension() else {
        return;
    };
    let own = || files.iter().map(&path).filter(|path| is_in(language, path));
    let is_header = |path: &&RepoPath| path.to_path_buf().extension() == Some(shared.as_ref());
    let headers = own().filter(is_header).count();
    let (sources, others) = (own().count() - headers, files.len() - own().count());
    if headers == 0 || others < OUTNUMBERS * sources {
        files.retain(|file| is_in(language, path(file)));
    }
}

/// The files of one language to learn from, sorted by path. No blob has been read yet.
pub(crate) struct Corpus {
    pub files: Vec<Member>,
    /// The blobs that were passed over because the clone lacks them.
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

/// Those of `commits` that are worth trying in turn. One that differs from the first in no file that bears on
/// `language` has too little to learn from if the first has. So commits on a branch start no learning of the
/// languages that a repository lacks.
pub(crate) fn worth_trying(
    repo: &Repo,
    commits: &[ObjectId],
    language: &Language,
) -> impl Iterator<Item = ObjectId> {
    let bears = move |path: &RepoPath| {
        bears_on(language, path) || path.file_name() == ATTRIBUTES_FILE.as_bytes()
    };
    commits.iter().copied().filter(move |&commit| {
        commit == commits[0] || repo.differ_in([commits[0], commit], bears).unwrap_or(true)
    })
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
    let mut files: Vec<_> = all
        .iter()
        .filter(|file| bears_on(language, &file.path) && settings.learns_from(&file.path))
        .collect();
    keep_teachers(language, &mut files, |file| &file.path);
    if files.is_empty() {
        return Ok(Default::default());
    }
    let excluded = repo.excluded_in_commit(&all, files.iter().map(|file| &file.path))?;
    files.retain(|file| !excluded.contains(&file.path));
    let mut missing = Vec::new();
    let size = |file: &&TreeFile| match repo.blob_size(file.blob) {
        Err(style_repo::Error::MissingObject(blob)) => {
            missing.push(blob);
            Ok(None)
        }
        size => Ok(Some(size?)),
    };
    let chosen = within_budget(files, |file| &file.path, size)?;
    Ok((chosen.into_iter().cloned().collect(), missing))
}

/// Takes one file from each folder, then a second from each, and so on, until the corpus is full. Among
/// equals a hash of the path decides, so the choice is the same everywhere and barely moves with a commit.
///
/// A file's `size` is asked only when its turn comes, and is `None` if the file cannot be had.
pub(crate) fn within_budget<T>(
    files: Vec<T>,
    path: impl Fn(&T) -> &RepoPath,
    mut size: impl FnMut(&T) -> Result<Option<usize>, Error>,
) -> Result<Vec<T>, Error> {
    let mut queue: Vec<_> = files.into_iter().map(|file| (0, file)).collect();
    queue.sort_by_cached_key(|(_, file)| *blake3::hash(path(file).as_bytes()).as_bytes());
    let mut rounds: HashMap<&[u8], usize> = HashMap::new();
    for (round, file) in &mut queue {
        let taken = rounds.entry(path(file).folder()).or_default();
        *taken += 1;
        *round = *taken;
    }
    queue.sort_by_key(|&(round, _)| round);

    let mut room = MAX_CORPUS_BYTES;
    let mut chosen = Vec::new();
    for (_, file) in queue {
        if room <= SLACK_BYTES {
            break;
        }
        if let Some(size) = size(&file)?.filter(|&size| size <= room.min(MAX_SOURCE_BYTES)) {
            room -= size;
            chosen.push(file);
        }
    }
    chosen.sort_by(|a, b| path(a).cmp(path(b)));
    Ok(chosen)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folder(name: &str, files: usize) -> Vec<RepoPath> {
        let path = |n| RepoPath::new(format!("{name}/{n}.java"));
        (0..files).map(path).collect()
    }

    /// The choice where there is room for so many files, and how many were looked at.
    fn choose(files: &[RepoPath], room: usize) -> (Vec<RepoPath>, usize) {
        let mut looked_at = 0;
        let size = |_: &RepoPath| {
            looked_at += 1;
            Ok(Some(MAX_CORPUS_BYTES / room))
        };
        let chosen = within_budget(files.to_vec(), |path| path, size).unwrap();
        (chosen, looked_at)
    }

    #[test]
    fn a_huge_folder_does_not_crowd_out_a_small_one() {
        let mut files = [folder("huge", 500), folder("small", 3)].concat();
        let (chosen, looked_at) = choose(&files, 16);
        assert_eq!((chosen.len(), looked_at), (16, 16));
        assert!(chosen.ends_with(&folder("small", 3)));

        files.reverse();
        assert_eq!(choose(&files, 16).0, chosen);
    }

    #[test]
    fn a_new_file_displaces_at_most_one() {
        let mut files: Vec<_> = (0..20).flat_map(|n| folder(&n.to_string(), 10)).collect();
        for n in 0..40 {
            let (before, _) = choose(&files, 64);
            files.push(RepoPath::new(format!("{n}/New.java")));
            let (after, _) = choose(&files, 64);
            assert!(before.iter().filter(|path| !after.contains(path)).count() <= 1);
        }
    }
}
