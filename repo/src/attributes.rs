//! The git attributes that decide whether a file is the team's own text.

use std::collections::HashSet;

use crate::backend::lock;
use crate::git::Started;
use crate::{Error, Git, Repo, RepoPath, TreeFile};

/// The name of the files that set attributes.
pub const ATTRIBUTES_FILE: &str = ".gitattributes";

/// A filtered file counts too: its blob, such as an LFS pointer, is not what its author typed.
const EXCLUDING: [&str; 3] = ["linguist-generated", "linguist-vendored", "filter"];

/// If git cannot be started, that shows when it is needed.
pub(crate) fn prepare(repo: &Repo) {
    *lock(&repo.attributes) = start(repo.git("check-attr")).ok();
}

pub(crate) fn excluded<'a>(
    repo: &Repo,
    paths: impl IntoIterator<Item = &'a RepoPath>,
) -> Result<HashSet<RepoPath>, Error> {
    let waiting = || lock(&repo.attributes).take();
    ask(
        || waiting().map_or_else(|| start(repo.git("check-attr")), Ok),
        paths,
    )
}

pub(crate) fn excluded_in_commit<'a>(
    repo: &Repo,
    files: &[TreeFile],
    paths: impl IntoIterator<Item = &'a RepoPath>,
) -> Result<HashSet<RepoPath>, Error> {
    // `check-attr --source` needs git 2.40 and fails on a blob that a partial clone lacks. A scratch
    // index that holds just the attribute files has neither limit.
    let mut entries = Vec::new();
    for file in files
        .iter()
        .filter(|file| file.path.file_name() == ATTRIBUTES_FILE.as_bytes())
    {
        if repo.blob_size(file.blob).is_ok() {
            entries.extend(format!("100644 {}\t", file.blob).as_bytes());
            entries.extend(file.path.as_bytes());
            entries.push(0);
        }
    }
    if entries.is_empty() {
        return Ok(HashSet::new());
    }
    let scratch = tempfile::tempdir().map_err(|cause| Error::Io {
        path: std::env::temp_dir(),
        cause,
    })?;
    let git = |subcommand| {
        repo.git(subcommand)
            .env("GIT_INDEX_FILE", scratch.path().join("index"))
            .config("core.splitIndex", "false")
            .config("core.sparseCheckout", "false")
            .config("core.hooksPath", scratch.path())
            // The user's own attributes would make the model differ between machines.
            .config("core.attributesFile", scratch.path().join("none"))
            .env("GIT_ATTR_NOSYSTEM", "1")
    };
    git("update-index")
        .args(["-z", "--index-info"])
        .input(entries)
        .run()?;
    ask(|| start(git("check-attr").arg("--cached")), paths)
}

fn start(check_attr: Git) -> Result<Started, Error> {
    check_attr
        .args(["-z", "--stdin"])
        .args(EXCLUDING)
        .start(true)
}

fn ask<'a>(
    check_attr: impl FnOnce() -> Result<Started, Error>,
    paths: impl IntoIterator<Item = &'a RepoPath>,
) -> Result<HashSet<RepoPath>, Error> {
    let input: Vec<u8> = paths
        .into_iter()
        .flat_map(|path| path.as_bytes().iter().copied().chain([0]))
        .collect();
    if input.is_empty() {
        return Ok(HashSet::new());
    }
    let output = check_attr()?.run(Some(input))?;
    let fields: Vec<&[u8]> = output.split(|&byte| byte == 0).collect();
    let (answers, _) = fields.as_chunks();
    Ok(answers
        .iter()
        .filter(|[_, _, value]| !matches!(*value, b"unspecified" | b"unset" | b"false"))
        .map(|[path, _, _]| RepoPath::new(*path))
        .collect())
}
