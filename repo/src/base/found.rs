//! A base, and how far it can be relied on.

use super::trouble::UnreliableBase;
use crate::ObjectId;

/// Where the current branch left the trunk.
#[derive(Clone, Debug)]
pub struct Base {
    /// As a person would write it: `main`, `origin/main`.
    pub trunk: String,
    /// The commit to learn from.
    pub commit: ObjectId,
    /// What differs from this commit is the branch's own work. It is `commit`, except on a pull request's
    /// merge ref, whose files also hold what the trunk has gained since, and where the trunk has commits that
    /// are not pushed.
    pub compare_with: ObjectId,
    /// CI is running on the trunk itself, so the base is where the trunk was before the push.
    pub is_before_push: bool,
}

/// A base, with all that a check must know about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoundBase {
    pub base: Base,
    /// The commit that the branch's lines are judged by. Unlike `base.commit`, it holds none of them, even
    /// if they are on the local trunk.
    pub judged_by: ObjectId,
    /// What the author can pass as `--base` to get the same lines.
    pub revision: String,
    /// The pull request's own head, if what is checked out is a merge of it with its target.
    pub reviewed_head: Option<ObjectId>,
    pub extent: Extent,
    /// Why a check must not go by this base.
    pub unreliable: Option<UnreliableBase>,
}

/// How much of the branch there is to check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    SinceBase,
    /// CI does not say what was pushed, so the last commit stands for it.
    LastCommit,
    /// Nothing came before this push. The base is `HEAD`, and every line is new.
    Everything,
}
