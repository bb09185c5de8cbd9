use std::fmt;
use std::path::PathBuf;

/// Something about learning that the user should hear, though the job goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    ShortHistory,
    MissingBlobs(usize),
    NewerStore(PathBuf),
    UnusableStore { path: PathBuf, cause: String },
}

impl Notice {
    /// The way out.
    pub fn hint(&self) -> &'static str {
        match self {
            Self::ShortHistory => {
                "run `git fetch --unshallow`, or set `fetch-depth: 0` in the workflow"
            }
            Self::MissingBlobs(_) => "run `git fetch --refetch --no-filter` to learn from them too",
            Self::NewerStore(_) => "upgrade style, or delete that file",
            Self::UnusableStore { .. } => "free some space, or make the git directory writable",
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ShortHistory => {
                write!(
                    f,
                    "the clone is shallow, so a recent change of style may go unnoticed"
                )
            }
            Self::MissingBlobs(count) => {
                write!(
                    f,
                    "this partial clone lacks {count} of the files to learn from"
                )
            }
            Self::NewerStore(path) => write!(
                f,
                "{} comes from a newer version of style; it is left alone, and nothing is saved",
                path.display()
            ),
            Self::UnusableStore { path, cause } => {
                write!(
                    f,
                    "what is learned cannot be saved in {}: {cause}",
                    path.display()
                )
            }
        }
    }
}
