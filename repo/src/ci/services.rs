//! The services that say all they know in variables.

use super::run::Ci;
use super::variables::{branch, branch_of_ref, commit, is_merge_ref, is_on, is_zeros, var};

pub(super) fn gitlab() -> Option<Ci> {
    let target = var("CI_MERGE_REQUEST_TARGET_BRANCH_NAME");
    if !is_on("GITLAB_CI") && target.is_none() {
        return None;
    }
    let kind = var("CI_MERGE_REQUEST_EVENT_TYPE");
    let is_queued = kind.as_deref() == Some("merge_train");
    let is_merged = is_queued || kind.as_deref() == Some("merged_result");
    let before = var("CI_COMMIT_BEFORE_SHA");
    // The first is set only on a merged result, which holds more of the target than the diff's base does.
    let target_commits = [
        "CI_MERGE_REQUEST_TARGET_BRANCH_SHA",
        "CI_MERGE_REQUEST_DIFF_BASE_SHA",
    ];
    let is_protected = is_on("CI_COMMIT_REF_PROTECTED");
    let is_shared = is_protected || var("CI_COMMIT_BRANCH") == var("CI_DEFAULT_BRANCH");
    Some(Ci {
        // A branch pipeline stands for its merge request, unless the branch has pushes of its own to check.
        has_open_request: is_on("CI_MERGE_REQUEST_IID")
            || is_on("CI_OPEN_MERGE_REQUESTS") && !is_shared,
        // A merged result may be squashed or rebased, and so lack the source branch's commits.
        own_head: var("CI_COMMIT_SHA")
            .filter(|_| target.is_some() && !is_merged)
            .and_then(commit),
        target: target.or_else(|| var("CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME")),
        target_commit: (target_commits.into_iter()).find_map(|name| commit(var(name)?)),
        trial_merge: is_merged.then(|| var("CI_COMMIT_SHA").unwrap_or_else(|| "HEAD".into())),
        is_queued,
        pushed_branch: var("CI_COMMIT_BRANCH"),
        // A scheduled or manual pipeline has zeros too.
        is_new_branch: before.as_deref().is_some_and(is_zeros)
            && var("CI_PIPELINE_SOURCE").as_deref() == Some("push"),
        before: before.and_then(commit),
        is_protected,
        default_branch: var("CI_DEFAULT_BRANCH"),
        full_history: Some("set `GIT_DEPTH: \"0\"` in the job's variables".into()),
        ..Ci::default()
    })
}

pub(super) fn azure() -> Option<Ci> {
    let built = var("BUILD_SOURCEBRANCH");
    is_on("TF_BUILD").then(|| Ci {
        has_open_request: is_on("SYSTEM_PULLREQUEST_PULLREQUESTID"),
        // A full ref for Azure Repos, and a plain name for GitHub.
        target: var("SYSTEM_PULLREQUEST_TARGETBRANCH").and_then(branch),
        own_head: var("SYSTEM_PULLREQUEST_SOURCECOMMITID").and_then(commit),
        trial_merge: var("BUILD_SOURCEVERSION")
            .filter(|_| built.as_deref().is_some_and(is_merge_ref)),
        pushed_branch: built.and_then(branch_of_ref),
        full_history: Some("give the checkout step `fetchDepth: 0`".into()),
        ..Ci::default()
    })
}

/// For a pull request, Bitbucket merges the target into the branch before the first step.
pub(super) fn bitbucket() -> Option<Ci> {
    let target = var("BITBUCKET_PR_DESTINATION_BRANCH");
    var("BITBUCKET_BUILD_NUMBER").map(|_| Ci {
        has_open_request: is_on("BITBUCKET_PR_ID"),
        own_head: target
            .as_ref()
            .and(var("BITBUCKET_COMMIT"))
            .and_then(commit),
        target,
        target_commit: var("BITBUCKET_PR_DESTINATION_COMMIT").and_then(commit),
        // Pipelines do not run for a pull request from a fork.
        is_from_same_repository: true,
        pushed_branch: var("BITBUCKET_BRANCH"),
        full_history: Some("set `depth: full` under `clone` in bitbucket-pipelines.yml".into()),
        ..Ci::default()
    })
}

pub(super) fn buildkite() -> Option<Ci> {
    let target = var("BUILDKITE_PULL_REQUEST_BASE_BRANCH");
    let queued = var("BUILDKITE_MERGE_QUEUE_BASE_COMMIT").and_then(commit);
    is_on("BUILDKITE").then(|| Ci {
        has_open_request: is_on("BUILDKITE_PULL_REQUEST"),
        own_head: target
            .as_ref()
            .and(var("BUILDKITE_COMMIT"))
            .and_then(commit),
        target: target.or_else(|| branch(var("BUILDKITE_MERGE_QUEUE_BASE_BRANCH")?)),
        is_queued: queued.is_some(),
        target_commit: queued,
        pushed_branch: var("BUILDKITE_BRANCH"),
        default_branch: var("BUILDKITE_PIPELINE_DEFAULT_BRANCH"),
        full_history: Some("take `--depth` out of the agent's clone and fetch flags".into()),
        ..Ci::default()
    })
}

/// No variable of CircleCI names a pull request's target.
pub(super) fn circleci() -> Option<Ci> {
    is_on("CIRCLECI").then(|| Ci {
        has_open_request: is_on("CIRCLE_PULL_REQUEST") || is_on("CIRCLE_PULL_REQUESTS"),
        // Set only for a fork.
        is_request: var("CIRCLE_PR_NUMBER").is_some(),
        pushed_branch: var("CIRCLE_BRANCH"),
        full_history: Some("give the checkout step `method: blobless` or `method: full`".into()),
        ..Ci::default()
    })
}

pub(super) fn jenkins() -> Option<Ci> {
    var("JENKINS_URL").or_else(|| var("JENKINS_HOME").and(var("BUILD_NUMBER")))?;
    // A job that is not multibranch has only the git plugin's name, which starts with the remote.
    let of_plugin = |name: String| {
        let name = name.strip_prefix("refs/remotes/").unwrap_or(&name);
        branch(name.strip_prefix("origin/").unwrap_or(name).to_owned())
    };
    let built = var("BRANCH_NAME").or_else(|| of_plugin(var("GIT_BRANCH")?));
    // What a failed build looked at must be looked at again. A second build of one commit names that commit.
    let before = ["GIT_PREVIOUS_SUCCESSFUL_COMMIT", "GIT_PREVIOUS_COMMIT"]
        .into_iter()
        .filter_map(var)
        .find(|before| Some(before) != var("GIT_COMMIT").as_ref());
    Some(Ci {
        has_open_request: is_on("CHANGE_ID") || is_on("ghprbPullId"),
        target: var("CHANGE_TARGET")
            .or_else(|| var("ghprbTargetBranch"))
            .or_else(|| var("gitlabMergeRequestIid").and(var("gitlabTargetBranch")))
            .or_else(|| var("GERRIT_CHANGE_NUMBER").and(var("GERRIT_BRANCH"))),
        default_branch: built.clone().filter(|_| is_on("BRANCH_IS_PRIMARY")),
        pushed_branch: built,
        before: before.and_then(commit),
        full_history: Some("turn off \"Shallow clone\" in the job's clone behaviours".into()),
        ..Ci::default()
    })
}

/// Of any other service, only a pull request's target is read.
pub(super) fn other() -> Ci {
    /// The variable that marks a pull request, and the one that then names its target.
    const REQUESTS: [(&str, &str); 7] = [
        ("APPVEYOR_PULL_REQUEST_NUMBER", "APPVEYOR_REPO_BRANCH"),
        ("BITRISE_PULL_REQUEST", "BITRISEIO_GIT_BRANCH_DEST"),
        ("CIRRUS_PR", "CIRRUS_BASE_BRANCH"),
        ("DRONE_PULL_REQUEST", "DRONE_TARGET_BRANCH"),
        ("SEMAPHORE_GIT_PR_NUMBER", "SEMAPHORE_GIT_BRANCH"),
        ("TRAVIS_PULL_REQUEST", "TRAVIS_BRANCH"),
        // Woodpecker.
        ("CI_COMMIT_PULL_REQUEST", "CI_COMMIT_TARGET_BRANCH"),
    ];
    let request = REQUESTS.into_iter().find(|(mark, _)| is_on(mark));
    Ci {
        has_open_request: request.is_some(),
        target: request.and_then(|(_, target)| branch(var(target)?)),
        ..Ci::default()
    }
}
