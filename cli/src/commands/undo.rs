//! `style undo`

use std::path::PathBuf;

use style_daemon::Message;
use style_hooks::{Committed, SKIP_VARIABLE};
use style_repo::Repo;

use super::Exit;
use super::hook::name_or_count;
use crate::{client, terminal};

pub fn run() -> anyhow::Result<Exit> {
    let here = PathBuf::from(client::origin()?.dir);
    let repo = Repo::discover(&here)?;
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
        let mut command = format!("{SKIP_VARIABLE}=1 git commit{options}");
        let mut subject = "your text, with anything else that is staged";
        if !undone.unstaged.is_empty() {
            subject = "your text";
            command.push_str(" --");
        }
        for file in undone.unstaged.iter().map(|path| repo.work_path(path)) {
            let name = pathdiff::diff_paths(&file, &here).unwrap_or(file);
            command += &format!(" {}", terminal::shell_word(&name.to_string_lossy()));
        }
        terminal::say(format_args!(
            "{holder} still has the formatting. To commit {subject}, run:\n    {command}"
        ));
    }
    Ok(if undone.refused.is_empty() {
        Exit::Done
    } else {
        Exit::Trouble
    })
}
