//! What the hook would have done to the last commits.

use serde::Serialize;
use style_repo::RepoPath;

use crate::{Message, Verdict};

#[derive(Debug)]
#[non_exhaustive]
pub struct PreviewAnswer {
    /// Newest first.
    pub commits: Vec<ReplayedCommit>,
    /// Whether the hook is set to stop a commit, and not to rewrite it.
    pub only_checks: bool,
    /// `None` if no commit had code that could be judged.
    pub verdict: Option<Verdict>,
    pub notices: Vec<Message>,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct ReplayedCommit {
    pub commit: String,
    pub subject: String,
    /// The files that a model looked at, by path.
    pub files: Vec<ReplayedFile>,
    /// Why there are none.
    pub skipped: Option<Skipped>,
    /// Whether `check` would have found anything, had the hook not run.
    pub fails_check: bool,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct ReplayedFile {
    pub path: RepoPath,
    /// The commit that its model was learned from. `None` for a borrowed model.
    pub learned_from: Option<String>,
    /// The lines that the commit wrote.
    pub lines: usize,
    /// The lines that the hook would have changed, displaced ones included.
    pub changed_lines: usize,
    /// The text as it was committed and as the hook would have it, if they differ.
    pub texts: Option<[Vec<u8>; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Skipped {
    /// It wrote no line in a file that is formatted. A clean merge writes none.
    NoCode,
    /// Too little code came before it.
    NoModel,
    /// Its files do not parse, or cannot be read.
    Unreadable,
    /// The clone lacks what came before it.
    CutOff,
}

impl ReplayedCommit {
    pub fn lines(&self) -> usize {
        self.files.iter().map(|file| file.lines).sum()
    }

    pub fn changed_lines(&self) -> usize {
        self.files.iter().map(|file| file.changed_lines).sum()
    }
}
