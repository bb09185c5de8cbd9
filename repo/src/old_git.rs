//! Makes up for what a git older than 2.38 does not know.

use std::env;
use std::path::Path;

use crate::Error;

/// Looks over where `git rev-parse` has found the repository that holds `dir`.
pub(crate) fn verify_place(dir: &Path, git_dir: &Path) -> Result<(), Error> {
    // It repeats an option that it does not know, in front of its answer.
    if git_dir.to_string_lossy().starts_with("--path-format") {
        return Err(Error::Git {
            command: "rev-parse".into(),
            message: "style needs git 2.31 or later".into(),
        });
    }
    // It ignores `safe.bareRepository`. No clone can hold a `.git`, but it can hold a folder that poses as one.
    let is_posing = env::var_os("GIT_DIR").is_none()
        && !git_dir.iter().any(|name| name == ".git")
        && crate::real_path(dir).is_ok_and(|dir| dir.starts_with(git_dir));
    match is_posing {
        true => Err(Error::NotARepository { dir: dir.into() }),
        false => Ok(()),
    }
}
