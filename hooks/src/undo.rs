//! Takes back the last rewrite.

use std::collections::{HashMap, HashSet};
use std::io;

use style_repo::{ObjectId, Repo, RepoPath, changed_lines};

use crate::index::{Index, Swap, write_blobs};
use crate::record::{self, IndexChange, Record, Rewritten, WorkChange};
use crate::replace::{replace, verify_in};
use crate::{Error, FileError};

/// What [`undo`] did. With no files in it, there was nothing to take back.
#[derive(Default)]
pub struct Undone {
    pub restored: Vec<RepoPath>,
    /// These stay in the record, so that undo can be tried again.
    pub refused: Vec<(RepoPath, FileError)>,
    /// Set if a commit holds formatting that was taken back.
    pub committed: Option<Committed>,
    /// The files that such a commit must name. The hook's need no naming, as undo stages them.
    pub unstaged: Vec<RepoPath>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Committed {
    /// Amending the last commit takes the formatting out of history.
    Last,
    Earlier,
}

/// Restores the index and the work tree, for each file that has not been edited since. `HEAD` stays.
///
/// A part that is already as it was counts as done, so this also finishes a run that was killed.
pub fn undo(repo: &Repo) -> Result<Undone, Error> {
    let mut undone = Undone::default();
    let Some(mut record) = Record::load(repo)? else {
        return Ok(undone);
    };
    let index = Index::current(repo);
    let in_index = record.files.iter().filter(|file| file.index.is_some());
    let blobs = index.blobs(&in_index.map(|file| &file.path).collect::<Vec<_>>())?;
    let head = repo.head()?;
    let has_moved = head != record.head();

    let mut steps = Vec::new();
    for file in &record.files {
        match plan(repo, file, &blobs, has_moved) {
            Ok(step) if step.work.is_none() && step.index.is_none() => {}
            Ok(step) => steps.push(step),
            Err(error) => undone.refused.push((file.path.clone(), error)),
        }
    }

    let overtaken = restore_index(repo, &index, &steps)?;
    for step in &steps {
        let outcome = match step.work {
            _ if overtaken.contains(step.path) => Err(FileError::StagedSince),
            Some(WorkChange { before, after }) => {
                let drafts = record::folder(repo);
                replace(&repo.work_path(step.path), after, before, Some(&drafts))
            }
            None => Ok(()),
        };
        if let Err(error) = outcome {
            undone.refused.push((step.path.clone(), error));
            continue;
        }
        undone.restored.push(step.path.clone());
        let committed = head
            .filter(|_| has_moved)
            .and_then(|head| committed(repo, head, step));
        undone.committed = undone.committed.max(committed);
        if committed.is_some() && step.index.is_none() {
            undone.unstaged.push(step.path.clone());
        }
    }
    let restaged = steps.iter().filter(|step| step.index.is_some());
    index.refresh(restaged.map(|step| step.path));

    let refused: HashSet<_> = undone.refused.iter().map(|(path, _)| path).collect();
    record.files.retain(|file| refused.contains(&file.path));
    record.correct(repo);
    Ok(undone)
}

/// What is left to restore of one file.
struct Step<'a> {
    path: &'a RepoPath,
    work: Option<&'a WorkChange>,
    /// With the blob that is staged now.
    index: Option<(&'a IndexChange, ObjectId)>,
}

fn plan<'a>(
    repo: &Repo,
    file: &'a Rewritten,
    blobs: &HashMap<RepoPath, ObjectId>,
    head_has_moved: bool,
) -> Result<Step<'a>, FileError> {
    let path = &file.path;
    let work = match &file.work {
        None => None,
        Some(change) => match verify_in(repo, path, &change.after) {
            Ok(()) => Some(change),
            Err(_) if verify_in(repo, path, &change.before).is_ok() => None,
            Err(FileError::Changed) => return Err(FileError::EditedSince),
            Err(FileError::Io(error)) if error.kind() == io::ErrorKind::NotFound => {
                return Err(FileError::DeletedSince);
            }
            Err(error) => return Err(error),
        },
    };
    let staged = blobs.get(path).copied();
    let is_staged = |id: &str| staged == ObjectId::from_hex(id);
    let index = match &file.index {
        None => None,
        Some(change) if is_staged(&change.after_id) => staged.map(|staged| (change, staged)),
        Some(change) if is_staged(&change.before_id) => None,
        // The commit was given up, and the index that the hook changed went with it.
        Some(change) if change.provisional && !head_has_moved => None,
        Some(_) => return Err(FileError::StagedSince),
    };
    Ok(Step { path, work, index })
}

/// Returns the paths that were staged anew in the meantime.
fn restore_index<'a>(
    repo: &Repo,
    index: &Index,
    steps: &[Step<'a>],
) -> Result<HashSet<&'a RepoPath>, Error> {
    let entries = || {
        steps
            .iter()
            .filter_map(|step| Some((step.path, step.index?)))
    };
    let contents: Vec<_> = entries()
        .map(|(_, (change, _))| &change.before[..])
        .collect();
    let swaps = entries()
        .zip(write_blobs(repo, &contents)?)
        .map(|((path, (_, from)), to)| Swap { path, from, to });
    index.swap(swaps.collect())
}

/// Which commit holds the formatting that `step` takes back. This only chooses a hint, so an object that
/// the clone lacks is no reason to fail.
fn committed(repo: &Repo, head: ObjectId, step: &Step) -> Option<Committed> {
    let is_formatted = |blob| match (step.index, step.work) {
        (Some((_, formatted)), _) => blob == formatted,
        // By lines, as the blob may end them otherwise than the file did.
        (None, Some(work)) => repo
            .read_blob(blob)
            .is_ok_and(|text| changed_lines(&text, &work.after).is_empty()),
        (None, None) => false,
    };
    let holds = |commit| {
        repo.blob_at(commit, step.path)
            .is_ok_and(|blob| blob.is_some_and(is_formatted))
    };
    if !holds(head) {
        None
    } else if repo.resolve(&format!("{head}^")).ok()?.is_some_and(holds) {
        Some(Committed::Earlier)
    } else {
        Some(Committed::Last)
    }
}
