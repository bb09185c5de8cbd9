//! Uses the store as the cache that it is: no trouble with it ever fails a command.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::{Duration, Instant};
use std::{io, thread};

use sqlx::migrate::MigrateError;
use style_repo::Repo;
use tokio::runtime::{self, Runtime};

use crate::Notice;
use crate::store::Store;

/// Writers hold the store only to save a finished model, so a longer wait means that one is stuck.
const BUSY_PATIENCE: Duration = Duration::from_secs(10);

/// Between attempts on a busy store. It is when readers get past a writer that waits.
const BUSY_PAUSE: Duration = Duration::from_millis(60);

/// Where a repository's store is, if it has one.
pub fn store_file(repo: &Repo) -> PathBuf {
    Cache::of(repo).path()
}

/// A repository's store, opened on first use. Its methods block, so async code must call them from a
/// blocking task.
pub(crate) struct Cache {
    folder: PathBuf,
    open: Option<(Store, Runtime)>,
    /// Why the store has been given up on.
    trouble: Option<Notice>,
}

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("the store is from a newer version")]
    Newer,
    /// Starting afresh mends it.
    #[error("{0}")]
    Damaged(String),
    #[error("another process has it locked")]
    Busy,
    /// Read-only or full.
    #[error("{0}")]
    Unusable(String),
}

impl Cache {
    pub fn of(repo: &Repo) -> Self {
        Self {
            folder: repo.common_dir().join("style"),
            open: None,
            trouble: None,
        }
    }

    pub fn exists(&self) -> bool {
        self.path().exists()
    }

    pub fn trouble(&self) -> Option<&Notice> {
        self.trouble.as_ref()
    }

    /// Runs `action`, after rebuilding the store if it is damaged. `None` if there is no store to be had.
    pub fn with<T>(&mut self, action: impl AsyncFn(&mut Store) -> sqlx::Result<T>) -> Option<T> {
        if self.trouble.is_some() {
            return None;
        }
        let mut outcome = self.attempt(&action);
        if let Err(Fault::Damaged(cause)) = &outcome {
            tracing::info!(cause, "the store looks damaged");
            outcome = self.rebuild_for(&action);
        }
        let path = self.path();
        self.trouble = outcome.as_ref().err().map(|fault| match fault {
            Fault::Newer => Notice::NewerStore(path),
            _ => Notice::UnusableStore {
                path,
                cause: fault.to_string(),
            },
        });
        outcome.ok()
    }

    /// Waits for, and holds until dropped, a lock that the system releases however the process ends.
    /// `None` where there can be no lock, which costs only some repeated work.
    pub fn lock(&self, name: &str) -> Option<File> {
        let file = File::create(self.folder.join(name).with_extension("lock")).ok()?;
        file.lock().ok().map(|()| file)
    }

    fn path(&self) -> PathBuf {
        self.folder.join("store.sqlite")
    }

    fn attempt<T>(
        &mut self,
        action: &impl AsyncFn(&mut Store) -> sqlx::Result<T>,
    ) -> Result<T, Fault> {
        let start = Instant::now();
        loop {
            match self.attempt_once(action) {
                Err(Fault::Busy) if start.elapsed() < BUSY_PATIENCE => {
                    // Closing also ends a transaction that could not commit.
                    self.open = None;
                    thread::sleep(BUSY_PAUSE);
                }
                outcome => return outcome,
            }
        }
    }

    fn attempt_once<T>(
        &mut self,
        action: &impl AsyncFn(&mut Store) -> sqlx::Result<T>,
    ) -> Result<T, Fault> {
        let open = match self.open.take() {
            Some(open) => open,
            None => self.connect()?,
        };
        let (store, runtime) = self.open.insert(open);
        Ok(runtime.block_on(action(store))?)
    }

    fn connect(&self) -> Result<(Store, Runtime), Fault> {
        // Not its parents: a learner in the background must not bring back a deleted repository.
        match fs::create_dir(&self.folder) {
            Err(error) if !self.folder.is_dir() => return Err(error.into()),
            _ => {}
        }
        let runtime = runtime::Builder::new_current_thread()
            .enable_time()
            .build()?;
        let store = runtime.block_on(Store::open(&self.path(), || self.lock("open")))?;
        Ok((store, runtime))
    }

    /// Another process may have met the same damage, and be filling a new store by now. So the
    /// action is tried once more before anything is deleted, by one process at a time.
    fn rebuild_for<T>(
        &mut self,
        action: &impl AsyncFn(&mut Store) -> sqlx::Result<T>,
    ) -> Result<T, Fault> {
        self.open = None;
        let _lock = self.lock("rebuild");
        match self.attempt(action) {
            Err(Fault::Damaged(cause)) => {
                tracing::warn!(cause, "the store is damaged; starting a new one");
                self.discard()?;
                self.attempt(action)
            }
            outcome => outcome,
        }
    }

    fn discard(&mut self) -> Result<(), Fault> {
        self.open = None;
        let _lock = self.lock("open");
        for path in [self.path().with_extension("sqlite-journal"), self.path()] {
            match fs::remove_file(path) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
                _ => {}
            }
        }
        Ok(())
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Unusable(error.to_string())
    }
}

impl From<sqlx::Error> for Fault {
    fn from(error: sqlx::Error) -> Self {
        /// SQLITE_ERROR (such as a missing table), SQLITE_CORRUPT, SQLITE_CONSTRAINT and SQLITE_NOTADB.
        const DAMAGE: [u32; 4] = [1, 11, 19, 26];
        /// SQLITE_IOERR_SHORT_READ: the file ends within its last page.
        const SHORT_READ: u32 = 522;
        const BUSY: u32 = 5;
        match &error {
            sqlx::Error::Database(cause) => {
                let code = cause.code().and_then(|code| code.parse::<u32>().ok());
                let message = cause.message().to_owned();
                // The low byte of an extended code is its kind.
                match code.map(|code| code & 0xff) {
                    Some(BUSY) => Self::Busy,
                    Some(kind) if DAMAGE.contains(&kind) || code == Some(SHORT_READ) => {
                        Self::Damaged(message)
                    }
                    _ => Self::Unusable(message),
                }
            }
            sqlx::Error::ColumnDecode { .. } => Self::Damaged(error.to_string()),
            _ => Self::Unusable(error.to_string()),
        }
    }
}

impl From<MigrateError> for Fault {
    fn from(error: MigrateError) -> Self {
        match error {
            MigrateError::VersionMissing(_) => Self::Newer,
            MigrateError::Execute(cause) | MigrateError::ExecuteMigration(cause, _) => cause.into(),
            _ => Self::Damaged(error.to_string()),
        }
    }
}
