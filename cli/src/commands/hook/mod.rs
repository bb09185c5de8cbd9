//! `style format --staged`, and `style hook`, through which the installed scripts reach it.
//!
//! A formatter must not stand between people and their commits: whatever goes wrong with the staged lines
//! is a warning. But files or a range that a runner was told to check never pass unchecked.

mod named;
mod names;
mod staged;
mod summary;

use std::env;
use std::ffi::OsString;
use std::panic::{self, AssertUnwindSafe};

use clap::Args;
use style_daemon::{Message, Mode, Origin};
use style_hooks::{Hidden, Hook, Invocation, SKIP_VARIABLE, Scope};

use super::Exit;
use crate::{client, explain};
use staged::Run;
pub use summary::name_or_count;

#[derive(Args)]
pub struct Arguments {
    name: String,

    /// What git passed to the hook
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    from_git: Vec<OsString>,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let exit = match Hook::from_name(&arguments.name) {
        Some(Hook::PreCommit) => respond(client::origin()?, Mode::Conform, &[], true)?,
        Some(Hook::PostCommit | Hook::PostMerge | Hook::PostRewrite) => learn_later(),
        // Another release installed it.
        None => Exit::Done,
    };
    Ok(if exit == Exit::Found {
        Exit::StopGit
    } else {
        exit
    })
}

/// Says nothing: git's work is done, and the next commit or check meets any trouble again and reports it.
fn learn_later() -> Exit {
    let outcome = client::origin()
        .and_then(|origin| Ok(client::ask(|service| service.learn_later(&origin))?));
    if let Err(error) = outcome {
        tracing::warn!("{error:#}");
    }
    Exit::Done
}

/// `style format --staged NAMES`
pub fn format_staged(origin: Origin, mode: Mode, names: &[OsString]) -> anyhow::Result<Exit> {
    // Git sets this for a commit's hooks. JGit does not.
    let is_commit = env::var_os("GIT_INDEX_FILE").is_some();
    respond(origin, mode, names, is_commit)
}

/// Gives [`Exit::Found`] if the commit must not be made.
fn respond(
    origin: Origin,
    mode: Mode,
    names: &[OsString],
    is_commit: bool,
) -> anyhow::Result<Exit> {
    if env::var_os(SKIP_VARIABLE).is_some_and(|value| value == "1") {
        return Ok(Exit::Done);
    }
    let invocation = Invocation::of_this_process();
    let outcome = match invocation.scope() {
        Scope::Staged => {
            let attempt = || Run::new(&origin, mode, &invocation, is_commit)?.attempt(names);
            forgiving(attempt, is_commit || names.is_empty())
        }
        scope => named::check(&origin, scope, names),
    };
    let would_lose_work = || {
        let hidden = origin.repo().map(|repo| Hidden::find(&repo, &invocation));
        hidden.iter().flatten().any(|it| it.is_lost_on_failure)
    };
    if matches!(outcome, Ok(Exit::Done)) || !would_lose_work() {
        return outcome;
    }
    if let Err(error) = outcome {
        summary::warn(&explain(&error));
    }
    let text =
        "going on all the same: with these flags, a failure makes lint-staged drop unstaged edits";
    summary::warn(&Message::new(text));
    Ok(Exit::Done)
}

/// Turns a bug into a warning, and any other trouble too if `is_lenient`.
fn forgiving(
    attempt: impl FnOnce() -> anyhow::Result<Exit>,
    is_lenient: bool,
) -> anyhow::Result<Exit> {
    let trouble = match panic::catch_unwind(AssertUnwindSafe(attempt)) {
        Ok(Ok(exit)) => return Ok(exit),
        Ok(Err(error)) if !is_lenient => return Err(error),
        Ok(Err(error)) => explain(&error),
        Err(_) => Message::new("it has a bug"),
    };
    let text = format!("style could not format the staged lines: {}", trouble.text);
    summary::warn(&Message { text, ..trouble });
    Ok(Exit::Done)
}
