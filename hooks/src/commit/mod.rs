//! What a commit does: whether to run at all, whether to fix or only to check, and whether git may go on.
//!
//! A formatter must not stand between people and their commits: whatever goes wrong with the staged lines
//! is a warning. But files or a range that a runner was told to check never pass unchecked.

mod event;
mod formatter;
mod named;
mod names;
mod staged;

use std::env;
use std::ffi::OsString;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use style_repo::Repo;

pub use event::{Event, NotFixed, ScopeError, Verdict};
pub use formatter::{Formatter, Named};

use crate::hidden::Hidden;
use crate::invocation::{Invocation, Scope};
use crate::script::SKIP_VARIABLE;
use staged::Run;

/// One call of the pre-commit hook, or of the command that stands in for it.
pub struct PreCommit<'a> {
    dir: &'a Path,
    names: &'a [OsString],
    is_commit: bool,
}

impl<'a> PreCommit<'a> {
    /// By the script that [`install`](crate::install) wrote, in the folder `dir`.
    pub fn by_git(dir: &'a Path) -> Self {
        Self {
            dir,
            names: &[],
            is_commit: true,
        }
    }

    /// By a hook runner, or by hand. `names` are files and folders, and may be relative to `dir`.
    pub fn by_command(dir: &'a Path, names: &'a [OsString]) -> Self {
        // Git sets this for a commit's hooks. JGit does not.
        let is_commit = env::var_os("GIT_INDEX_FILE").is_some();
        Self {
            dir,
            names,
            is_commit,
        }
    }

    /// Whether git is waiting for the verdict.
    pub fn is_commit(&self) -> bool {
        self.is_commit
    }

    /// Formats what is staged, or checks what a hook runner has chosen in its place. `formatter` is called
    /// only if there is a repository, and `tell` hears all that the user should.
    pub fn run<F: Formatter>(
        &self,
        formatter: impl Fn(&Repo) -> Result<F, F::Error>,
        tell: impl Fn(Event<F::Error>),
    ) -> Result<Verdict, F::Error> {
        if env::var_os(SKIP_VARIABLE).is_some_and(|value| value == "1") {
            return Ok(Verdict::Passed);
        }
        let invocation = Invocation::of_this_process();
        let open = || -> Result<_, F::Error> {
            let repo = Repo::discover(self.dir)?;
            Ok((formatter(&repo)?, repo))
        };
        let outcome = match invocation.scope() {
            Scope::Staged => {
                let attempt = || {
                    let (formatter, repo) = &open()?;
                    let run = Run {
                        repo,
                        formatter,
                        invocation: &invocation,
                        is_commit: self.is_commit,
                        tell: &tell,
                    };
                    run.attempt(self.dir, self.names)
                };
                forgiving(attempt, self.is_commit || self.names.is_empty(), &tell)
            }
            scope => open().and_then(|(formatter, repo)| {
                named::check(&repo, &formatter, scope, self.dir, self.names)
            }),
        };
        let would_lose_work = || {
            let hidden = Repo::discover(self.dir).map(|repo| Hidden::find(&repo, &invocation));
            hidden.iter().flatten().any(|it| it.is_lost_on_failure)
        };
        if matches!(outcome, Ok(Verdict::Passed)) || !would_lose_work() {
            return outcome;
        }
        tell(Event::PassedToSaveEdits(outcome.err()));
        Ok(Verdict::Passed)
    }
}

/// Turns a bug into a warning, and any other trouble too if `is_lenient`.
fn forgiving<E>(
    attempt: impl FnOnce() -> Result<Verdict, E>,
    is_lenient: bool,
    tell: impl Fn(Event<E>),
) -> Result<Verdict, E> {
    let trouble = match panic::catch_unwind(AssertUnwindSafe(attempt)) {
        Ok(Ok(verdict)) => return Ok(verdict),
        Ok(Err(error)) if !is_lenient => return Err(error),
        Ok(Err(error)) => Some(error),
        Err(_) => None,
    };
    tell(Event::GaveUp(trouble));
    Ok(Verdict::Passed)
}
