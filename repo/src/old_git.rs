//! Makes up for what a git older than 2.38 does not know.

use std::env;
use std::path::Path;

use crate::Error;

/// Looks over what a command has printed. `git rev-parse` repeats an option that it does not know, in front of
/// its answer.
pub(crate) fn verify_answer(subcommand: &str, answer: &[u8]) -> Result<(), Error> {
    match subcommand == "rev-parse" && answer.starts_with(b"--path-format") {
        true => Err(Error::Git {
            command: subcommand.into(),
            message: "style needs git 2.31 or later".into(),
        }),
        false => Ok(()),
    }
}

/// Looks over where `git rev-parse` has found the repository that holds `dir`.
pub(crate) fn verify_place(dir: &Path, git_dir: &Path) -> Result<(), Error> {
    // It ignores `safe.bareRepository`. No clone can hold a `.git`, but it can hold a folder that poses as one.
    let is_posing = env::var_os("GIT_DIR").is_none()
        && !git_dir.iter().any(|name| name == ".git")
        && crate::real_path(dir).is_ok_and(|dir| dir.starts_with(git_dir));
    match is_posing {
        true => Err(Error::NotARepository { dir: dir.into() }),
        false => Ok(()),
    }
}
