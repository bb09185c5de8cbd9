//! `style uninstall`

use std::path::Path;

use style_hooks::{Hook, Uninstalled};
use style_repo::Repo;

use super::{Exit, watch};
use crate::failure::explain;
use crate::files::show;
use crate::{client, terminal};

pub fn run() -> anyhow::Result<Exit> {
    let repo = Repo::discover(Path::new(&client::origin()?.dir))?;
    for (hook, uninstalled) in style_hooks::uninstall(&repo)? {
        let is_routine = matches!(uninstalled, Uninstalled::Absent | Uninstalled::Removed);
        if hook == Hook::PreCommit || !is_routine {
            terminal::print(describe(&repo, hook, &uninstalled))?;
        }
        let was_ours = matches!(uninstalled, Uninstalled::Removed | Uninstalled::Restored);
        if hook == Hook::PreCommit
            && was_ours
            && let Some(file) = style_hooks::caller(&repo)?
        {
            terminal::print(describe(&repo, hook, &Uninstalled::StillCalled { file }))?;
        }
    }
    if let Err(trouble) = watch::forget(&repo) {
        terminal::notice(&explain(&trouble));
    }
    style_daemon::wait_for_retraining(&repo);
    if style_hooks::remove_state(&repo)? {
        terminal::print("Removed what was learned.")?;
    }
    Ok(Exit::Done)
}

fn describe(repo: &Repo, hook: Hook, uninstalled: &Uninstalled) -> String {
    let name = hook.name();
    match uninstalled {
        Uninstalled::Absent => format!("The {name} hook was not installed."),
        Uninstalled::Removed => format!("Removed the {name} hook."),
        Uninstalled::Restored => format!("Removed the {name} hook, and put your own back."),
        Uninstalled::StillCalled { file } => {
            format!(
                "{} still runs style. It holds lines of yours, so edit it by hand.",
                show(repo, file)
            )
        }
        Uninstalled::Displaced { kept } => format!(
            "Another {name} hook has replaced style's. The one that was there first is in {}.",
            show(repo, kept)
        ),
    }
}
