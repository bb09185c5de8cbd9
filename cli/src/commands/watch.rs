//! `style watch` and `style unwatch`

use std::path::Path;

use style_daemon::{Daemon, Home};
use style_repo::Repo;

use super::{Exit, status};
use crate::{client, terminal};

pub fn watch() -> anyhow::Result<Exit> {
    let origin = client::origin()?;
    let repo = Repo::discover(Path::new(&origin.dir))?;
    let daemon = Daemon::find()?;
    daemon.watch(&repo)?;
    style_hooks::allow_daemon(&repo, true)?;
    let running = if origin.ci.is_some() || daemon.is_stopped() {
        daemon.running()
    } else {
        Some(daemon.start()?)
    };
    status::print_daemon(&daemon, running.as_ref(), &repo)?;
    Ok(Exit::Done)
}

pub fn unwatch() -> anyhow::Result<Exit> {
    let repo = Repo::discover(Path::new(&client::origin()?.dir))?;
    terminal::print(match Daemon::find()?.unwatch(&repo)? {
        true => "This repository is no longer watched.",
        false => "This repository was not watched.",
    })?;
    Ok(Exit::Done)
}

/// Takes the repository off the watch list, if the user has one.
pub fn forget(repo: &Repo) -> anyhow::Result<()> {
    if Home::find().is_ok() {
        Daemon::find()?.unwatch(repo)?;
    }
    Ok(())
}
