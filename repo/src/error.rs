use std::io;
use std::path::PathBuf;

use crate::{NoBase, ObjectId, SETTINGS_FILE, settings};

/// Why a repository could not answer.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{} is not inside the work tree of a git repository", dir.display())]
    NotARepository { dir: PathBuf },
    #[error("git does not trust the repository at {}: another user owns it", dir.display())]
    Untrusted { dir: PathBuf },
    #[error("cannot run git: {0}")]
    Spawn(io::Error),
    #[error("`git {command}` failed: {message}")]
    Git { command: String, message: String },
    #[error("cannot understand what `git {0}` printed")]
    Malformed(&'static str),
    #[error("cannot read the repository: {}", .0.message())]
    Libgit2(#[from] git2::Error),
    #[error("this clone lacks the object {0}")]
    MissingObject(ObjectId),
    #[error("{}: {cause}", path.display())]
    Io { path: PathBuf, cause: io::Error },
    #[error(transparent)]
    NoBase(#[from] NoBase),
    #[error("{place}: {reason}")]
    Settings { place: String, reason: String },
    #[error("{SETTINGS_FILE}: unknown key `{key}`")]
    UnknownSetting {
        key: String,
        nearest: Option<&'static str>,
    },
}

impl Error {
    /// The way out, where there is one.
    pub fn hint(&self) -> Option<String> {
        let hint = match self {
            Self::NotARepository { .. } => "run this inside a repository",
            Self::Untrusted { dir } => {
                let top = dir.ancestors().find(|top| top.join(".git").exists());
                let top = top.unwrap_or(dir).to_string_lossy().replace('\'', r"'\''");
                return Some(format!(
                    "if you trust it, run `git config --global --add safe.directory '{top}'`"
                ));
            }
            Self::Spawn(_) => "install git, and put it on the PATH",
            Self::MissingObject(_) => {
                "run `git fetch --refetch --no-filter` to complete a partial clone; before git 2.36, clone again without `--filter`"
            }
            Self::NoBase(cause) => return Some(cause.hint(None)),
            Self::UnknownSetting { nearest, .. } => return Some(settings::suggest(*nearest)),
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
