//! Completes a partial clone, as far as a job needs it.
//!
//! This is all that ever reaches the network. It is for CI, where a checkout is made for the job and nobody is at
//! hand to fetch. Left to itself, git would fetch one object at a time.

use std::collections::HashSet;

use crate::history::SEARCHED_COMMITS;
use crate::moves;
use crate::{Error, FoundBase, ObjectId, Repo, RepoPath};

pub(crate) fn fetch_missing(
    repo: &Repo,
    found: &FoundBase,
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<(), Error> {
    let Some(remote) = promisor(repo)? else {
        return Ok(());
    };
    let (base, head) = (&found.base, repo.head()?.unwrap_or(found.base.commit));
    let mut commits = HashSet::from([base.commit, base.compare_with, head]);
    commits.extend(found.reviewed_head);
    let steps = moves::steps(repo, base.compare_with, head)?;

    let recent = format!("--max-count={SEARCHED_COMMITS}");
    let mut trees = HashSet::new();
    for &tip in &commits {
        for commit in repo.commits_between(&["--first-parent", &recent], &[], &[tip])? {
            trees.insert(repo.commit(commit)?.tree);
        }
    }
    for &commit in steps.iter().flatten() {
        // A shallow clone may lack a parent.
        trees.extend(repo.commit(commit).map(|commit| commit.tree));
    }
    fetch(repo, &remote, trees)?;

    let mut blobs = HashSet::new();
    // What a commit may have moved is compared as it was then.
    for sides in steps
        .into_iter()
        .flat_map(|step| repo.added_and_deleted(step))
    {
        if sides.iter().all(|files| !files.is_empty()) {
            let files = sides.iter().flatten().filter(|file| wanted(&file.path));
            blobs.extend(files.map(|file| file.blob));
        }
    }
    for commit in commits {
        let files = repo.files(commit)?;
        let files = files.iter().filter(|file| wanted(&file.path));
        blobs.extend(files.map(|file| file.blob));
    }
    fetch(repo, &remote, blobs)
}

pub(crate) fn lacks_any(
    repo: &Repo,
    commit: ObjectId,
    wanted: impl Fn(&RepoPath) -> bool,
) -> Result<bool, Error> {
    let files = repo.files(commit)?;
    let mut files = files.iter().filter(|file| wanted(&file.path));
    Ok(files.any(|file| lacks(repo, file.blob)))
}

fn lacks(repo: &Repo, object: ObjectId) -> bool {
    matches!(repo.blob_size(object), Err(Error::MissingObject(_)))
}

/// The remote that has promised the missing objects.
fn promisor(repo: &Repo) -> Result<Option<String>, Error> {
    let keys = r"^(remote\..+\.promisor|extensions\.partialclone)$";
    let listed = repo.git("config").args(["--get-regexp", keys]).query()?;
    let remote = |line: &str| match line.split_once(' ')? {
        ("extensions.partialclone", remote) => Some(remote.to_owned()),
        (key, "true") => Some(
            key.strip_prefix("remote.")?
                .strip_suffix(".promisor")?
                .into(),
        ),
        _ => None,
    };
    let listed = listed.unwrap_or_default();
    Ok(String::from_utf8_lossy(&listed).lines().find_map(remote))
}

/// A tree brings the trees below it, but no blob.
fn fetch(repo: &Repo, remote: &str, objects: HashSet<ObjectId>) -> Result<(), Error> {
    let missing = objects.into_iter().filter(|&object| lacks(repo, object));
    let request: String = missing.map(|object| format!("{object}\n")).collect();
    if !request.is_empty() {
        repo.git("fetch")
            .with_network()
            .config("fetch.negotiationAlgorithm", "noop")
            .config("core.hooksPath", "/dev/null")
            .args([
                "--quiet",
                "--no-tags",
                "--no-write-fetch-head",
                "--no-auto-gc",
            ])
            .args(["--recurse-submodules=no", "--filter=blob:none", "--stdin"])
            .args(["--", remote])
            .input(request)
            .run()?;
    }
    Ok(())
}
