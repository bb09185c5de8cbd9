//! Finds a repository of the plainest kind, which spares a command its first git process. In any doubt, git is asked.

use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::{ObjectId, real_path};

/// With a variable that starts so, git may look elsewhere or judge otherwise.
const GUIDES: [&str; 6] = [
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_COMMON_DIR",
    "GIT_OBJECT_DIRECTORY",
    "GIT_IMPLICIT_WORK_TREE",
    "GIT_TEST_",
];

/// The top of the work tree that holds `dir`, if it has a `.git` folder that git is sure to take.
pub(crate) fn top_of(dir: &Path) -> Option<PathBuf> {
    let is_guide = |name: &[u8]| GUIDES.iter().any(|it| name.starts_with(it.as_bytes()));
    if env::vars_os().any(|(name, _)| is_guide(name.as_encoded_bytes())) {
        return None;
    }
    let dir = real_path(dir).ok()?;
    let device = fs::metadata(&dir).ok().filter(|it| it.is_dir())?.dev();
    let lacks = |path: PathBuf| {
        (path.symlink_metadata()).is_err_and(|it| it.kind() == io::ErrorKind::NotFound)
    };
    // A folder with a `HEAD` may be a git directory itself, or pose as one.
    let top = (dir.ancestors()).find(|it| !lacks(it.join(".git")) || !lacks(it.join("HEAD")))?;
    let user = rustix::process::geteuid().as_raw();
    let is_own_folder = |path: &Path| {
        (path.symlink_metadata())
            .is_ok_and(|it| it.is_dir() && it.uid() == user && it.dev() == device)
    };
    let git_dir = top.join(".git");
    let is_plain = (top == dir || !has_ceiling_within(top))
        && [
            top,
            &git_dir,
            &git_dir.join("objects"),
            &git_dir.join("refs"),
        ]
        .into_iter()
        .all(is_own_folder)
        && lacks(git_dir.join("commondir"))
        && is_git_installed()
        && has_head(&git_dir)
        && has_plain_settings(&git_dir);
    is_plain.then(|| top.to_owned())
}

/// Whether git may stop looking before it comes to `top`.
fn has_ceiling_within(top: &Path) -> bool {
    let ceilings = env::var_os("GIT_CEILING_DIRECTORIES").unwrap_or_default();
    env::split_paths(&ceilings)
        .any(|it| it.starts_with(top) || real_path(it).is_ok_and(|it| it.starts_with(top)))
}

/// If not, a command must fail before it has done half of its work.
fn is_git_installed() -> bool {
    let folders = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&folders).any(|folder| folder.join("git").is_file())
}

fn has_head(git_dir: &Path) -> bool {
    let head = fs::read(git_dir.join("HEAD")).unwrap_or_default();
    head.starts_with(b"ref: refs/") || ObjectId::from_hex(&head).is_some()
}

fn has_plain_settings(git_dir: &Path) -> bool {
    git2::Config::open(&git_dir.join("config"))
        .and_then(|mut it| it.snapshot())
        .is_ok_and(|config| {
            let lacks = |name| config.get_entry(name).is_err();
            config.get_i32("core.repositoryformatversion") == Ok(0)
                && config.get_bool("core.bare") == Ok(false)
                && lacks("core.worktree")
                && !has_section(&config, &["extensions.", "include"])
        })
}

fn has_section(config: &git2::Config, starts: &[&str]) -> bool {
    let mut found = false;
    let note = |entry: &git2::ConfigEntry| {
        found |= starts
            .iter()
            .any(|it| entry.name_bytes().starts_with(it.as_bytes()));
    };
    config
        .entries(None)
        .and_then(|all| all.for_each(note))
        .is_err()
        || found
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    /// What a script leaves, as seen from the folder that it ends in: the top as we find it, and as git does.
    fn tops(script: &str) -> [Option<PathBuf>; 2] {
        let scratch = tempfile::tempdir().unwrap();
        let script = format!(
            "git init -q top && cd top && mkdir -p a/b && {script} && pwd && git rev-parse --show-toplevel"
        );
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).current_dir(scratch.path());
        let printed = shell
            .env("GIT_CONFIG_GLOBAL", "/dev/null")
            .output()
            .unwrap()
            .stdout;
        let mut paths = str::from_utf8(&printed).unwrap().lines().map(PathBuf::from);
        [top_of(&paths.next().unwrap()), paths.next()]
    }

    #[test]
    fn a_plain_repository_is_found_where_git_finds_it() {
        for script in [
            "true",
            "cd a/b",
            "ln -s top/a ../link && cd ../link",
            "git init -q a && cd a/b",
        ] {
            let [ours, gits] = tops(script);
            assert!(ours.is_some() && ours == gits, "{script}");
        }
    }

    #[test]
    fn any_other_is_left_to_git() {
        for script in [
            "git config core.worktree ../a",
            "git config core.bare true",
            "git config core.repositoryformatversion 1",
            "git config extensions.worktreeConfig true",
            "git config include.path more",
            "cd .git/refs",
            "git init -q --bare a && cd a/b",
            "git init -q --separate-git-dir ../apart a && cd a/b",
            "mv .git ../apart && ln -s ../apart .git",
            "mkdir a/.git && cd a/b",
            "git init -q a && echo damaged >a/.git/HEAD && cd a",
            "git init -q a && rm -r a/.git/refs && cd a",
            "git init -q a && echo ../../.git >a/.git/commondir && cd a",
        ] {
            assert_eq!(tops(script)[0], None, "{script}");
        }
    }
}
