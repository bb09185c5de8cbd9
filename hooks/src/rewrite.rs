//! Rewrites work-tree files as one step that undo can take back.

use std::path::PathBuf;

use rayon::prelude::*;
use style_repo::Repo;

use crate::record::{self, Record, Rewritten, WorkChange};
use crate::replace::{locate, replace, verify};
use crate::{Error, FileError};

/// New content for one file.
pub struct Rewrite {
    /// Absolute, or relative to the current folder.
    pub path: PathBuf,
    /// What `new` was made from. A file that now holds anything else is left as it is.
    pub old: Vec<u8>,
    pub new: Vec<u8>,
}

/// Rewrites files, and returns how each one fared, in the order given.
///
/// With a repository, only files in its work tree are written, and undo can restore them. With none,
/// nothing is recorded. After an `Err`, no file has changed.
pub fn rewrite_files(
    repo: Option<&Repo>,
    rewrites: &[Rewrite],
) -> Result<Vec<Result<(), FileError>>, Error> {
    let Some(repo) = repo else {
        let write = |file: &Rewrite| replace(&file.path, &file.old, &file.new, None);
        return Ok(rewrites.par_iter().map(write).collect());
    };

    let mut record = Record::new(repo.head()?);
    let mut outcomes = Vec::new();
    for rewrite in rewrites {
        outcomes.push(plan(repo, rewrite).map(|file| record.files.push(file)));
    }
    // A run that writes nothing must not cost the user the last record.
    if record.files.is_empty() {
        return Ok(outcomes);
    }
    record.save(repo)?;

    // Each write waits for the disk, which takes several at once in the time of one.
    let write = |file| write_work(repo, file);
    let written: Vec<_> = record.files.par_iter_mut().map(write).collect();
    let planned = outcomes.iter_mut().filter(|outcome| outcome.is_ok());
    for (outcome, result) in planned.zip(written) {
        *outcome = result;
    }
    if record.files.iter().any(|file| file.work.is_none()) {
        record.correct(repo);
    }
    Ok(outcomes)
}

fn plan(repo: &Repo, rewrite: &Rewrite) -> Result<Rewritten, FileError> {
    let path = locate(repo, &rewrite.path)?;
    verify(&repo.work_path(&path), &rewrite.old)?;
    Ok(Rewritten {
        path,
        work: Some(WorkChange {
            before: rewrite.old.clone(),
            after: rewrite.new.clone(),
        }),
        index: None,
    })
}

/// Makes a recorded change to the work tree, or else strikes it from `file`.
pub(crate) fn write_work(repo: &Repo, file: &mut Rewritten) -> Result<(), FileError> {
    if let Some(change) = file.work.take() {
        let (path, drafts) = (repo.work_path(&file.path), record::folder(repo));
        replace(&path, &change.before, &change.after, Some(&drafts))?;
        file.work = Some(change);
    }
    Ok(())
}
