//! The exit statuses.

use std::process::ExitCode;

/// How a command ends. Of two, the greater is the one to report.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Done = 0,
    /// `check` found something.
    Found = 1,
    /// The job, or part of it, could not be done.
    Trouble = 2,
    /// Tells an installed hook script to stop git.
    StopGit = style_hooks::STOP_STATUS as isize,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}
