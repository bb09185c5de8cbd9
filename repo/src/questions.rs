//! What a repository can be asked besides its objects, files and changes. Each answer has a module of its own.

use std::collections::HashSet;

use crate::{
    Base, Change, Ci, Error, FoundBase, LogEntry, ObjectId, Repo, RepoPath, Settings, TreeFile,
};
use crate::{attributes, base, checkout, log, partial, settings};

impl Repo {
    /// Finds the base. The trunk is `revision`, else the pull request's target, else the configured
    /// branch, else the nearest of the usual ones. A missing base is [`Error::NoBase`].
    pub fn base(&self, revision: Option<&str>, ci: Option<&Ci>) -> Result<Base, Error> {
        Ok(self.find_base(revision, ci)?.base)
    }

    /// Like [`base`](Self::base), and says how far it can be relied on.
    pub fn find_base(&self, revision: Option<&str>, ci: Option<&Ci>) -> Result<FoundBase, Error> {
        base::find_base(self, revision, ci)
    }

    /// The last `count` commits that `tip` holds, newest first, and none before a commit that descends from it.
    pub fn log(&self, tip: ObjectId, count: u32) -> Result<Vec<LogEntry>, Error> {
        log::log(self, tip, count)
    }

    /// The `wanted` files of `commit` that differ from `parent`, by path, as they were when they were staged. With
    /// no parent, every file is new.
    pub fn commit_changes(
        &self,
        parent: Option<ObjectId>,
        commit: ObjectId,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<Change>, Error> {
        log::commit_changes(self, parent, commit, wanted)
    }

    /// The settings in the work tree, or the defaults if there is no file.
    pub fn settings(&self) -> Result<Settings, Error> {
        settings::read(self)
    }

    /// Those of `paths` that are generated, vendored or filtered, by the work tree's attributes.
    pub fn excluded<'a>(
        &self,
        paths: impl IntoIterator<Item = &'a RepoPath>,
    ) -> Result<HashSet<RepoPath>, Error> {
        attributes::excluded(self, paths)
    }

    /// Says that [`excluded`](Self::excluded) is about to be asked, so that git can start and read its index meanwhile.
    pub fn expect_excluded(&self) {
        attributes::prepare(self);
    }

    /// Like [`excluded`](Self::excluded), by the attributes among `files`, which are all those of a commit.
    pub fn excluded_in_commit<'a>(
        &self,
        files: &[TreeFile],
        paths: impl IntoIterator<Item = &'a RepoPath>,
    ) -> Result<HashSet<RepoPath>, Error> {
        attributes::excluded_in_commit(self, files, paths)
    }

    /// Those of [`staged_changes`](Self::staged_changes) that a sparse checkout keeps out of the work tree.
    pub fn changes_outside_checkout(
        &self,
        commit: Option<ObjectId>,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<Change>, Error> {
        checkout::changes_outside_checkout(self, commit, wanted)
    }

    /// The `wanted` files that `HEAD` has added or edited since `commit`, and that the work tree lacks, or whose
    /// change the index lacks.
    pub fn changes_not_checked_out(
        &self,
        commit: Option<ObjectId>,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<Vec<RepoPath>, Error> {
        checkout::changes_not_checked_out(self, commit, wanted)
    }

    /// Whether `HEAD` has files and the work tree has none of them, as after `git clone --no-checkout`.
    pub fn has_nothing_checked_out(&self) -> Result<bool, Error> {
        checkout::has_nothing_checked_out(self)
    }

    /// Fetches what a partial clone lacks of the `wanted` files of the base and the branch, and of the trees of
    /// their recent history. It does nothing in a full clone.
    pub fn fetch_missing(
        &self,
        found: &FoundBase,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<(), Error> {
        partial::fetch_missing(self, found, wanted)
    }

    /// Whether a partial clone lacks any `wanted` file of `commit`.
    pub fn lacks_any(
        &self,
        commit: ObjectId,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<bool, Error> {
        partial::lacks_any(self, commit, wanted)
    }
}
