//! `style format --staged`, and `style hook`, through which the installed scripts reach it.

mod formatter;
mod summary;

use std::ffi::OsString;
use std::path::Path;

use clap::Args;
use style_daemon::{Mode, Origin};
use style_hooks::{Hook, PreCommit, Verdict};

use super::Exit;
use crate::client;
use formatter::ByService;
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
        Some(Hook::PreCommit) => {
            let origin = client::origin()?;
            respond(
                &origin,
                Mode::Conform,
                &PreCommit::by_git(Path::new(&origin.dir)),
            )?
        }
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
    respond(
        &origin,
        mode,
        &PreCommit::by_command(Path::new(&origin.dir), names),
    )
}

/// Gives [`Exit::Found`] if the commit must not be made.
fn respond(origin: &Origin, mode: Mode, call: &PreCommit) -> anyhow::Result<Exit> {
    let formatter = |repo: &_| ByService::new(origin, repo, mode, call.is_commit());
    Ok(match call.run(formatter, summary::tell)? {
        Verdict::Passed => Exit::Done,
        Verdict::Failed => Exit::Found,
        Verdict::Unchecked => Exit::Trouble,
    })
}
