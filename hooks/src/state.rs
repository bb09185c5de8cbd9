//! What `style init` leaves in a repository besides the hooks.

use std::{fs, io};

use style_repo::Repo;

use crate::Error;

/// In the repository's own git configuration. `false` means that no daemon may be started for it.
const DAEMON_KEY: &str = "style.daemon";

/// Records whether a daemon may be started for this repository. The default, yes, leaves no trace.
pub fn allow_daemon(repo: &Repo, is_allowed: bool) -> Result<(), Error> {
    let config = || repo.git("config").arg("--local");
    if !is_allowed {
        config()
            .args(["--replace-all", DAEMON_KEY, "false"])
            .run()?;
    } else if config().args(["--get", DAEMON_KEY]).query()?.is_some() {
        config().args(["--unset-all", DAEMON_KEY]).run()?;
    }
    Ok(())
}

/// Removes the choice about the daemon and the store, and says whether there was a store.
///
/// Undo records stay: they cannot be derived again, and an unwanted rewrite is a likely reason to leave.
pub fn remove_state(repo: &Repo) -> Result<bool, Error> {
    allow_daemon(repo, true)?;
    let store = repo.common_dir().join("style");
    match fs::remove_dir_all(&store) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
        Err(cause) => Err(Error::Io { path: store, cause }),
    }
}
