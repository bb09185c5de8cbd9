//! Where a user's own files are, as opposed to a repository's.

use std::env;
use std::path::{self, PathBuf};

use etcetera::base_strategy::{Apple, BaseStrategy, choose_base_strategy};

/// Names one folder for all of them, in place of the platform's.
pub const HOME_VARIABLE: &str = "STYLE_HOME";

/// For the daemon's files.
pub fn state_folder() -> Option<PathBuf> {
    chosen_or(|| match cfg!(target_os = "macos") {
        true => Some(Apple::new().ok()?.data_dir()),
        // That is the local data, which does not follow the user to other machines.
        false if cfg!(windows) => native("LOCALAPPDATA", |folders| Some(folders.cache_dir())),
        false => native("XDG_STATE_HOME", |folders| folders.state_dir()),
    })
}

/// For the user's settings.
pub(crate) fn settings_folder() -> Option<PathBuf> {
    chosen_or(|| {
        let folder = match cfg!(target_os = "macos") {
            // Not its `config_dir`, which is for property lists.
            true => Some(Apple::new().ok()?.data_dir()),
            false => native("XDG_CONFIG_HOME", |folders| Some(folders.config_dir())),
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

/// etcetera gives up on a user who has no home, as in some containers, even if `variable` names the folder.
fn native(variable: &str, pick: fn(&dyn BaseStrategy) -> Option<PathBuf>) -> Option<PathBuf> {
    match choose_base_strategy() {
        Ok(folders) => pick(&folders),
        Err(_) => env::var_os(variable)
            .map(PathBuf::from)
            .filter(|it| it.is_absolute()),
    }
}
