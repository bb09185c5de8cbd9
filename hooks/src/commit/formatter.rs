//! What the hook is handed, since this crate knows nothing of languages or layout.

use std::path::PathBuf;

use style_repo::{ObjectId, Repo, RepoPath, Settings};

use super::event::{ScopeError, Verdict};
use crate::error::Error;
use crate::staged_file::StagedFile;

/// Formats and checks bytes. It writes no file.
pub trait Formatter: 'static {
    type Error: From<Error> + From<ScopeError> + From<style_repo::Error>;

    fn settings(&self) -> &Settings;

    /// Whether the file is one to look at without being told to.
    fn covers(&self, path: &RepoPath) -> bool;

    /// The commit that `check` will compare the branch with.
    fn base(&self, repo: &Repo) -> Option<ObjectId>;

    /// Whether two versions of a file differ only in ways that formatting may make them.
    fn same_code(path: &RepoPath, one: &[u8], other: &[u8]) -> bool;

    /// Each file's new content, or `None` if it stays.
    fn format(&self, files: &[StagedFile]) -> Result<Vec<Option<Vec<u8>>>, Self::Error>;

    /// The same, but only for what `check` would find. It must say nothing, as it is also asked about versions
    /// and lines that this commit does not hold.
    fn mend(&self, files: &[StagedFile]) -> Result<Vec<Option<Vec<u8>>>, Self::Error>;

    /// Shows the findings in staged files, and says whether there are any.
    fn has_findings(&self, files: &[StagedFile]) -> Result<bool, Self::Error>;

    /// Shows the findings in what is not staged.
    fn check(&self, named: Named) -> Result<Verdict, Self::Error>;
}

/// What a hook runner, or a user, has chosen in place of the staged lines.
pub enum Named {
    /// Whole files of the work tree, by absolute paths.
    Files(Vec<PathBuf>),
    /// What has changed since `fork`: each file's path, with its old content and its new.
    Range {
        fork: ObjectId,
        files: Vec<(RepoPath, [Vec<u8>; 2])>,
    },
}
