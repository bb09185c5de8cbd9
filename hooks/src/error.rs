use std::io;
use std::path::{Path, PathBuf};

/// Why a whole job could not be done.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Repo(#[from] style_repo::Error),
    #[error("{}: {cause}", path.display())]
    Io { path: PathBuf, cause: io::Error },
    #[error("nothing was changed, because the undo record {} cannot be written: {cause}", path.display())]
    CannotRecord { path: PathBuf, cause: io::Error },
    #[error("the undo record {} is damaged", .0.display())]
    DamagedRecord(PathBuf),
    #[error("the undo record {} comes from a newer version of style", .0.display())]
    NewerRecord(PathBuf),
}

impl Error {
    /// The way out, where there is one.
    pub fn hint(&self) -> Option<String> {
        let hint = match self {
            Self::Repo(error) => return error.hint(),
            Self::CannotRecord { .. } => "free some space, or make the git directory writable",
            Self::NewerRecord(_) => "run `style undo` with the version that made the rewrite",
            Self::Io { .. } | Self::DamagedRecord(_) => return None,
        };
        Some(hint.to_owned())
    }

    /// For `map_err`: names the path that an operation failed on.
    pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io {
            path: path.to_owned(),
            cause,
        }
    }
}

/// Why one file was left as it is. The caller names the file.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("it changed while style was at work")]
    Changed,
    #[error("it has been edited since the rewrite")]
    EditedSince,
    #[error("it has been deleted or moved since the rewrite")]
    DeletedSince,
    #[error("what is staged for it has changed since")]
    StagedSince,
    #[error("its unstaged edits do not parse, or the same changes would mean something else there")]
    UnstagedEdits,
    #[error("it cannot be written back in its encoding")]
    Encoding,
    #[error("the file is larger than the limit of {} MB", style_repo::MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error("its committed version is larger than the limit of {} MB", style_repo::MAX_FILE_BYTES >> 20)]
    WasTooLarge,
    #[error("it is read-only")]
    ReadOnly,
    #[error("it is a symbolic link, or some other thing that is not a plain file")]
    NotAFile,
    #[error("it lies outside the work tree, or behind a symbolic link that leads out of it")]
    Outside,
    #[error(transparent)]
    Repo(#[from] style_repo::Error),
    #[error(transparent)]
    Io(#[from] io::Error),
}
