//! Puts formatted text into the index and the work tree.

use rayon::prelude::*;
use style_repo::{ObjectId, Repo, RepoPath};

use crate::index::{Index, Swap, write_blobs};
use crate::record::{IndexChange, Record, Rewritten};
use crate::rewrite::write_work;
use crate::work_copy::{self, SameCode};
use crate::{Error, FileError, StagedFile};

/// What formatting the staged lines did.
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

/// Records, then writes the index, then the work tree: whichever step is the last to happen, the
/// user's text is whole in both.
pub(crate) fn apply(
    repo: &Repo,
    head: Option<ObjectId>,
    edited: Vec<(StagedFile, Vec<u8>)>,
    same_code: &SameCode,
    report: &mut Formatted,
) -> Result<(), Error> {
    let index = Index::current(repo);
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
    // A merge is worth committing even if it changes nothing.
    let is_merge = || repo.git_dir().join("MERGE_HEAD").exists();
    if let Some(head) = head.filter(|_| all_taken_back && !is_merge()) {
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
