use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};
use std::{env, io};

use crate::backend::Objects;
use crate::git::Started;
use crate::object::TreeDiff;
use crate::path::os_path;
use crate::{Error, Git, RepoPath};

/// Where git has found a repository. Whoever keeps it is spared the process that finding it again takes.
#[derive(Clone, Debug)]
pub struct Place {
    work_dir: PathBuf,
    git_dir: PathBuf,
    common_dir: PathBuf,
}

/// A repository with a work tree. It may be shared between threads.
pub struct Repo {
    place: Place,
    pub(crate) objects: Objects,
    /// The last listing of a tree, and the last comparison of two.
    pub(crate) last_diffs: [Mutex<Arc<TreeDiff>>; 2],
    /// The filter drivers that are configured, each as `filter.NAME`.
    filters: OnceLock<BTreeSet<String>>,
    /// A `git check-attr` that waits for its paths.
    pub(crate) attributes: Mutex<Option<Started>>,
}

impl Place {
    /// Finds the repository that holds `dir`.
    ///
    /// `GIT_DIR`, ceilings and `safe.directory` apply just as they do for git, which is asked wherever they might.
    pub fn of(dir: &Path) -> Result<Self, Error> {
        #[cfg(unix)]
        if let Some(work_dir) = crate::plain::top_of(dir) {
            let git_dir = work_dir.join(".git");
            return Ok(Self {
                common_dir: git_dir.clone(),
                work_dir,
                git_dir,
            });
        }
        Self::around_hook(dir).map_or_else(|| Self::ask(dir, |git| git), Ok)
    }

    /// Git gives the hooks of a linked worktree or a submodule `GIT_DIR`, and runs them at the top. After
    /// a hook's `cd`, it would take the subfolder for the top.
    fn around_hook(dir: &Path) -> Option<Self> {
        let given = env::var_os("GIT_DIR")?;
        if env::var_os("GIT_WORK_TREE").is_some_and(|top| top != ".") {
            return None;
        }
        let unguided = |git: Git| git.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE");
        let found = Self::ask(dir, unguided).ok()?;
        let given = found.work_dir.join(given).canonicalize().ok()?;
        (given == found.git_dir.canonicalize().ok()?).then_some(found)
    }

    fn ask(dir: &Path, prepare: fn(Git) -> Git) -> Result<Self, Error> {
        const QUESTIONS: [&str; 3] = ["--show-toplevel", "--git-dir", "--git-common-dir"];
        let answers = rev_parse(dir, prepare, &QUESTIONS)?;
        let lines: Vec<_> = answers.split(|&byte| byte == b'\n').map(os_path).collect();
        let [work_dir, git_dir, common_dir] = match lines.try_into() {
            Ok(paths) => paths,
            // A folder's name holds a line feed, so the answers cannot be told apart.
            Err(_) => {
                let [a, b, c] = QUESTIONS.map(|question| rev_parse(dir, prepare, &[question]));
                [a?, b?, c?].map(|answer| os_path(&answer))
            }
        };
        crate::old_git::verify_place(dir, &git_dir)?;
        Ok(Self {
            work_dir,
            git_dir,
            common_dir,
        })
    }

    pub fn work_dir(&self) -> &Path {
        &self.work_dir
    }

    pub fn open(&self) -> Repo {
        Repo {
            place: self.clone(),
            objects: Objects::open(&self.git_dir),
            last_diffs: Default::default(),
            filters: OnceLock::new(),
            attributes: Mutex::default(),
        }
    }
}

impl Repo {
    /// Opens the repository at [`Place::of`] `dir`.
    pub fn discover(dir: &Path) -> Result<Self, Error> {
        Ok(Place::of(dir)?.open())
    }

    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The top of the work tree. Like the other folders, it is absolute.
    pub fn work_dir(&self) -> &Path {
        &self.place.work_dir
    }

    /// The git directory of this worktree alone.
    pub fn git_dir(&self) -> &Path {
        &self.place.git_dir
    }

    /// The git directory that all worktrees share.
    pub fn common_dir(&self) -> &Path {
        &self.place.common_dir
    }

    /// Where a file lies in the work tree.
    pub fn work_path(&self, path: &RepoPath) -> PathBuf {
        self.place.work_dir.join(path.to_path_buf())
    }

    /// Prepares `git SUBCOMMAND`, to run at the top of the work tree.
    pub fn git(&self, subcommand: &str) -> Git {
        // The inherited values may be relative to another folder.
        Git::new(&self.place.work_dir, subcommand)
            .env("GIT_DIR", &self.place.git_dir)
            .env("GIT_WORK_TREE", &self.place.work_dir)
    }

    /// Like [`git`](Self::git), for a command that compares the work tree with the index, or writes the
    /// index. Git reads any file whose timestamp leaves doubt through its filter, and a clone's attributes
    /// must not start a program. Nor must its `post-index-change` hook, where `core.hooksPath` or a
    /// hook in git's configuration leads into the work tree.
    pub fn git_without_filters(&self, subcommand: &str) -> Git {
        let disable = |git: Git, filter: &String| {
            git.config(&format!("{filter}.clean"), "")
                .config(&format!("{filter}.smudge"), "")
                .config(&format!("{filter}.process"), "")
                .config(&format!("{filter}.required"), "false")
        };
        let filters = self.filters.get_or_init(|| self.list_filters());
        let git = (self.git(subcommand).config("core.hooksPath", "/dev/null"))
            .config("hook.post-index-change.enabled", "false");
        filters.iter().fold(git, disable)
    }

    fn list_filters(&self) -> BTreeSet<String> {
        let keys = self
            .git("config")
            .args(["-z", "--name-only", "--get-regexp", r"^filter\..+\."])
            .query();
        // Settings that git cannot read fail the command itself too, which then says why.
        let keys = keys.ok().flatten().unwrap_or_default();
        let driver = |key: &str| Some(key.rsplit_once('.')?.0.to_owned());
        String::from_utf8_lossy(&keys)
            .split('\0')
            .filter_map(driver)
            .collect()
    }
}

fn rev_parse(dir: &Path, prepare: fn(Git) -> Git, questions: &[&str]) -> Result<Vec<u8>, Error> {
    let asked = prepare(Git::new(dir, "rev-parse"))
        .arg("--path-format=absolute")
        .args(questions)
        .run();
    let dir = dir.to_owned();
    match asked {
        Ok(mut answers) => {
            answers.pop();
            Ok(answers)
        }
        Err(Error::Git { message, .. }) if message.contains("safe.directory") => {
            Err(Error::Untrusted { dir })
        }
        Err(Error::Git { message, .. })
            if ["not a git repository", "work tree", "bare repository"]
                .iter()
                .any(|words| message.contains(words)) =>
        {
            Err(Error::NotARepository { dir })
        }
        Err(Error::Spawn(_)) if !dir.is_dir() => Err(Error::Io {
            path: dir,
            cause: io::ErrorKind::NotFound.into(),
        }),
        Err(error) => Err(error),
    }
}
