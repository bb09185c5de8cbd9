//! What the hook has to tell, as data. The caller puts it into words.

use std::path::{Path, PathBuf};

use style_repo::RepoPath;

use crate::apply::Formatted;

/// How a run ends. Of two, the greater is the one to report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Passed,
    /// The commit must not be made.
    Failed,
    /// A file that was named could not be checked.
    Unchecked,
}

#[non_exhaustive]
pub enum Event<'a, E> {
    /// This operation, such as "a merge", has brought lines that are not the user's to format.
    LeftIncomingLines(&'static str),
    /// The findings that the formatter has just shown stop the commit.
    NotFixed(NotFixed<'a>),
    Formatted(&'a Formatted),
    /// The staged lines go in as they are, because of this error, or else of a panic.
    GaveUp(Option<E>),
    /// The run has failed, by this error or by findings, but saying so would make lint-staged drop unstaged
    /// edits.
    PassedToSaveEdits(Option<E>),
}

/// Why staged lines were only checked.
#[non_exhaustive]
pub enum NotFixed<'a> {
    /// The settings say so.
    OnlyChecks,
    /// This hook runner has put their file's unstaged edits aside, and could not put them back afterwards.
    Inside(&'static str),
    /// A run of this tool that is not ours has their file's unstaged edits, in this patch.
    EditsTaken { tool: &'static str, patch: &'a Path },
}

/// Why there is no telling what to look at.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ScopeError {
    #[error("{} lies outside this repository", .0.display())]
    Outside(PathBuf),
    #[error("{0}: there is no such file")]
    NoSuchFile(RepoPath),
    #[error("cannot tell which files the hook runner has chosen")]
    NoNames,
    #[error("cannot find `{0}` in this clone")]
    UnknownRevision(String),
    #[error("cannot find where {to} left {from}")]
    NoFork { from: String, to: String },
}

impl ScopeError {
    /// The way out, where there is one.
    pub fn hint(&self) -> Option<String> {
        let hint = match self {
            Self::NoNames => {
                "have it pass their names: `pass_filenames: true` for pre-commit and prek, \
                 `-- {staged_files}` for lefthook"
            }
            Self::NoFork { .. } => "if the clone is shallow, run `git fetch --unshallow`",
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
