//! `style undo`

use std::path::Path;

use style_daemon::Message;
use style_hooks::{Committed, SKIP_VARIABLE};
use style_repo::Repo;

use super::Exit;
use super::hook::name_or_count;
use crate::{client, terminal};

pub fn run() -> anyhow::Result<Exit> {
    let repo = Repo::discover(Path::new(&client::origin()?.dir))?;
    let undone = style_hooks::undo(&repo)?;
    for (path, cause) in &undone.refused {
        terminal::error(&Message::new(format!("cannot restore {path}: {cause}")));
    }
    if !undone.restored.is_empty() {
        terminal::say(format_args!(
            "Restored {}.",
            name_or_count(&undone.restored)
        ));
    } else if undone.refused.is_empty() {
        terminal::say("There is nothing to undo.");
    }
    if let Some(committed) = undone.committed {
        let (holder, options) = match committed {
            Committed::Last => ("The last commit", " --amend --no-edit"),
            Committed::Earlier => ("An earlier commit", ""),
        };
        terminal::say(format_args!(
            "{holder} still has the formatting, and your text is staged. To commit all that is staged, run:\n    \
             {SKIP_VARIABLE}=1 git commit{options}"
        ));
    }
    Ok(if undone.refused.is_empty() {
        Exit::Done
    } else {
        Exit::Trouble
    })
}
