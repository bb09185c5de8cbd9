//! Where a user's own files are, as opposed to a repository's.

use std::env;
use std::path::{self, PathBuf};

/// Names one folder for all of them, in place of the platform's.
pub const HOME_VARIABLE: &str = "STYLE_HOME";

/// For the daemon's files. `None` on a platform that has no daemon.
pub fn state_folder() -> Option<PathBuf> {
    chosen_or(|| user_folder("XDG_STATE_HOME", ".local/state").filter(|_| cfg!(unix)))
}

/// For the user's settings.
pub(crate) fn settings_folder() -> Option<PathBuf> {
    chosen_or(|| {
        let folder = match cfg!(unix) {
            true => user_folder("XDG_CONFIG_HOME", ".config"),
            false => env::var_os("APPDATA").map(PathBuf::from),
        };
        folder.filter(|folder| folder.is_absolute())
    })
}

fn chosen_or(default: impl FnOnce() -> Option<PathBuf>) -> Option<PathBuf> {
    match env::var_os(HOME_VARIABLE).filter(|folder| !folder.is_empty()) {
        Some(folder) => path::absolute(folder).ok(),
        None => default().map(|folder| folder.join("style")),
    }
}

fn user_folder(variable: &str, default: &str) -> Option<PathBuf> {
    if cfg!(target_os = "macos") {
        return Some(env::home_dir()?.join("Library/Application Support"));
    }
    let chosen = env::var_os(variable).map(PathBuf::from);
    chosen
        .filter(|folder| folder.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(default)))
}
