//! Uses the store as the cache that it is: no trouble with it ever fails a command.

use std::fs::{self, File};
use std::io;
use std::path::PathBuf;

use sqlx::migrate::MigrateError;
use style_repo::Repo;
use tokio::runtime::{self, Runtime};

use crate::Notice;
use crate::store::Store;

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
    /// Read-only, full or busy.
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
            tracing::warn!(cause, "the store is damaged; starting a new one");
            outcome = self.discard().and_then(|()| self.attempt(&action));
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
        let open = match self.open.take() {
            Some(open) => open,
            None => self.connect()?,
        };
        let (store, runtime) = self.open.insert(open);
        Ok(runtime.block_on(action(store))?)
    }

    fn connect(&self) -> Result<(Store, Runtime), Fault> {
        fs::create_dir_all(&self.folder)?;
        let runtime = runtime::Builder::new_current_thread()
            .enable_time()
            .build()?;
        // sqlx does not lock an SQLite database while it migrates it.
        let _lock = self.lock("open");
        Ok((runtime.block_on(Store::open(&self.path()))?, runtime))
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
        match &error {
            sqlx::Error::Database(cause) => {
                // The low byte of an extended code is its kind.
                let kind = cause
                    .code()
                    .and_then(|code| code.parse::<u32>().ok())
                    .map(|code| code & 0xff);
                let is_damage = kind.is_some_and(|kind| DAMAGE.contains(&kind));
                let fault = if is_damage {
                    Self::Damaged
                } else {
                    Self::Unusable
                };
                fault(cause.message().to_owned())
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
