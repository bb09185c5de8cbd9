//! What reads objects: git2, or plumbing where git2 cannot open the repository.

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::cat_file::CatFile;

pub(crate) enum Objects {
    Libgit2(Mutex<git2::Repository>),
    /// For reftable and SHA-256. There is a process for each kind of [`Answer`], which starts on first use.
    Plumbing([Mutex<Option<CatFile>>; 2]),
}

impl Objects {
    pub fn open(git_dir: &Path) -> Self {
        match git2::Repository::open(git_dir) {
            Ok(repository) => Self::Libgit2(Mutex::new(repository)),
            Err(error) => {
                tracing::debug!(%error, "git2 cannot open the repository; using plumbing");
                Self::Plumbing(Default::default())
            }
        }
    }
}

/// Reading leaves nothing half done, so a panic elsewhere is no reason to stop.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
