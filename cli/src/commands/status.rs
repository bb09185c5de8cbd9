//! `style status`

use std::path::Path;

use clap::Args;
use serde_json::json;
use style_daemon::{Daemon, ExamplesAnswer, LimitStatus, Running, StatusAnswer};
use style_repo::Repo;

use super::{Exit, daemon};
use crate::client;
use crate::terminal::{self, abbreviate, count, escape, row};

#[derive(Args)]
pub struct Arguments {
    /// Print one JSON object, for programs
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let origin = client::origin()?;
    let repo = Repo::discover(Path::new(&origin.dir))?;
    let has_hooks = style_hooks::is_installed(&repo)?;
    let daemon = Daemon::find().ok();
    let running = daemon.as_ref().and_then(Daemon::running);
    let answer = client::ask(|service| service.status(&origin))?;
    answer.notices.iter().for_each(terminal::notice);
    let limits = client::ask(|service| service.line_limits(&origin))?;
    let examples = client::ask(|service| service.examples(&origin))?;
    examples.notices.iter().for_each(terminal::notice);
    if arguments.json {
        let status = json!({
            "hooks": { "installed": has_hooks },
            "trunk": answer.trunk,
            "base": answer.base,
            "model": answer.model,
            "borrowed": answer.borrowed,
            "line_limits": limits,
            "examples": examples.habits,
            "daemon": { "running": running.is_some(), "pid": running.and_then(|found| found.pid) },
        });
        terminal::print(format_args!("{status:#}"))?;
    } else {
        row(
            "hooks",
            if has_hooks {
                "installed"
            } else {
                "not installed; run `style init`"
            },
        )?;
        print_model(&answer)?;
        (limits.iter()).try_for_each(|limit| print_limit(limit, &limits))?;
        print_examples(&examples)?;
        if let Some(daemon) = &daemon {
            print_daemon(daemon, running.as_ref(), &repo)?;
        }
    }
    Ok(Exit::Done)
}

/// Shows whether the daemon runs, and whether that is of use here.
pub fn print_daemon(daemon: &Daemon, running: Option<&Running>, repo: &Repo) -> anyhow::Result<()> {
    let state = daemon::describe(daemon, running);
    let watching = match daemon.watches(repo) {
        true => "is watched",
        false => "is not watched",
    };
    row(
        "daemon",
        format_args!("{state}; this repository {watching}"),
    )
}

/// Shows the choice of base, and what has been learned from it.
pub fn print_model(answer: &StatusAnswer) -> anyhow::Result<()> {
    if let (Some(trunk), Some(base)) = (&answer.trunk, &answer.base) {
        row(
            "base",
            format_args!("{} on {}", abbreviate(base), escape(trunk)),
        )?;
    }
    if let Some(cause) = &answer.no_base {
        row("base", format_args!("none: {}", escape(&cause.text)))?;
    }
    if let Some(file) = &answer.borrowed {
        let file = escape(file);
        row(
            "model",
            format_args!("borrowed from {file}, for the languages that it has"),
        )?;
        if answer.model.languages.is_empty() {
            return Ok(());
        }
    }
    let model = &answer.model;
    for language in &model.languages {
        let (files, commit) = (count(language.files, "file"), abbreviate(&language.commit));
        row(
            &language.language,
            format_args!("learned from {files} at {commit}"),
        )?;
        language
            .styles
            .iter()
            .try_for_each(|style| row("", escape(style)))?;
    }
    match (model.languages.is_empty(), model.current) {
        (true, true) => row("model", "none: there is too little code to learn from"),
        (true, false) => row(
            "model",
            "not learned yet; the next command that needs it will",
        ),
        (false, false) => row(
            "model",
            "older than the base; the next command that needs it will learn",
        ),
        (false, true) => Ok(()),
    }
}

fn print_limit(limit: &LimitStatus, all: &[LimitStatus]) -> anyhow::Result<()> {
    let has_others = (all.iter()).any(|it| it.language == limit.language && it != limit);
    let language = match has_others {
        true => format!("some {} files", limit.language),
        false => limit.language.clone(),
    };
    let mut text = match (limit.columns, &limit.source) {
        (Some(columns), Some(file)) => format!("{columns} columns for {language}, from {file}"),
        (Some(columns), None) => format!("{columns} columns for {language}, from the code"),
        (None, _) => format!("none for {language}, as the code does not plainly keep to one"),
    };
    if let Some((file, columns)) = &limit.ignored {
        text += &format!("; {file} asks for {columns}, which the code plainly ignores");
    }
    row("limit", escape(&text))
}

fn print_examples(examples: &ExamplesAnswer) -> anyhow::Result<()> {
    let changes = examples.habits.iter().flat_map(|habit| {
        let place = habit.example.as_ref()?;
        Some(format!("at {}:{}: {}", place.path, place.line, habit.text))
    });
    let conventions = examples.conventions.iter().map(|(convention, place)| {
        format!(
            "at {}:{}: another convention for `{}`",
            place.path,
            place.line,
            convention.name()
        )
    });
    let idle =
        (examples.idle.iter()).map(|path| format!("in {path}: nothing that changes a habit"));
    (changes.chain(conventions).chain(idle)).try_for_each(|text| row("shown", escape(&text)))
}
