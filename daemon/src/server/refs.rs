//! The files in a git directory that can move a base, and a cheap way to tell that one has changed.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use crate::platform;
use crate::watch_list::Watched;

/// Beside the refs' own folders. `config` names the remotes, and `gitdir` says where a worktree is.
const FILES: [&str; 5] = ["HEAD", "packed-refs", "shallow", "config", "gitdir"];

/// A trunk is seldom anything but a branch, so tags, stashes and notes wake nobody.
const REF_FOLDERS: [&str; 3] = ["refs/heads", "refs/remotes", "reftable"];

/// The state of a repository's refs, without reading any.
#[derive(Clone, PartialEq)]
pub(super) struct Stamp {
    /// The folders to watch, each with its number in the file system: a watch dies with its folder.
    pub folders: Vec<(PathBuf, u64)>,
    hash: u64,
}

impl Stamp {
    /// `None` if the repository is gone. Git changes a ref by a rename, which also changes its folder, so
    /// the refs themselves need no look.
    pub fn of(common_dir: &Path) -> Option<Self> {
        if matches!(common_dir.join("HEAD").try_exists(), Ok(false)) {
            return None;
        }
        let worktrees = common_dir.join("worktrees");
        let mut git_dirs = subfolders(&worktrees);
        git_dirs.push(common_dir.to_owned());

        let (mut changing, mut folders) = (Vec::new(), vec![common_dir.join("refs"), worktrees]);
        for git_dir in git_dirs {
            let mut pending = REF_FOLDERS.map(|name| git_dir.join(name)).to_vec();
            while let Some(folder) = pending.pop() {
                pending.extend(subfolders(&folder));
                changing.push(folder.clone());
                folders.push(folder);
            }
            changing.extend(FILES.map(|name| git_dir.join(name)));
            folders.push(git_dir);
        }

        let mut hasher = DefaultHasher::new();
        for path in changing {
            if let Ok(found) = fs::metadata(&path) {
                let number = platform::file_number(&found);
                (path, number, found.len(), found.modified().ok()).hash(&mut hasher);
            }
        }
        let numbered = |folder| {
            let number = platform::file_number(&fs::metadata(&folder).ok()?);
            Some((folder, number))
        };
        Some(Self {
            folders: folders.into_iter().filter_map(numbered).collect(),
            hash: hasher.finish(),
        })
    }
}

/// The folders that may be work trees of this repository: the one that was added, and then the others.
pub(super) fn work_trees(watched: &Watched) -> Vec<PathBuf> {
    let linked = |git_dir: PathBuf| {
        let link = fs::read(git_dir.join("gitdir")).ok()?;
        Some(git_dir.join(platform::os_string(link.trim_ascii_end().to_vec())))
    };
    let links = subfolders(&watched.git_dir.join("worktrees"))
        .into_iter()
        .filter_map(linked)
        .chain([watched.git_dir.clone()])
        .filter(|link| link.ends_with(".git"));
    let mut trees = vec![watched.work_tree.clone()];
    trees.extend(
        links
            .filter_map(|link| style_repo::real_path(link.parent()?).ok())
            .filter(|tree| *tree != watched.work_tree),
    );
    trees.retain(|tree| tree.is_dir());
    trees
}

fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut folders: Vec<_> = entries
        .filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()))
        .map(|entry| entry.path())
        .collect();
    folders.sort();
    folders
}
