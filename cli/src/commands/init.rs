//! `style init`

use std::env;
use std::ffi::OsStr;
use std::path::Path;

use anyhow::Context;
use clap::Args;
use style_daemon::Daemon;
use style_hooks::{Hook, Installed, Manager};
use style_repo::Repo;

use super::next_steps::NextSteps;
use super::{Exit, status, watch};
use crate::failure::explain;
use crate::files::show;
use crate::{client, guide, terminal};

#[derive(Args)]
pub struct Arguments {
    /// Never start a daemon for this repository
    #[arg(long)]
    no_daemon: bool,
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let origin = client::origin()?;
    let repo = Repo::discover(Path::new(&origin.dir))?;
    let binary = env::current_exe().context("cannot find where this program is")?;
    // Windows may give a form that no shell knows.
    let binary = match cfg!(windows) {
        true => style_repo::real_path(&binary).unwrap_or(binary),
        false => binary,
    };
    let mut next = NextSteps::default();
    for (hook, installed) in style_hooks::install(&repo, &binary)? {
        next.note(&installed);
        terminal::print(describe(&repo, hook, &installed))?;
        if let (Installed::Script { .. }, Some((manager, file))) =
            (installed, style_hooks::manager_to_come(&repo))
        {
            let tool = format!("{manager:?}").to_lowercase();
            terminal::print(format_args!(
                "Installing {tool}'s hooks will put it aside. To go on formatting commits then, {}",
                addition(&repo, hook, manager, &file)
            ))?;
        }
    }
    style_hooks::retrain_from_hook(&repo, arguments.no_daemon.then_some(&binary))?;
    style_hooks::allow_daemon(&repo, !arguments.no_daemon)?;

    let answer = client::ask(|service| service.learn(&origin))?;
    answer.notices.iter().for_each(terminal::notice);
    status::print_model(&answer)?;

    // The hooks work without a daemon, so trouble with it is only a notice.
    let outcome = if arguments.no_daemon {
        watch::forget(&repo)
    } else if origin.ci.is_none() {
        start_daemon(&repo)
    } else {
        Ok(())
    };
    if let Err(trouble) = outcome {
        terminal::notice(&explain(&trouble));
    }
    guide::print_opening(&client::ask(|service| service.guide(&origin))?)?;
    next.print(&repo)?;
    Ok(Exit::Done)
}

fn start_daemon(repo: &Repo) -> anyhow::Result<()> {
    let daemon = Daemon::find()?;
    daemon.watch(repo)?;
    status::print_daemon(&daemon, Some(&daemon.start()?), repo)
}

fn describe(repo: &Repo, hook: Hook, installed: &Installed) -> String {
    let name = hook.name();
    match installed {
        Installed::Script { kept: None } => format!("Installed the {name} hook."),
        Installed::Script { kept: Some(kept) } => {
            format!(
                "Installed the {name} hook. Your own still runs after it, from {}.",
                show(repo, kept)
            )
        }
        Installed::AlreadyCalled { file } => format!("{} already runs style.", show(repo, file)),
        Installed::LineNeeded { manager, file } => format!(
            "The {name} hook is not style's to write. To format commits, {}",
            addition(repo, hook, *manager, file)
        ),
    }
}

/// Says what to add to a manager's `file`. A teammate who lacks `style` gets the shell's complaint and its
/// status of 127, and can still commit.
fn addition(repo: &Repo, hook: Hook, manager: Manager, file: &Path) -> String {
    let binary = env::current_exe().unwrap_or_default();
    let path = style_hooks::commands_folder(repo, &binary).map(|it| format!("PATH=$PATH:{it} "));
    let (name, command) = (hook.name(), path.unwrap_or_default() + hook.command());
    let run = format!("{command} -- {{staged_files}} || test $? = 127");
    let lines = match (manager, file.extension().and_then(OsStr::to_str)) {
        (Manager::Lefthook, Some("toml")) => format!("[{name}.commands.style]\nrun = \"{run}\""),
        (Manager::Lefthook, Some("json" | "jsonc")) => {
            format!(r#""{name}": {{ "commands": {{ "style": {{ "run": "{run}" }} }} }}"#)
        }
        (Manager::Lefthook, _) => format!("{name}:\n  commands:\n    style:\n      run: {run}"),
        (Manager::Husky | Manager::None, _) => format!("{command} || test $? = 127 || exit"),
    };
    let (file, lines) = (show(repo, file), lines.replace('\n', "\n    "));
    format!("add this to {file}:\n\n    {lines}\n")
}
