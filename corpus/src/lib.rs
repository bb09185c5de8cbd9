//! Which code to learn from, and the SQLite store that saves learning it twice.
//!
//! A model is a function of a commit and its history. The store is only a cache of that function: when it
//! is missing, damaged or unwritable, the same model comes out, more slowly.

mod archive;
mod cache;
mod excerpt;
mod export;
mod folder;
mod gather;
mod guide;
mod learner;
mod lookup;
mod notice;
mod paper;
mod passing;
mod samples;
mod seal;
mod selection;
mod source;
mod store;
mod training;

pub use archive::ArchiveError;
pub use cache::store_file;
pub use excerpt::excerpt;
pub use export::{Export, Part};
pub use folder::{files_in, folder_sources, learn_folder};
pub use learner::{Learner, Recall};
pub use lookup::Lookup;
pub use notice::Notice;
pub use paper::{paper_model_of_commit, paper_model_of_folder};
pub use passing::learn_in_passing;
pub use selection::{commit_sources, language_of, selection_key};
pub use source::{Source, samples_of};
pub use training::{Learned, OnProgress, Progress, combined_digest};

/// Why there is no corpus.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Repo(#[from] style_repo::Error),
    #[error("{} is not a folder", .0.display())]
    NotAFolder(std::path::PathBuf),
    #[error("{}: {cause}", path.display())]
    Io {
        path: std::path::PathBuf,
        cause: std::io::Error,
    },
    #[error(transparent)]
    Walk(#[from] ignore::Error),
}

impl Error {
    /// The way out, where there is one.
    pub fn hint(&self) -> Option<String> {
        match self {
            Self::Repo(error) => error.hint(),
            _ => None,
        }
    }
}
