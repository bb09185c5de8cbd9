//! What a CI service says about the run. Read once by the client, so that no other code needs its
//! environment.

mod github;
mod services;
mod teamcity;

use std::env;

use serde::{Deserialize, Serialize};

pub(crate) use github::trusted_workspace;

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

impl Ci {
    /// `None` outside CI.
    pub fn from_env() -> Option<Self> {
        let services = [
            github::read,
            services::gitlab,
            services::azure,
            services::bitbucket,
            services::buildkite,
            services::circleci,
            services::jenkins,
            teamcity::read,
        ];
        let known = services.into_iter().find_map(|read| read());
        let mut ci = known.or_else(|| is_on("CI").then(services::other))?;
        ci.recognise_merge_queue();
        ci.is_request |= ci.target.is_some() || ci.target_commit.is_some();
        Some(ci)
    }

    /// To most services, an entry of GitHub's merge queue is a push to `gh-readonly-queue/TARGET/pr-N-BASE`.
    fn recognise_merge_queue(&mut self) {
        let entry = (self.pushed_branch.as_deref())
            .and_then(|branch| branch.strip_prefix("gh-readonly-queue/")?.rsplit_once('/'))
            .and_then(|(target, entry)| Some((target, entry.rsplit_once('-')?.1)));
        if let (Some((target, ahead)), None) = (entry, &self.target) {
            self.target = Some(target.to_owned());
            self.target_commit = commit(ahead.to_owned());
            self.is_queued = true;
        }
    }
}

/// The services set a variable that does not apply to the empty string.
fn var(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

fn is_on(name: &str) -> bool {
    var(name).is_some_and(|value| value != "0" && !value.eq_ignore_ascii_case("false"))
}

/// A hash, whole or abbreviated. Zeros stand for no commit, and so does a word such as `HEAD`.
fn commit(value: String) -> Option<String> {
    let is_hash = value.len() >= 7 && value.bytes().all(|byte| byte.is_ascii_hexdigit());
    (is_hash && !is_zeros(&value)).then_some(value)
}

fn is_zeros(value: &str) -> bool {
    value.bytes().all(|byte| byte == b'0')
}

/// The branch that a full ref names. `None` for a tag or a pull request's ref.
fn branch_of_ref(name: String) -> Option<String> {
    Some(name.strip_prefix("refs/heads/")?.to_owned())
}

/// A branch that may or may not be written as a full ref.
fn branch(name: String) -> Option<String> {
    match name.starts_with("refs/") {
        true => branch_of_ref(name),
        false => Some(name),
    }
}

/// Whether a ref is a pull request merged into its target, on GitHub or Azure Repos.
fn is_merge_ref(name: &str) -> bool {
    name.starts_with("refs/pull/") && name.ends_with("/merge")
}
