//! The latest commits, and what each of them changed.

use crate::{Change, Error, ObjectId, Repo, RepoPath, moves};

/// One commit of the history.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LogEntry {
    pub commit: ObjectId,
    /// First parent first. A shallow clone may lack them.
    pub parents: Vec<ObjectId>,
    pub subject: String,
}

pub(crate) fn log(repo: &Repo, tip: ObjectId, count: u32) -> Result<Vec<LogEntry>, Error> {
    let listed = (repo.git("rev-list"))
        .args(["--date-order", "--encoding=UTF-8", "--format=%H %s"])
        .args([format!("--max-count={count}"), tip.to_string()])
        .arg("--")
        .run()?;
    let mut log = Vec::new();
    // Git puts a line of its own before each, which starts with a word and not with a hash.
    for line in String::from_utf8_lossy(&listed).lines() {
        let (hash, subject) = line.split_once(' ').unwrap_or((line, ""));
        if let Some(commit) = ObjectId::from_hex(hash) {
            log.push(LogEntry {
                commit,
                parents: repo.parents(commit)?,
                subject: subject.to_owned(),
            });
        }
    }
    Ok(log)
}

pub(crate) fn commit_changes(
    repo: &Repo,
    parent: Option<ObjectId>,
    commit: ObjectId,
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<Vec<Change>, Error> {
    let tree = |commit| Ok::<_, Error>(repo.commit(commit)?.tree);
    let diff = repo.shared_diff(parent.map(tree).transpose()?, tree(commit)?)?;
    let added = diff.added.iter().filter(|file| wanted(&file.path));
    let mut changes = Vec::from_iter(added.map(|file| Change {
        path: file.path.clone(),
        old: None,
        staged: Some(file.blob),
    }));
    for path in diff.edited.iter().filter(|path| wanted(path)) {
        changes.push(Change {
            path: path.clone(),
            old: parent.map_or(Ok(None), |parent| repo.blob_at(parent, path))?,
            staged: repo.blob_at(commit, path)?,
        });
    }
    let deleted = diff.deleted.iter().filter(|file| wanted(&file.path));
    let deleted = deleted.map(|file| file.blob).collect();
    moves::follow_renames(repo, None, changes, deleted, wanted)
}
