//! What has been committed or staged, but is not in the work tree.

use std::collections::HashSet;

use crate::changes::fields;
use crate::{Change, Error, ObjectId, Repo, RepoPath};

pub(crate) fn changes_outside_checkout(
    repo: &Repo,
    commit: Option<ObjectId>,
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<Vec<Change>, Error> {
    if !repo.git_dir().join("info/sparse-checkout").exists() {
        return Ok(Vec::new());
    }
    let listed = repo.git("ls-files").args(["-z", "-t"]).run()?;
    let skipped = fields(&listed).filter_map(|entry| entry.strip_prefix(b"S "));
    let skipped: HashSet<_> = skipped.collect();
    let mut changes = repo.staged_changes(commit, wanted)?;
    changes.retain(|change| {
        skipped.contains(change.path.as_bytes()) && !repo.has_plain_file(&change.path)
    });
    Ok(changes)
}

pub(crate) fn changes_not_checked_out(
    repo: &Repo,
    commit: Option<ObjectId>,
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<Vec<RepoPath>, Error> {
    let Some(head) = repo.head()? else {
        return Ok(Vec::new());
    };
    let old = commit.map(|commit| repo.commit(commit)).transpose()?;
    let diff = repo.shared_diff(old.map(|old| old.tree), repo.commit(head)?.tree)?;
    let paths = diff.added.iter().map(|file| &file.path).chain(&diff.edited);
    let mut paths: Vec<_> = paths.filter(|path| wanted(path)).cloned().collect();
    if !paths.is_empty() {
        let staged = repo.staged_changes(commit, &wanted)?;
        let staged: HashSet<_> = staged.iter().map(|change| &change.path).collect();
        paths.retain(|path| !staged.contains(path) || !repo.has_plain_file(path));
    }
    Ok(paths)
}

pub(crate) fn has_nothing_checked_out(repo: &Repo) -> Result<bool, Error> {
    let Some(head) = repo.head()? else {
        return Ok(false);
    };
    let files = repo.files(head)?;
    Ok(!files.is_empty() && !files.iter().any(|file| repo.has_plain_file(&file.path)))
}
