//! What has been committed or staged, but is not in the work tree.

use std::collections::HashSet;

use crate::changes::fields;
use crate::{Change, Error, ObjectId, Repo, RepoPath};

impl Repo {
    /// Those of [`staged_changes`](Self::staged_changes) that a sparse checkout keeps out of the work tree.
    pub fn changes_outside_checkout(
        &self,
        commit: Option<ObjectId>,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<Change>, Error> {
        if !self.git_dir().join("info/sparse-checkout").exists() {
            return Ok(Vec::new());
        }
        let listed = self.git("ls-files").args(["-z", "-t"]).run()?;
        let skipped = fields(&listed).filter_map(|entry| entry.strip_prefix(b"S "));
        let skipped: HashSet<_> = skipped.collect();
        let mut changes = self.staged_changes(commit, wanted)?;
        changes.retain(|change| {
            skipped.contains(change.path.as_bytes()) && !self.has_plain_file(&change.path)
        });
        Ok(changes)
    }

    /// The `wanted` files that `HEAD` has added or edited since `commit`, and that the work tree lacks, or whose
    /// change the index lacks.
    pub fn changes_not_checked_out(
        &self,
        commit: Option<ObjectId>,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<RepoPath>, Error> {
        let Some(head) = self.head()? else {
            return Ok(Vec::new());
        };
        let old = commit.map(|commit| self.commit(commit)).transpose()?;
        let diff = self.shared_diff(old.map(|old| old.tree), self.commit(head)?.tree)?;
        let paths = diff.added.iter().map(|file| &file.path).chain(&diff.edited);
        let mut paths: Vec<_> = paths.filter(|path| wanted(path)).cloned().collect();
        if !paths.is_empty() {
            let staged = self.staged_changes(commit, &wanted)?;
            let staged: HashSet<_> = staged.iter().map(|change| &change.path).collect();
            paths.retain(|path| !staged.contains(path) || !self.has_plain_file(path));
        }
        Ok(paths)
    }

    /// Whether `HEAD` has files and the work tree has none of them, as after `git clone --no-checkout`.
    pub fn has_nothing_checked_out(&self) -> Result<bool, Error> {
        let Some(head) = self.head()? else {
            return Ok(false);
        };
        let files = self.files(head)?;
        Ok(!files.is_empty() && !files.iter().any(|file| self.has_plain_file(&file.path)))
    }
}
