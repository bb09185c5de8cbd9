//! `style format --staged`, and `style hook`, through which the installed scripts reach it.
//!
//! A formatter must not stand between people and their commits: whatever goes wrong here is a warning.

use std::env;
use std::ffi::OsString;
use std::panic::{self, AssertUnwindSafe};

use anstyle::AnsiColor;
use clap::Args;
use style_daemon::{
    Coverage, FormatAnswer, FormatRequest, Message, Mode, Origin, Outcome, Target, Text, same_code,
};
use style_hooks::{Formatted, Hook, SKIP_VARIABLE, StagedFile};
use style_repo::{HookMode, RepoPath};

use super::Exit;
use crate::report;
use crate::terminal::{self, count, escape};
use crate::{client, explain, files};

/// More files than this are counted, not named, so that the message stays one line.
const MOST_NAMES: usize = 3;

#[derive(Args)]
pub struct Arguments {
    name: String,

    /// What git passed to the hook
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    from_git: Vec<OsString>,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let exit = match Hook::from_name(&arguments.name) {
        Some(Hook::PreCommit) => format_staged(client::origin()?, Mode::Conform),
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

/// Git sets this for a commit's hooks.
fn is_commit() -> bool {
    env::var_os("GIT_INDEX_FILE").is_some()
}

/// Gives [`Exit::Found`] if the commit must not be made, and otherwise [`Exit::Done`].
pub fn format_staged(origin: Origin, mode: Mode) -> Exit {
    if env::var_os(SKIP_VARIABLE).is_some_and(|value| value == "1") {
        return Exit::Done;
    }
    let trouble = match panic::catch_unwind(AssertUnwindSafe(|| attempt(&origin, mode))) {
        Ok(Ok(exit)) => return exit,
        Ok(Err(error)) => explain(&error),
        Err(_) => Message::new("it has a bug"),
    };
    let text = format!("style could not format the staged lines: {}", trouble.text);
    warn(&Message { text, ..trouble });
    Exit::Done
}

fn attempt(origin: &Origin, mode: Mode) -> anyhow::Result<Exit> {
    let repo = origin.repo()?;
    let origin = &Origin {
        place: Some(repo.place().clone()),
        ..origin.clone()
    };
    if let Some(operation) = style_hooks::operation_under_way(&repo) {
        terminal::say(format_args!(
            "style: {operation} is under way, so nothing was formatted"
        ));
        return Ok(Exit::Done);
    }
    if let Some(tool) = style_hooks::hider_of_unstaged_edits(&repo) {
        return check(
            origin,
            &format!("style cannot safely fix them from inside {tool}"),
        );
    }
    let coverage = Coverage::of(Some(&repo))?;
    // Run by hand, the command is how findings get fixed.
    if is_commit() && coverage.settings.hook == HookMode::Check {
        return check(origin, "the hook is set only to check");
    }
    let formatted = style_hooks::format_staged(
        &repo,
        |path| coverage.covers(path),
        |staged| format(origin, mode, staged),
        &same_code,
    )?;
    Ok(summarize(&formatted))
}

fn check(origin: &Origin, why_not_fixed: &str) -> anyhow::Result<Exit> {
    let answer = ask(origin, Target::Staged, Mode::Check)?;
    report_trouble(&answer);
    if files::changed(&answer).next().is_none() {
        return Ok(Exit::Done);
    }
    report::print_snippets(&answer)?;
    let message = Message::new(format!(
        "staged lines do not fit the house style, and {why_not_fixed}"
    ));
    terminal::error(&message.with_hint("run `style format --staged`, and commit again"));
    Ok(Exit::Found)
}

fn format(
    origin: &Origin,
    mode: Mode,
    staged: &[StagedFile],
) -> anyhow::Result<Vec<Option<Vec<u8>>>> {
    let text = |file: &StagedFile| Text {
        path: file.path.clone(),
        source: file.content.clone(),
        lines: file.lines.clone(),
    };
    let answer = ask(
        origin,
        Target::Texts(staged.iter().map(text).collect()),
        mode,
    )?;
    report_trouble(&answer);
    let new_text = |outcome| match outcome {
        Outcome::Changed { new, .. } => Some(new),
        _ => None,
    };
    Ok(answer
        .files
        .into_iter()
        .map(|file| new_text(file.outcome))
        .collect())
}

fn ask(origin: &Origin, target: Target, mode: Mode) -> Result<FormatAnswer, Message> {
    let request = FormatRequest {
        origin: origin.clone(),
        target,
        mode,
    };
    client::ask_for(is_commit(), |service| match mode {
        Mode::Check => service.format(request),
        _ => service.rewrite(request),
    })
}

fn report_trouble(answer: &FormatAnswer) {
    for notice in &answer.notices {
        terminal::say(format_args!("style: {}", escape(&notice.text)));
    }
    for refusal in answer.files.iter().filter_map(files::refusal) {
        warn(&Message::new(format!(
            "style did not format {}",
            refusal.text
        )));
    }
}

fn summarize(formatted: &Formatted) -> Exit {
    for (path, cause) in &formatted.skipped {
        warn(&Message::new(format!(
            "style did not format {path}: {cause}"
        )));
    }
    for (path, cause) in &formatted.index_only {
        warn(&Message::new(format!(
            "{path} is formatted as staged, but not in the work tree: {cause}"
        )));
    }
    if !formatted.files.is_empty() {
        let names = name_or_count(&formatted.files);
        terminal::say(format_args!(
            "style: formatted {names}; `style undo` takes it back"
        ));
    }
    if formatted.nothing_left {
        let message = Message::new(
            "only layout was changed, and formatting put it back: nothing is left to commit",
        );
        let hint =
            format!("to commit it as typed, run `style undo`, and commit with {SKIP_VARIABLE}=1");
        terminal::error(&message.with_hint(hint));
        return Exit::Found;
    }
    Exit::Done
}

/// The names of a few files, ready for a terminal, or the number of many.
pub fn name_or_count(paths: &[RepoPath]) -> String {
    if paths.len() > MOST_NAMES {
        return count(paths.len(), "file");
    }
    let names: Vec<_> = paths.iter().map(RepoPath::to_string_lossy).collect();
    escape(&names.join(", "))
}

fn warn(message: &Message) {
    terminal::labelled("warning", AnsiColor::Yellow, message);
}
