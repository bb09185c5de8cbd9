//! The last words of `style init`: what is left for the team to do.

use std::fs;
use std::path::{Path, PathBuf};

use anstyle::Style;
use style_hooks::Installed;
use style_repo::{Repo, RepoPath, SETTINGS_FILE, changed_lines};

use crate::files::show;
use crate::terminal::{self, listed};

#[derive(Default)]
pub struct NextSteps {
    /// The files of the team's own that run the hook, each with whether it still lacks the line.
    callers: Vec<(PathBuf, bool)>,
}

impl NextSteps {
    pub fn note(&mut self, installed: &Installed) {
        match installed {
            Installed::LineNeeded { file, .. } => self.callers.push((file.clone(), true)),
            Installed::AlreadyCalled { file } => self.callers.push((file.clone(), false)),
            Installed::Script { .. } => {}
        }
    }

    pub fn print(&self, repo: &Repo) -> anyhow::Result<()> {
        // A clone that lacks a file which the settings name cannot format at all.
        let settings = repo.settings()?;
        let named = settings.examples().iter().chain(&settings.model);
        let names = [SETTINGS_FILE].into_iter().chain(named.map(String::as_str));
        let own = Vec::from_iter(names.map(|name| (repo.work_dir().join(name), false)));
        let files = self.callers.iter().chain(&own);
        let to_commit = Vec::from_iter(files.filter_map(|(file, lacks_line)| {
            let path = in_work_tree(repo, file)?;
            match lacks_line {
                true => Some(format!("{} with the lines above", show(repo, file))),
                false => is_uncommitted(repo, &path).then(|| show(repo, file)),
            }
        }));
        let commit = match &to_commit[..] {
            [] => "Nothing needs committing: the style is learned from the history.".into(),
            files => format!("Commit {}.", listed(files)),
        };
        let bold = Style::new().bold();
        terminal::print(format_args!(
            "\n{bold}Next, for the team{bold:#}\n\
             1. {commit}\n\
             2. Git does not copy hooks, so each clone must run:\n       style init\n\
             3. In CI, in a clone with its full history, run:\n       style check\n   \
             `style preview` shows how the last commits would have fared."
        ))
    }
}

/// `None` for a file that git cannot track, such as one in its own folder.
fn in_work_tree(repo: &Repo, file: &Path) -> Option<RepoPath> {
    let relative = file.strip_prefix(repo.work_dir()).ok()?;
    RepoPath::from_relative(relative).filter(|_| !file.starts_with(repo.common_dir()))
}

/// A file may differ from its blob in nothing but line endings.
fn is_uncommitted(repo: &Repo, path: &RepoPath) -> bool {
    let committed = || {
        let blob = repo.blob_at(repo.head().ok()??, path).ok()??;
        repo.read_blob(blob).ok()
    };
    let differ = |old: &[u8], new: &[u8]| {
        !changed_lines(old, new).is_empty() || !changed_lines(new, old).is_empty()
    };
    fs::read(repo.work_path(path)).is_ok_and(|new| committed().is_none_or(|old| differ(&old, &new)))
}
