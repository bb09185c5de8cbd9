//! A run in CI, whichever the service.

use serde::{Deserialize, Serialize};

/// A run in CI. Each service fills in what it knows, which may be nothing.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Ci {
    /// The run is for a pull request, or for its entry in a merge queue.
    pub(crate) is_request: bool,
    /// A pull request is open from what is built. Unless `is_request` is set, nothing more is known of it.
    pub(crate) has_open_request: bool,
    /// The branch that the pull request is to be merged into.
    pub(crate) target: Option<String>,
    /// A commit of the target that holds all that the pull request builds on.
    pub(crate) target_commit: Option<String>,
    /// The pull request comes from a branch of the target's own repository, so `origin` is not a fork.
    pub(crate) is_from_same_repository: bool,
    /// The last commit of the pull request.
    pub(crate) own_head: Option<String>,
    /// The commit that the service made by merging the pull request into its target.
    pub(crate) trial_merge: Option<String>,
    /// `target_commit` is the entry ahead in a merge queue, which nobody's own clone has.
    pub(crate) is_queued: bool,
    /// The branch that is built, when the run is not for a pull request.
    pub(crate) pushed_branch: Option<String>,
    /// The tip of that branch before the push.
    pub(crate) before: Option<String>,
    /// The push created that branch.
    pub(crate) is_new_branch: bool,
    pub(crate) is_protected: bool,
    pub(crate) default_branch: Option<String>,
    /// How this service is told to clone the whole history.
    pub(crate) full_history: Option<String>,
}
