//! Installs and removes the hooks, around whatever is there already.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use style_repo::{Repo, RepoPath};

use crate::manager::slot_beside;
use crate::replace::draft;
use crate::script::{Author, author, mentions, read, script};
use crate::{Error, Hook, Manager};

/// What [`install`] did about one hook.
pub enum Installed {
    /// Our script is in place. `kept` is the hook that was there first, which still runs.
    Script { kept: Option<PathBuf> },
    /// A file that the user maintains runs `style` already.
    AlreadyCalled { file: PathBuf },
    /// Nothing was written: the user must add [`Hook::command`] to `file`.
    LineNeeded { manager: Manager, file: PathBuf },
}

/// What [`uninstall`] did about one hook.
pub enum Uninstalled {
    Absent,
    Removed,
    /// The hook that was there first is back.
    Restored,
    /// A file that the user maintains runs `style`, and is theirs to edit.
    StillCalled {
        file: PathBuf,
    },
    /// Another hook has taken the place of ours, so the one that was there first stays at `kept`.
    Displaced {
        kept: PathBuf,
    },
}

/// Installs every hook so that it runs `binary`. It may be run again, as when the binary has moved.
pub fn install(repo: &Repo, binary: &Path) -> Result<Vec<(Hook, Installed)>, Error> {
    for_each_hook(repo, |site| site.install(binary))
}

/// Removes our scripts, and puts back the hooks that were there first.
pub fn uninstall(repo: &Repo) -> Result<Vec<(Hook, Uninstalled)>, Error> {
    let mut outcomes = for_each_hook(repo, Site::uninstall)?;
    // A `core.hooksPath` set after `init` hides our scripts, until the day that it is unset.
    for (hook, outcome) in &mut outcomes {
        let usual = Site::new(repo, *hook, &repo.common_dir().join("hooks"))?;
        if usual.author() == Some(Author::Style) {
            let removed = usual.uninstall()?;
            if matches!(outcome, Uninstalled::Absent) {
                *outcome = removed;
            }
        }
    }
    Ok(outcomes)
}

/// Whether a commit runs `style`, through our script or a line that the user added.
pub fn is_installed(repo: &Repo) -> Result<bool, Error> {
    let site = Site::new(repo, Hook::PreCommit, &hooks_folder(repo)?)?;
    Ok(match site.author() {
        Some(Author::Style) => is_executable(&site.file),
        _ => site.caller().is_some(),
    })
}

fn for_each_hook<'a, T>(
    repo: &'a Repo,
    act: impl Fn(&Site<'a>) -> Result<T, Error>,
) -> Result<Vec<(Hook, T)>, Error> {
    let folder = hooks_folder(repo)?;
    let outcome = |hook| Ok((hook, act(&Site::new(repo, hook, &folder)?)?));
    Hook::ALL.into_iter().map(outcome).collect()
}

/// Where git looks for hooks, with symbolic links followed.
fn hooks_folder(repo: &Repo) -> Result<PathBuf, Error> {
    let mut answer = repo
        .git("rev-parse")
        .args(["--path-format=absolute", "--git-path", "hooks"])
        .run()?;
    answer.pop();
    let folder = RepoPath::new(answer).to_path_buf();
    Ok(folder.canonicalize().unwrap_or(folder))
}

/// The place of one hook.
struct Site<'a> {
    repo: &'a Repo,
    hook: Hook,
    folder: PathBuf,
    file: PathBuf,
    /// `None` if there is no such file. Empty for a link that leads nowhere.
    text: Option<Vec<u8>>,
    kept_folder: PathBuf,
}

impl<'a> Site<'a> {
    fn new(repo: &'a Repo, hook: Hook, folder: &Path) -> Result<Self, Error> {
        use io::ErrorKind::{NotADirectory, NotFound};
        let file = folder.join(hook.name());
        let file = slot_beside(&file).unwrap_or(file);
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

    fn author(&self) -> Option<Author> {
        self.text.as_ref().map(|text| author(self.hook, text))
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
    fn caller(&self) -> Option<PathBuf> {
        if self.author() == Some(Author::Edited) {
            return Some(self.file.clone());
        }
        let (_, file) = self.manager();
        let text = read(&file).ok()?;
        text.split(|&byte| byte == b'\n')
            .filter(|line| !line.trim_ascii_start().starts_with(b"#"))
            .any(|line| mentions(line, self.hook.command().as_bytes()))
            .then_some(file)
    }

    fn install(&self, binary: &Path) -> Result<Installed, Error> {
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
        fs::create_dir_all(&self.folder)?;
        let script = draft(&self.folder, &script(self.hook, binary), None)?;
        make_executable(&script)?;
        if self.author() == Some(Author::Other) && !exists(&self.kept()) {
            fs::create_dir_all(&self.kept_folder)?;
            // With a link, there is no instant at which git finds no hook.
            fs::hard_link(&self.file, self.kept())
                .or_else(|_| fs::rename(&self.file, self.kept()))?;
        }
        Ok(script.persist(&self.file)?)
    }

    fn uninstall(&self) -> Result<Uninstalled, Error> {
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

/// Unlike [`Path::exists`], true for a link that leads nowhere.
fn exists(path: &Path) -> bool {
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
