//! Finds the files whose unstaged edits a hook runner has taken out of the work tree.
//!
//! It holds them as a patch against the index. Once such a file is rewritten, the patch is dropped, or is
//! put back at the wrong lines. But a runner that was killed leaves its patch behind, and that must not
//! count for ever.

use std::fs;
use std::path::PathBuf;

use style_repo::Repo;

use crate::invocation::is_inside_pre_commit;
use crate::patch::{Section, sections};
use crate::runner::{Runner, Tool};
use crate::{Invocation, StagedFile};

/// Unstaged edits that a runner holds, or may hold.
pub struct Hidden {
    /// The runner's name.
    pub tool: &'static str,
    /// Where they are kept, if the runner is not seen to be at work and may have left them behind.
    pub orphaned_patch: Option<PathBuf>,
    /// The runner does not put them back if a task fails, so this one must not.
    pub is_lost_on_failure: bool,
    /// `None` if they may be in any file.
    sections: Option<Vec<Section>>,
}

impl Hidden {
    pub fn find(repo: &Repo, invocation: &Invocation) -> Vec<Self> {
        if is_inside_pre_commit() {
            return vec![Self {
                tool: "pre-commit",
                orphaned_patch: None,
                is_lost_on_failure: false,
                sections: None,
            }];
        }
        let ancestry = &invocation.ancestry;
        let hidden = |(tool, name, patch): (Tool, &'static str, PathBuf)| {
            let found = fs::metadata(&patch).ok().filter(|found| found.len() > 0)?;
            let has_written_it = |runner: &Runner| {
                runner.tool == tool && !found.modified().is_ok_and(|time| time < runner.started)
            };
            let is_at_work = ancestry.runners.iter().any(has_written_it);
            if ancestry.is_complete && !ancestry.runners.iter().any(|it| it.tool == tool) {
                return None;
            }
            let sections = sections(repo, &patch);
            (is_at_work || sections.is_some()).then(|| Self {
                tool: name,
                orphaned_patch: (!is_at_work).then_some(patch),
                is_lost_on_failure: is_at_work && ancestry.runners.iter().any(has_no_backup),
                sections,
            })
        };
        patches(repo).filter_map(hidden).collect()
    }

    /// Whether `file` must not be rewritten.
    pub fn is_in(&self, file: &StagedFile) -> bool {
        let awaits_return = |section: &Section| {
            let fits = |id: &String| file.blob.to_string().starts_with(id);
            section.old_id.as_ref().is_some_and(fits) && file.is_all_staged()
        };
        let holds = |section: &Section| {
            section.path == file.path && (self.orphaned_patch.is_none() || awaits_return(section))
        };
        (self.sections.as_ref()).is_none_or(|sections| sections.iter().any(holds))
    }
}

/// After a failed task, lint-staged has no way back to the unstaged edits but to revert to its stash.
fn has_no_backup(runner: &Runner) -> bool {
    let flags = ["--no-stash", "--no-revert", "--diff", "--fail-on-changes"];
    runner.tool == Tool::LintStaged && flags.iter().any(|flag| runner.values(flag).is_some())
}

/// Where each runner may have a patch.
fn patches(repo: &Repo) -> impl Iterator<Item = (Tool, &'static str, PathBuf)> {
    let mut folders = vec![repo.common_dir().join("info"), repo.git_dir().join("info")];
    folders.dedup();
    folders.push(repo.git_dir().to_owned());
    let files = folders.into_iter().flat_map(fs::read_dir).flatten();
    files.flatten().filter_map(|file| {
        let (tool, name) = match file.file_name().to_str()? {
            name if name.starts_with("lefthook-unstaged") => (Tool::Lefthook, "lefthook"),
            "lint-staged_unstaged.patch" => (Tool::LintStaged, "lint-staged"),
            _ => return None,
        };
        Some((tool, name, file.path()))
    })
}

/// The tool, if any, that is running us with the user's unstaged edits taken out of the work tree.
pub fn hider_of_unstaged_edits(repo: &Repo) -> Option<&'static str> {
    let hidden = Hidden::find(repo, &Invocation::of_this_process());
    hidden.first().map(|hidden| hidden.tool)
}
