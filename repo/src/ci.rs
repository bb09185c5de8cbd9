//! What a CI service says about the run. Read once by the client, so that no other code needs its
//! environment.

use std::{env, fs};

use serde::{Deserialize, Serialize};
use serde_json::Value;

/// A run in CI. A service other than GitHub and GitLab leaves every field empty.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Ci {
    /// The branch that the pull request is to be merged into.
    pub(crate) target: Option<String>,
    /// The commit that the service made by merging the pull request into its target.
    pub(crate) trial_merge: Option<String>,
    /// The branch that was pushed to, when the run is not for a pull request.
    pub(crate) pushed_branch: Option<String>,
    /// The tip of that branch before the push.
    pub(crate) before: Option<String>,
    pub(crate) default_branch: Option<String>,
}

impl Ci {
    /// `None` outside CI.
    pub fn from_env() -> Option<Self> {
        let is_on = |name| var(name).is_some_and(|value| !["false", "0"].contains(&value.as_str()));
        if is_on("GITHUB_ACTIONS") || var("GITHUB_BASE_REF").is_some() {
            Some(Self::github())
        } else if is_on("GITLAB_CI") || var("CI_MERGE_REQUEST_TARGET_BRANCH_NAME").is_some() {
            Some(Self::gitlab())
        } else {
            is_on("CI").then(Self::default)
        }
    }

    fn github() -> Self {
        let event: Value = env::var_os("GITHUB_EVENT_PATH")
            .and_then(|path| serde_json::from_slice(&fs::read(path).ok()?).ok())
            .unwrap_or_default();
        let field = |pointer| Some(event.pointer(pointer)?.as_str()?.to_owned());
        let branch = |name: String| Some(name.strip_prefix("refs/heads/")?.to_owned());
        let on_merge_ref = var("GITHUB_REF")
            .is_some_and(|name| name.starts_with("refs/pull/") && name.ends_with("/merge"));
        Self {
            target: var("GITHUB_BASE_REF").or_else(|| branch(field("/merge_group/base_ref")?)),
            trial_merge: on_merge_ref.then(|| var("GITHUB_SHA").unwrap_or_else(|| "HEAD".into())),
            pushed_branch: var("GITHUB_REF").and_then(branch),
            before: field("/before"),
            default_branch: field("/repository/default_branch"),
        }
    }

    fn gitlab() -> Self {
        let merged = var("CI_MERGE_REQUEST_EVENT_TYPE")
            .is_some_and(|kind| kind == "merged_result" || kind == "merge_train");
        Self {
            target: var("CI_MERGE_REQUEST_TARGET_BRANCH_NAME"),
            trial_merge: merged.then(|| var("CI_COMMIT_SHA").unwrap_or_else(|| "HEAD".into())),
            pushed_branch: var("CI_COMMIT_BRANCH"),
            before: var("CI_COMMIT_BEFORE_SHA"),
            default_branch: var("CI_DEFAULT_BRANCH"),
        }
    }
}

/// The services set a variable that does not apply to the empty string.
fn var(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}
