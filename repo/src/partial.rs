//! Completes a partial clone, as far as a job needs it.
//!
//! This is all that ever reaches the network. It is for CI, where a checkout is made for the job and nobody is at
//! hand to fetch. Left to itself, git would fetch one object at a time.

use std::collections::HashSet;

use crate::history::SEARCHED_COMMITS;
use crate::{Error, FoundBase, ObjectId, Repo, RepoPath};

impl Repo {
    /// Fetches what a partial clone lacks of the `wanted` files of the base and the branch, and of the trees of
    /// their recent history. It does nothing in a full clone.
    pub fn fetch_missing(
        &self,
        found: &FoundBase,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<(), Error> {
        let Some(remote) = self.promisor()? else {
            return Ok(());
        };
        let (base, head) = (&found.base, self.head()?.unwrap_or(found.base.commit));
        let mut commits = HashSet::from([base.commit, base.compare_with, head]);
        commits.extend(found.reviewed_head);
        let steps = self.steps(base.compare_with, head)?;

        let recent = format!("--max-count={SEARCHED_COMMITS}");
        let mut trees = HashSet::new();
        for &tip in &commits {
            for commit in self.commits_between(&["--first-parent", &recent], &[], &[tip])? {
                trees.insert(self.commit(commit)?.tree);
            }
        }
        for &commit in steps.iter().flatten() {
            // A shallow clone may lack a parent.
            trees.extend(self.commit(commit).map(|commit| commit.tree));
        }
        self.fetch(&remote, trees)?;

        let mut blobs = HashSet::new();
        // What a commit may have moved is compared as it was then.
        for sides in steps
            .into_iter()
            .flat_map(|step| self.added_and_deleted(step))
        {
            if sides.iter().all(|files| !files.is_empty()) {
                let files = sides.iter().flatten().filter(|file| wanted(&file.path));
                blobs.extend(files.map(|file| file.blob));
            }
        }
        for commit in commits {
            let files = self.files(commit)?;
            let files = files.iter().filter(|file| wanted(&file.path));
            blobs.extend(files.map(|file| file.blob));
        }
        self.fetch(&remote, blobs)
    }

    /// Whether a partial clone lacks any `wanted` file of `commit`.
    pub fn lacks_any(
        &self,
        commit: ObjectId,
        wanted: impl Fn(&RepoPath) -> bool,
    ) -> Result<bool, Error> {
        let files = self.files(commit)?;
        let mut files = files.iter().filter(|file| wanted(&file.path));
        Ok(files.any(|file| self.lacks(file.blob)))
    }

    fn lacks(&self, object: ObjectId) -> bool {
        matches!(self.blob_size(object), Err(Error::MissingObject(_)))
    }

    /// The remote that has promised the missing objects.
    fn promisor(&self) -> Result<Option<String>, Error> {
        let keys = r"^(remote\..+\.promisor|extensions\.partialclone)$";
        let listed = self.git("config").args(["--get-regexp", keys]).query()?;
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
    fn fetch(&self, remote: &str, objects: HashSet<ObjectId>) -> Result<(), Error> {
        let missing = objects.into_iter().filter(|&object| self.lacks(object));
        let request: String = missing.map(|object| format!("{object}\n")).collect();
        if !request.is_empty() {
            self.git("fetch")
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
}
