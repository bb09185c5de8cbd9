//! Formats what is about to be committed.
//!
//! The staged blob is what gets formatted. Nothing is stashed and nothing is added from disk, so
//! unstaged text cannot reach the commit, and there is no moment at which it exists only in our hands.

use std::ops::RangeInclusive;

use rayon::prelude::*;
use style_repo::{Change, MAX_FILE_BYTES, ObjectId, Repo, RepoPath, changed_lines, uncovers_lines};

use crate::index::{Index, Swap, write_blobs};
use crate::record::{IndexChange, Record, Rewritten};
use crate::rewrite::write_work;
use crate::work_copy::{self, SameCode};
use crate::{Error, FileError};

/// Bounds how often a file is formatted again for the lines that the last time uncovered.
const MAX_ROUNDS: usize = 4;

/// A file with staged lines.
pub struct StagedFile {
    pub path: RepoPath,
    pub content: Vec<u8>,
    /// Its content in `HEAD`, under this name or an earlier one.
    committed: Option<Vec<u8>>,
    /// The lines of `content` that are new, counted from 1.
    pub lines: Vec<RangeInclusive<usize>>,
    blob: ObjectId,
    /// Its copy in the work tree. It is read before formatting starts, so that any later save wins.
    pub(crate) work: Option<Vec<u8>>,
}

impl StagedFile {
    /// The file as it is once formatted, if it then has lines that are still to be looked at.
    fn after(&self, formatted: &[u8]) -> Option<Self> {
        let old = self.committed.as_deref()?;
        uncovers_lines(old, &self.content, formatted).then(|| Self {
            path: self.path.clone(),
            content: formatted.to_vec(),
            committed: self.committed.clone(),
            lines: changed_lines(old, formatted),
            blob: self.blob,
            work: None,
        })
    }
}

/// What [`format_staged`] did.
#[derive(Default)]
pub struct Formatted {
    /// The files whose staged text was rewritten.
    pub files: Vec<RepoPath>,
    /// Files whose staged text had to be left as it is.
    pub skipped: Vec<(RepoPath, FileError)>,
    /// Those of `files` whose copy in the work tree had to be left as it is.
    pub index_only: Vec<(RepoPath, FileError)>,
    /// Formatting took back all that was staged, so the commit would be empty.
    pub nothing_left: bool,
}

/// Formats the staged lines of the `wanted` files, in the index and where possible in the work tree.
///
/// `format` is called only if there is any work, and gives each file's new content or `None`.
/// `same_code` must confirm that a file with unstaged edits still means the same after its rewrite.
pub fn format_staged<E: From<Error>>(
    repo: &Repo,
    wanted: impl Fn(&RepoPath) -> bool,
    format: impl Fn(&[StagedFile]) -> Result<Vec<Option<Vec<u8>>>, E>,
    same_code: &SameCode,
) -> Result<Formatted, E> {
    let mut report = Formatted::default();
    let head = repo.head().map_err(Error::from)?;
    let files = staged_files(repo, head, wanted, &mut report)?;
    if files.is_empty() {
        return Ok(report);
    }
    let results = format_until_settled(&files, format)?;
    let edited: Vec<_> = files
        .into_iter()
        .zip(results)
        .filter_map(|(file, new)| {
            new.filter(|new| *new != file.content)
                .map(|new| (file, new))
        })
        .collect();
    apply(repo, head, edited, same_code, &mut report)?;
    Ok(report)
}

/// `check` will look at the lines in which the result differs from `HEAD`, so all of those must be formatted.
fn format_until_settled<E>(
    files: &[StagedFile],
    format: impl Fn(&[StagedFile]) -> Result<Vec<Option<Vec<u8>>>, E>,
) -> Result<Vec<Option<Vec<u8>>>, E> {
    let mut results = format(files)?;
    let mut open: Vec<_> = (files.iter().zip(&mut results))
        .filter_map(|(file, result)| Some((file.after(result.as_ref()?)?, result)))
        .collect();
    for _ in 1..MAX_ROUNDS {
        if open.is_empty() {
            break;
        }
        let (files, slots): (Vec<_>, Vec<_>) = open.drain(..).unzip();
        for ((file, slot), new) in files.iter().zip(slots).zip(format(&files)?) {
            if let Some(new) = new {
                let next = file.after(&new);
                *slot = Some(new);
                open.extend(next.map(|next| (next, slot)));
            }
        }
    }
    Ok(results)
}

fn staged_files(
    repo: &Repo,
    head: Option<ObjectId>,
    wanted: impl Fn(&RepoPath) -> bool,
    report: &mut Formatted,
) -> Result<Vec<StagedFile>, Error> {
    let mut changes = repo.staged_changes(head, wanted)?;
    changes.retain(|change| change.staged != change.old);
    let excluded = repo.excluded(changes.iter().map(|change| &change.path))?;
    changes.retain(|change| !excluded.contains(&change.path));
    let reads: Vec<_> = changes.par_iter().map(|it| read(repo, it)).collect();
    let mut files = Vec::new();
    for (change, read) in changes.into_iter().zip(reads) {
        match read {
            Ok(file) => files.extend(file),
            Err(error) => report.skipped.push((change.path, error)),
        }
    }
    Ok(files)
}

/// `None` if the change adds no line.
fn read(repo: &Repo, change: &Change) -> Result<Option<StagedFile>, FileError> {
    let Some(blob) = change.staged else {
        return Ok(None);
    };
    let read_small = |blob| {
        let is_small = repo.blob_size(blob)? <= MAX_FILE_BYTES;
        is_small.then(|| repo.read_blob(blob)).transpose()
    };
    let content = read_small(blob)?.ok_or(FileError::TooLarge)?;
    // Without the old text there is no telling which lines are new.
    let read_old = |old| read_small(old)?.ok_or(FileError::WasTooLarge);
    let committed = change.old.map(read_old).transpose()?;
    let lines = changed_lines(committed.as_deref().unwrap_or_default(), &content);
    Ok((!lines.is_empty()).then(|| StagedFile {
        path: change.path.clone(),
        work: work_copy::read(repo, &change.path),
        content,
        committed,
        lines,
        blob,
    }))
}

/// Records, then writes the index, then the work tree: whichever step is the last to happen, the
/// user's text is whole in both.
fn apply(
    repo: &Repo,
    head: Option<ObjectId>,
    mut edited: Vec<(StagedFile, Vec<u8>)>,
    same_code: &SameCode,
    report: &mut Formatted,
) -> Result<(), Error> {
    let index = Index::current(repo);
    let paths: Vec<_> = edited.iter().map(|(file, _)| &file.path).collect();
    let ordinary = index.blobs(&paths)?;
    edited.retain(|(file, _)| ordinary.contains_key(&file.path));
    if edited.is_empty() {
        return Ok(());
    }
    let contents: Vec<_> = edited.iter().map(|(_, new)| &new[..]).collect();
    let blobs = write_blobs(repo, &contents)?;
    let (mut record, troubles) = plan(repo, head, &edited, &blobs, same_code)?;
    record.save(repo)?;

    let swaps = || {
        let pairs = edited.iter().zip(&blobs);
        pairs
            .map(|((file, _), &to)| Swap {
                path: &file.path,
                from: file.blob,
                to,
            })
            .collect()
    };
    let overtaken = index.swap(swaps())?;
    let after_commit = Index::after_partial_commit(repo);
    if let Some(Err(error)) = after_commit.as_ref().map(|index| index.swap(swaps())) {
        // The commit is right all the same; the unformatted text merely stays staged after it.
        tracing::warn!(%error, "cannot update the index that follows the commit");
    }

    let follow = |(file, trouble): (&mut Rewritten, Option<FileError>)| {
        let is_swapped = !overtaken.contains(&file.path);
        trouble.or_else(|| is_swapped.then(|| write_work(repo, file))?.err())
    };
    let troubles: Vec<_> = (record.files.par_iter_mut().zip(troubles))
        .map(follow)
        .collect();
    for (file, trouble) in record.files.iter_mut().zip(troubles) {
        let path = file.path.clone();
        if overtaken.contains(&path) {
            (file.work, file.index) = (None, None);
            report.skipped.push((path, FileError::Changed));
            continue;
        }
        if let Some(error) = trouble {
            report.index_only.push((path.clone(), error));
        }
        report.files.push(path);
    }
    after_commit.unwrap_or(index).refresh(&report.files);

    let all_taken_back = edited
        .iter()
        .all(|(file, new)| file.committed.as_ref() == Some(new));
    if let Some(head) = head.filter(|_| all_taken_back) {
        report.nothing_left = Index::current(repo).equals(head)?;
    }
    if report.nothing_left && Index::is_provisional() {
        // The commit will be stopped, so the user's own index never changes.
        record.files.iter_mut().for_each(|file| file.index = None);
    }
    if report.nothing_left || !overtaken.is_empty() || !report.index_only.is_empty() {
        record.correct(repo);
    }
    Ok(())
}

/// What is to be written and, for each file, why its copy in the work tree cannot follow.
fn plan(
    repo: &Repo,
    head: Option<ObjectId>,
    edited: &[(StagedFile, Vec<u8>)],
    blobs: &[ObjectId],
    same_code: &SameCode,
) -> Result<(Record, Vec<Option<FileError>>), Error> {
    let differing = edited
        .iter()
        .filter(|(file, _)| file.work.as_ref() != Some(&file.content));
    let labels = work_copy::encodings(repo, differing.map(|(file, _)| &file.path))?;
    let (mut record, mut troubles) = (Record::new(head), Vec::new());
    for ((file, new), blob) in edited.iter().zip(blobs) {
        let label = labels.get(&file.path).map(String::as_str);
        let (work, trouble) = match work_copy::follow(file, new, label, same_code) {
            Ok(work) => (work, None),
            Err(error) => (None, Some(error)),
        };
        troubles.push(trouble);
        record.files.push(Rewritten {
            path: file.path.clone(),
            work,
            index: Some(IndexChange {
                before: file.content.clone(),
                before_id: file.blob.to_string(),
                after_id: blob.to_string(),
                provisional: Index::is_provisional(),
            }),
        });
    }
    Ok((record, troubles))
}
