//! The file of one hook: whose it is, and how ours takes its place and gives it back.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use style_repo::{Repo, RepoPath, real_path};
use tempfile::TempPath;

use crate::manager::runs_legacy_hook;
use crate::replace::draft;
use crate::script::{Author, Template, read};
use crate::{Error, Hook, Installed, Manager, Uninstalled, callers};

/// Where git looks for hooks, with symbolic links followed.
pub(crate) fn hooks_folder(repo: &Repo) -> Result<PathBuf, Error> {
    let mut answer = repo
        .git("rev-parse")
        .args(["--path-format=absolute", "--git-path", "hooks"])
        .run()?;
    answer.pop();
    let folder = RepoPath::new(answer).to_path_buf();
    Ok(real_path(&folder).unwrap_or(folder))
}

/// The place of one hook.
pub(crate) struct Site<'a> {
    repo: &'a Repo,
    hook: Hook,
    folder: PathBuf,
    file: PathBuf,
    /// `None` if there is no such file. Empty for a link that leads nowhere.
    text: Option<Vec<u8>>,
    kept_folder: PathBuf,
}

impl<'a> Site<'a> {
    /// Where our script belongs in `folder`.
    pub fn new(repo: &'a Repo, hook: Hook, folder: &Path) -> Result<Self, Error> {
        let mut file = folder.join(hook.name());
        if runs_legacy_hook(&file) {
            file.set_extension("legacy");
        }
        Self::at(repo, hook, folder, file)
    }

    pub fn at(repo: &'a Repo, hook: Hook, folder: &Path, file: PathBuf) -> Result<Self, Error> {
        use io::ErrorKind::{NotADirectory, NotFound};
        let text = match read(&file) {
            Ok(text) => Some(text),
            Err(error) if matches!(error.kind(), NotFound | NotADirectory) => {
                exists(&file).then(Vec::new)
            }
            Err(cause) => return Err(Error::Io { path: file, cause }),
        };
        Ok(Self {
            repo,
            hook,
            folder: folder.to_owned(),
            file,
            text,
            kept_folder: folder.with_file_name(hook.kept_folder()),
        })
    }

    pub fn author(&self) -> Option<Author> {
        let text = self.text.as_ref()?;
        Some(Template::of(self.hook).author(text))
    }

    fn kept(&self) -> PathBuf {
        self.kept_folder.join(self.hook.name())
    }

    /// Who maintains this hook, and the file in which a line would be added.
    fn manager(&self) -> (Manager, PathBuf) {
        let text = self.text.as_deref().unwrap_or_default();
        Manager::detect(self.repo.work_dir(), &self.file, text)
    }

    /// The file of the user's that runs `style` for this hook, if there is one.
    pub fn caller(&self) -> Option<PathBuf> {
        (self.caller_in_folder()).or_else(|| callers::in_git_config(self.repo, self.hook))
    }

    fn caller_in_folder(&self) -> Option<PathBuf> {
        match self.author() {
            Some(Author::Style) => None,
            Some(Author::Edited) => Some(self.file.clone()),
            _ => {
                let (manager, file) = self.manager();
                callers::of_manager(self.repo, self.hook, manager, &file)
            }
        }
    }

    pub fn runs_style(&self) -> bool {
        is_executable(&self.file)
            && (self.author() == Some(Author::Style) || self.caller_in_folder().is_some())
    }

    /// Version 0.1 kept prek's script like any other. Installed again, prek would run ours, and ours prek.
    pub fn free_kept_runner(&self) -> Result<(), Error> {
        if self.author() != Some(Author::Style) || !runs_legacy_hook(&self.kept()) {
            return Ok(());
        }
        self.restore().map_err(Error::at(&self.kept()))?;
        if self.file.extension().is_some() {
            fs::remove_file(&self.file).map_err(Error::at(&self.file))?;
        }
        Ok(())
    }

    pub fn install(&self, binary: &Path) -> Result<Installed, Error> {
        if self.author() != Some(Author::Style) {
            if let Some(file) = self.caller() {
                return Ok(Installed::AlreadyCalled { file });
            }
            // Outside the git directory, hooks are committed or serve other repositories too. And a
            // manager would write over our script.
            let (manager, file) = self.manager();
            if manager != Manager::None
                || !self.folder.starts_with(self.repo.common_dir())
                || self.would_lose_kept_hook()
            {
                return Ok(Installed::LineNeeded { manager, file });
            }
        }
        self.write_script(binary).map_err(Error::at(&self.file))?;
        Ok(Installed::Script {
            kept: Some(self.kept()).filter(|kept| exists(kept)),
        })
    }

    /// Whether there are two hooks to keep: one that we kept, and another that has replaced ours.
    fn would_lose_kept_hook(&self) -> bool {
        self.text.is_some() && exists(&self.kept()) && read(&self.kept()).ok() != self.text
    }

    fn write_script(&self, binary: &Path) -> io::Result<()> {
        let script = script_draft(
            &self.folder,
            &Template::of(self.hook).script(self.repo, binary),
        )?;
        if self.author() == Some(Author::Other) && !exists(&self.kept()) {
            fs::create_dir_all(&self.kept_folder)?;
            // With a link, there is no instant at which git finds no hook.
            fs::hard_link(&self.file, self.kept())
                .or_else(|_| fs::rename(&self.file, self.kept()))?;
        }
        Ok(script.persist(&self.file)?)
    }

    pub fn uninstall(&self) -> Result<Uninstalled, Error> {
        let author = self.author();
        let is_free = matches!(author, None | Some(Author::Style));
        if is_free && exists(&self.kept()) {
            self.restore().map_err(Error::at(&self.kept()))?;
            Ok(Uninstalled::Restored)
        } else if author == Some(Author::Style) {
            fs::remove_file(&self.file).map_err(Error::at(&self.file))?;
            Ok(Uninstalled::Removed)
        } else if let Some(file) = self.caller() {
            Ok(Uninstalled::StillCalled { file })
        } else if exists(&self.kept()) {
            Ok(Uninstalled::Displaced { kept: self.kept() })
        } else {
            Ok(Uninstalled::Absent)
        }
    }

    /// Moves the kept hook back, with any file that it has made beside itself.
    fn restore(&self) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        fs::rename(self.kept(), &self.file)?;
        let way_back = Path::new("..").join(self.folder.file_name().unwrap_or_default());
        for entry in fs::read_dir(&self.kept_folder)? {
            let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
            if fs::read_link(&path).is_ok_and(|target| target == way_back.join(&name)) {
                fs::remove_file(&path)?;
            } else if !exists(&self.folder.join(&name)) {
                fs::rename(&path, self.folder.join(&name))?;
            }
        }
        match fs::remove_dir(&self.kept_folder) {
            Err(error) if error.kind() == io::ErrorKind::DirectoryNotEmpty => Ok(()),
            result => result,
        }
    }
}

/// An executable file in `folder`, ready to be renamed.
pub(crate) fn script_draft(folder: &Path, text: &[u8]) -> io::Result<TempPath> {
    fs::create_dir_all(folder)?;
    let script = draft(folder, text, None)?;
    make_executable(&script)?;
    Ok(script)
}

/// Unlike [`Path::exists`], true for a link that leads nowhere.
pub(crate) fn exists(path: &Path) -> bool {
    fs::symlink_metadata(path).is_ok()
}

#[cfg(unix)]
fn make_executable(path: &Path) -> io::Result<()> {
    use std::os::unix::fs::PermissionsExt;
    fs::set_permissions(path, fs::Permissions::from_mode(0o755))
}

#[cfg(unix)]
fn is_executable(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    fs::metadata(path).is_ok_and(|metadata| metadata.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
fn make_executable(_: &Path) -> io::Result<()> {
    Ok(())
}

#[cfg(not(unix))]
fn is_executable(path: &Path) -> bool {
    path.is_file()
}
