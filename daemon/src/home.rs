//! The user's own files: the watch list, the socket, the log and the locks.

use std::fs::{File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{io, thread};

use style_service::Message;
use style_service::backend::{HOME_VARIABLE, cannot, state_folder};

use crate::platform;

/// The folder that holds them. Nothing is created until something is written.
#[derive(Clone, Debug)]
pub struct Home {
    folder: PathBuf,
}

impl Home {
    pub fn find() -> Result<Self, Message> {
        state_folder().map(|folder| Self { folder }).ok_or_else(|| {
            Message::new("cannot find a home for the daemon's files")
                .with_hint(format!("set {HOME_VARIABLE} to a folder of your own"))
        })
    }

    pub fn log(&self) -> PathBuf {
        self.folder.join("daemon.log")
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(crate) fn watch_list(&self) -> PathBuf {
        self.folder.join("watched.json")
    }

    /// Exists from `daemon stop` until `daemon start` or `init`.
    pub(crate) fn stop_mark(&self) -> PathBuf {
        self.folder.join("stopped")
    }

    pub(crate) fn socket(&self) -> PathBuf {
        self.private().join("socket")
    }

    /// The lock that a daemon holds for as long as it lives.
    pub(crate) fn daemon_lock(&self) -> PathBuf {
        self.private().join("daemon.lock")
    }

    pub(crate) fn watch_list_lock(&self) -> PathBuf {
        self.private().join("watched.lock")
    }

    pub(crate) fn create(&self) -> Result<(), Message> {
        let private = self.private();
        platform::create_private_folder(&private).map_err(|cause| {
            cannot("use", &private, cause)
                .with_hint(format!("set {HOME_VARIABLE} to a folder of your own"))
        })
    }

    /// A folder of its own, because the user may have chosen a home that others can read.
    fn private(&self) -> PathBuf {
        self.folder.join("run")
    }
}

/// Takes a lock that the system releases however its holder ends. `None` if another process still holds it
/// after `patience`.
pub(crate) fn lock(path: &Path, patience: Duration) -> io::Result<Option<File>> {
    let file = open_lock(path)?;
    let outcome = poll(patience, || match file.try_lock() {
        Ok(()) => Some(Ok(())),
        Err(TryLockError::WouldBlock) => None,
        Err(TryLockError::Error(cause)) => Some(Err(cause)),
    });
    Ok(outcome.transpose()?.map(|()| file))
}

/// Without truncating it, which counts as a write that another's lock may forbid.
pub(crate) fn open_lock(path: &Path) -> io::Result<File> {
    (File::options().write(true).create(true).truncate(false)).open(path)
}

/// Tries at least once, and then until there is a result or `patience` is used up.
pub(crate) fn poll<T>(patience: Duration, mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        let result = attempt();
        if result.is_some() || start.elapsed() >= patience {
            return result;
        }
        thread::sleep(Duration::from_millis(10));
    }
}
