//! Installs and removes the hooks, around whatever is there already.

use std::path::{Path, PathBuf};

use style_repo::Repo;

use crate::script::Author;
use crate::site::{Site, hooks_folder};
use crate::{Error, Hook, Installed, Manager, Uninstalled, callers, retrain_from_hook};

/// Installs the pre-commit hook so that it runs `binary`. It may be run again, as when the binary has moved.
pub fn install(repo: &Repo, binary: &Path) -> Result<Vec<(Hook, Installed)>, Error> {
    let folder = hooks_folder(repo)?;
    // Our scripts for the other hooks would keep Git LFS from installing its own.
    for hook in Hook::ALL.into_iter().filter(|&it| it != Hook::PreCommit) {
        remove_everywhere(repo, hook, &folder)?;
    }
    Site::new(repo, Hook::PreCommit, &folder)?.free_kept_runner()?;
    let installed = Site::new(repo, Hook::PreCommit, &folder)?.install(binary)?;
    Ok(vec![(Hook::PreCommit, installed)])
}

/// Removes our scripts, and puts back the hooks that were there first.
pub fn uninstall(repo: &Repo) -> Result<Vec<(Hook, Uninstalled)>, Error> {
    retrain_from_hook(repo, None)?;
    let folder = hooks_folder(repo)?;
    Site::new(repo, Hook::PreCommit, &folder)?.free_kept_runner()?;
    let outcome = |hook| {
        let removed = remove_everywhere(repo, hook, &folder)?;
        let site = Site::new(repo, hook, &folder)?;
        Ok((hook, removed.map_or_else(|| site.uninstall(), Ok)?))
    };
    Hook::ALL.into_iter().map(outcome).collect()
}

/// Whether a commit runs `style`, through our script or a line that the user added.
pub fn is_installed(repo: &Repo) -> Result<bool, Error> {
    let site = Site::new(repo, Hook::PreCommit, &hooks_folder(repo)?)?;
    Ok(site.runs_style() || callers::in_git_config(repo, Hook::PreCommit).is_some())
}

/// The file of the user's by which a commit runs `style`, if there is one.
pub fn caller(repo: &Repo) -> Result<Option<PathBuf>, Error> {
    Ok(Site::new(repo, Hook::PreCommit, &hooks_folder(repo)?)?.caller())
}

/// A manager that the team uses and that would put our script aside, with the file that needs a line.
pub fn manager_to_come(repo: &Repo) -> Option<(Manager, PathBuf)> {
    let lacks_line = |(manager, file): &(Manager, PathBuf)| {
        callers::of_manager(repo, Hook::PreCommit, *manager, file).is_none()
    };
    Manager::in_work_tree(repo.work_dir()).filter(lacks_line)
}

/// Removes our script for one hook, also from where git does not look today: a manager that has put it
/// aside brings it back when it leaves, and so does unsetting `core.hooksPath`.
fn remove_everywhere(repo: &Repo, hook: Hook, folder: &Path) -> Result<Option<Uninstalled>, Error> {
    let mut outcome = None;
    for folder in [folder, &repo.common_dir().join("hooks")] {
        for suffix in ["", ".legacy", ".old"] {
            let file = folder.join(format!("{}{suffix}", hook.name()));
            let site = Site::at(repo, hook, folder, file)?;
            if site.author() == Some(Author::Style) {
                outcome.get_or_insert(site.uninstall()?);
            }
        }
    }
    Ok(outcome)
}
