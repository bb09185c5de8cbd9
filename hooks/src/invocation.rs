//! Who has asked for the staged lines to be formatted, and what they really want looked at.

use std::env;
use std::ffi::OsString;

use crate::runner::{Ancestry, Runner, Tool};

/// What a hook runner was told to work on.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    Staged,
    AllFiles,
    /// Empty if they were chosen in a way that only the runner can follow, such as by a pattern.
    Files(Vec<OsString>),
    /// What `to` has changed since it left `from`.
    Range {
        from: String,
        to: String,
    },
}

/// How this process came to run.
pub struct Invocation {
    pub(crate) ancestry: Ancestry,
}

impl Invocation {
    pub fn of_this_process() -> Self {
        Self {
            ancestry: Ancestry::of_this_process(),
        }
    }

    /// Whether a hook script or a hook runner started it, with or without a commit.
    pub fn is_hook(&self) -> bool {
        !self.ancestry.runners.is_empty() || is_inside_pre_commit()
    }

    pub fn scope(&self) -> Scope {
        let range = || {
            Some(Scope::Range {
                from: env::var("PRE_COMMIT_FROM_REF").ok()?,
                to: env::var("PRE_COMMIT_TO_REF").ok()?,
            })
        };
        let told = self.ancestry.runners.iter().find_map(scope_of);
        told.or_else(range).unwrap_or(Scope::Staged)
    }
}

/// Prek sets the same variable.
pub(crate) fn is_inside_pre_commit() -> bool {
    env::var_os("PRE_COMMIT").is_some()
}

fn scope_of(runner: &Runner) -> Option<Scope> {
    let has = |flags: &[&str]| flags.iter().any(|flag| runner.values(flag).is_some());
    let files = |flag| runner.values(flag).map(Scope::Files);
    let unknown = |flags| has(flags).then(|| Scope::Files(Vec::new()));
    match runner.tool {
        Tool::PreCommit if has(&["--all-files", "--all", "-a", "-av", "-va"]) => {
            Some(Scope::AllFiles)
        }
        Tool::PreCommit => {
            unknown(&["--directory", "-d", "--glob", "--files0-from"]).or_else(|| files("--files"))
        }
        Tool::Lefthook if has(&["--all-files"]) => Some(Scope::AllFiles),
        Tool::Lefthook => unknown(&["--files-from-stdin"]).or_else(|| files("--file")),
        Tool::LintStaged => range_of(runner.values("--diff")?.first()?.to_str()?),
    }
}

/// Reads the revisions as `git diff` takes them: `A...B`, `A..B` or `A B`. A lone one stands for no range
/// of commits, and leaves only the names to go by.
fn range_of(revisions: &str) -> Option<Scope> {
    let split = |between| revisions.trim().split_once(between);
    let (from, to) = ["...", "..", " "].into_iter().find_map(split)?;
    let [from, to] = [from, to].map(|end| match end.trim() {
        "" => "HEAD".to_owned(),
        end => end.to_owned(),
    });
    Some(Scope::Range { from, to })
}
