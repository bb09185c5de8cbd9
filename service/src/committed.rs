//! Finds the committed version of a file, by which the engine chooses among a repository's styles.

use std::collections::HashMap;

use style_repo::{Error, ObjectId, Repo, RepoPath};

use crate::input::small_blob;
use crate::is_supported;

/// With more files than this, listing the whole tree once is cheaper than walking it for each.
const MOST_WALKS: usize = 200;

/// Where the files come from, and so where to look for the names that they had before.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    Index,
    WorkTree,
    Commit(ObjectId),
}

/// The text that each file had in `commit`, under its present name or an earlier one. A version that cannot
/// be read, as in a partial clone, only makes the file count as new.
pub(crate) fn texts(
    repo: &Repo,
    commit: ObjectId,
    paths: &[Option<&RepoPath>],
    side: Side,
) -> Result<Vec<Option<Vec<u8>>>, Error> {
    let mut blobs = HashMap::new();
    if paths.len() > MOST_WALKS {
        let files = repo.files(commit)?;
        blobs.extend(files.iter().map(|file| (file.path.clone(), file.blob)));
    } else {
        for &path in paths.iter().flatten() {
            blobs.extend(repo.blob_at(commit, path)?.map(|blob| (path.clone(), blob)));
        }
    }
    // Only a new name can be a rename. For a commit the index tells, so the work tree is not scanned.
    if paths.iter().flatten().any(|path| !blobs.contains_key(path)) {
        let changes = match side {
            Side::Index => repo.staged_changes(Some(commit), is_supported)?,
            Side::Commit(new) => repo.commit_changes(Some(commit), new, is_supported)?,
            Side::WorkTree => repo.work_tree_changes(Some(commit), is_supported)?,
        };
        let earlier = |change: style_repo::Change| Some((change.path, change.old?));
        blobs.extend(changes.into_iter().filter_map(earlier));
    }
    let text = |path: &Option<&RepoPath>| small_blob(repo, *blobs.get((*path)?)?).ok()?;
    Ok(paths.iter().map(text).collect())
}
