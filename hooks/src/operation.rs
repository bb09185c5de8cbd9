//! Tells a commit of the user's own work from one that concludes something git began.

use style_repo::Repo;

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

/// The operation under way, such as "a merge". What is staged then holds other people's lines, and
/// changing them would cause conflicts later.
pub fn operation_under_way(repo: &Repo) -> Option<&'static str> {
    TRACES
        .into_iter()
        .find(|(file, _)| repo.git_dir().join(file).exists())
        .map(|(_, operation)| operation)
}
