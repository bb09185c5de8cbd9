//! Gives a new file the one that it was moved from, if need be by following it back through the commits of a branch.
//!
//! A file that was moved and then grew, or was rewritten, is no longer like the one that it came from. But it was,
//! in the commit that moved it.

use std::collections::{HashMap, HashSet};
use std::fs;

use crate::renames::Origins;
use crate::{Change, Error, MAX_FILE_BYTES, ObjectId, Repo, RepoPath};

/// Bounds the time that a new file costs on a very long branch. A move before these commits counts only if the
/// file still looks like its origin.
const MOST_COMMITS: usize = 1000;

/// Gives each new file the deleted one that it continues, if there is one.
pub(crate) fn follow_renames(
    repo: &Repo,
    commit: Option<ObjectId>,
    mut changes: Vec<Change>,
    mut deleted: Vec<ObjectId>,
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<Vec<Change>, Error> {
    changes.sort_by(|a, b| a.path.cmp(&b.path));
    if deleted.is_empty() || changes.iter().all(|change| change.old.is_some()) {
        return Ok(changes);
    }
    deleted.sort();
    let mut origins = Origins::default();
    for &blob in &deleted {
        origins.add(blob, &small_blob(repo, blob)?);
    }
    for change in changes.iter_mut().filter(|change| change.old.is_none()) {
        let text = match change.staged {
            Some(blob) => small_blob(repo, blob)?,
            None => small_file(repo, &change.path),
        };
        change.old = origins.closest(&text);
    }
    if let Some(commit) = commit {
        follow_moves(repo, commit, &mut changes, wanted)?;
    }
    Ok(changes)
}

/// Gives each file that still seems new the one of `base` that it was moved from.
fn follow_moves(
    repo: &Repo,
    base: ObjectId,
    changes: &mut [Change],
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<(), Error> {
    let is_new = |change: &&mut Change| change.old.is_none();
    let mut new: Vec<_> = changes.iter_mut().filter(is_new).collect();
    let Some(head) = repo.head()?.filter(|_| !new.is_empty()) else {
        return Ok(());
    };
    // The name of each, in the commit at hand.
    let mut names: Vec<_> = new.iter().map(|change| change.path.clone()).collect();
    let mut follow = |old, new| match step_back(repo, old, new, &mut names, &wanted) {
        // What a partial or shallow clone lacks only makes more lines count.
        Err(Error::MissingObject(_)) => Ok(()),
        result => result,
    };
    follow(head, None)?;
    for [parent, commit] in steps(repo, base, head)? {
        follow(parent, Some(commit))?;
    }
    for (change, name) in new.iter_mut().zip(&names) {
        if change.path != *name {
            change.old = repo.blob_at(base, name)?;
        }
    }
    Ok(())
}

/// The commits of a branch, each after its parent, newest first.
pub(crate) fn steps(
    repo: &Repo,
    base: ObjectId,
    head: ObjectId,
) -> Result<Vec<[ObjectId; 2]>, Error> {
    let mut steps = Vec::new();
    if base != head {
        let most = format!("--max-count={MOST_COMMITS}");
        let options = ["--topo-order", "--no-merges", &most];
        for commit in repo.commits_between(&options, &[base], &[head])? {
            steps.extend(
                repo.parents(commit)?
                    .first()
                    .map(|&parent| [parent, commit]),
            );
        }
    }
    Ok(steps)
}

/// Replaces each of `names` that was moved between two commits with its name in `old`. No `new` means the index.
fn step_back(
    repo: &Repo,
    old: ObjectId,
    new: Option<ObjectId>,
    names: &mut [RepoPath],
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<(), Error> {
    let [added, mut deleted] = match new {
        Some(new) => repo.added_and_deleted([old, new])?,
        None => repo.staged_added_and_deleted(old)?,
    };
    deleted.retain(|file| wanted(&file.path));
    let followed: HashSet<_> = names.iter().collect();
    let added: HashMap<_, _> = (added.into_iter())
        .filter(|file| followed.contains(&file.path))
        .map(|file| (file.path, file.blob))
        .collect();
    if added.is_empty() || deleted.is_empty() {
        return Ok(());
    }
    let old_names: HashMap<_, _> = deleted.iter().map(|file| (file.blob, &file.path)).collect();
    let mut origins = Origins::default();
    for file in &deleted {
        origins.add(file.blob, &small_blob(repo, file.blob)?);
    }
    for name in names {
        let origin = match added.get(name) {
            Some(blob) if old_names.contains_key(blob) => Some(*blob),
            Some(&blob) => origins.closest(&small_blob(repo, blob)?),
            None => None,
        };
        if let Some(origin) = origin {
            *name = old_names[&origin].clone();
        }
    }
    Ok(())
}

/// Empty if the blob is too large, or is not in this clone.
fn small_blob(repo: &Repo, blob: ObjectId) -> Result<Vec<u8>, Error> {
    match repo.blob_size(blob) {
        Ok(..=MAX_FILE_BYTES) => repo.read_blob(blob),
        Ok(_) | Err(Error::MissingObject(_)) => Ok(Vec::new()),
        Err(error) => Err(error),
    }
}

/// Empty if the file is too large or unreadable, which whoever goes on to read it will report.
fn small_file(repo: &Repo, path: &RepoPath) -> Vec<u8> {
    let file = repo.work_path(path);
    let is_small = fs::metadata(&file).is_ok_and(|found| found.len() <= MAX_FILE_BYTES as u64);
    if is_small {
        fs::read(file).unwrap_or_default()
    } else {
        Vec::new()
    }
}
