//! Tells the user's own staged lines from those that a merge, or the like, has brought in.
//!
//! The files by which git remembers an operation outlive one that is abandoned. So they only say where to
//! look for other people's text, and each line is judged by whether it is found there.

use std::collections::HashMap;
use std::fs;

use style_repo::{Change, MAX_FILE_BYTES, ObjectId, Repo, RepoPath};

use crate::patch::{Section, sections};

/// Files in the git directory, and the operation that each betrays. The first found wins.
///
/// `MERGE_MSG` is last because all of them write it. It is the only trace of `cherry-pick -n`, and of
/// any cherry-pick or revert under reftable, where `CHERRY_PICK_HEAD` is not a file.
const TRACES: [(&str, &str); 7] = [
    ("rebase-merge", "a rebase"),
    ("rebase-apply", "a rebase or `git am`"),
    ("MERGE_HEAD", "a merge"),
    ("SQUASH_MSG", "a squash merge"),
    ("CHERRY_PICK_HEAD", "a cherry-pick"),
    ("REVERT_HEAD", "a revert"),
    ("MERGE_MSG", "a cherry-pick or revert"),
];

/// The operation that git has begun and not concluded, such as "a merge". What is staged may then hold other
/// people's lines, and changing them would cause conflicts later.
pub fn operation_under_way(repo: &Repo) -> Option<&'static str> {
    TRACES
        .into_iter()
        .find(|(file, _)| repo.git_dir().join(file).exists())
        .map(|(_, operation)| operation)
}

/// The versions of the staged files that an operation brings.
#[derive(Default)]
pub(crate) struct Incoming {
    /// For each tree, its blob for every staged file that is not the same there.
    trees: Vec<HashMap<RepoPath, Option<ObjectId>>>,
    /// What `git am` has stopped at.
    patch: Vec<Section>,
}

impl Incoming {
    /// Whatever cannot be read, as when `git gc` has taken it, brings nothing.
    pub fn find(repo: &Repo, wanted: impl Fn(&RepoPath) -> bool) -> Self {
        if operation_under_way(repo).is_none() {
            return Self::default();
        }
        let blobs = |tree| {
            let changes = repo.staged_changes(Some(tree), &wanted).ok()?;
            Some(changes.into_iter().map(|it| (it.path, it.old)).collect())
        };
        let mut trees = commits(repo);
        trees.extend(merge_result(repo));
        if trees.is_empty() {
            trees.extend(commit_by_message(repo));
        }
        Self {
            trees: trees.into_iter().filter_map(blobs).collect(),
            patch: sections(repo, &repo.git_dir().join("rebase-apply/patch")).unwrap_or_default(),
        }
    }

    pub fn versions(&self, repo: &Repo, change: &Change) -> Vec<Vec<u8>> {
        let blobs = (self.trees.iter())
            .filter_map(|tree| *tree.get(&change.path).unwrap_or(&change.staged))
            .filter(|&blob| Some(blob) != change.old)
            .filter(|&blob| repo.blob_size(blob).is_ok_and(|it| it <= MAX_FILE_BYTES));
        let hunks = self.patch.iter().filter(|it| it.path == change.path);
        (blobs.flat_map(|blob| repo.read_blob(blob)))
            .chain(hunks.map(|section| section.new_lines.clone()))
            .collect()
    }
}

fn commits(repo: &Repo) -> Vec<ObjectId> {
    let file = |name| repo.git_dir().join(name);
    let ids = |name, prefix: &[u8]| -> Vec<_> {
        let text = fs::read(file(name)).unwrap_or_default();
        let id = |line: &[u8]| ObjectId::from_hex(line.strip_prefix(prefix)?);
        text.split(|&byte| byte == b'\n').filter_map(id).collect()
    };
    // A rebase that has ended may leave `REBASE_HEAD` behind.
    let is_rebase = file("rebase-merge").exists() || file("rebase-apply").exists();
    let names = ["CHERRY_PICK_HEAD", "REVERT_HEAD^", "REBASE_HEAD"];
    let mut commits = ids("MERGE_HEAD", b"");
    commits.extend(tips(repo, &ids("SQUASH_MSG", b"commit ")));
    commits.extend(
        (names.into_iter())
            .filter(|&name| is_rebase || name != "REBASE_HEAD")
            .filter_map(|name| repo.resolve(name).ok()?),
    );
    commits
}

/// Those of `commits` that are no parent of another. A squash merge lists all that it takes.
fn tips(repo: &Repo, commits: &[ObjectId]) -> Vec<ObjectId> {
    if commits.is_empty() {
        return Vec::new();
    }
    let revisions = commits.iter().map(|id| format!("{id}^!\n"));
    let listing = (repo.git("rev-list").args(["--ignore-missing", "--stdin"]))
        .input(revisions.collect::<String>())
        .run()
        .unwrap_or_default();
    let lines = listing.split(|&byte| byte == b'\n');
    lines.filter_map(ObjectId::from_hex).collect()
}

/// The tree that git made by itself, by which `cherry-pick -n` is known, as it names no commit.
fn merge_result(repo: &Repo) -> Option<ObjectId> {
    let written = |name| fs::metadata(repo.git_dir().join(name))?.modified();
    let message = written("MERGE_MSG").ok()?;
    // A later `git stash pop` has put the user's own work there.
    if written("AUTO_MERGE").is_ok_and(|tree| tree > message) {
        return None;
    }
    let find = repo.git("rev-parse").args(["--quiet", "--verify"]);
    ObjectId::from_hex(find.arg("AUTO_MERGE^{tree}").query().ok()??)
}

/// The last commit that was picked, where there is no such tree, as before git 2.34.
fn commit_by_message(repo: &Repo) -> Option<ObjectId> {
    let message = fs::read(repo.git_dir().join("MERGE_MSG")).ok()?;
    let message = String::from_utf8_lossy(&message);
    let subject = message.lines().next().filter(|line| !line.is_empty())?;
    let find = (repo.git("rev-list").arg(format!("--grep={subject}"))).args([
        "--fixed-strings",
        "-1",
        "--all",
        "--not",
        "HEAD",
        "--",
    ]);
    ObjectId::from_hex(find.run().ok()?)
}
