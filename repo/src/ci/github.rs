//! GitHub Actions, which says most in the payload of the event.

use std::ffi::OsString;
use std::{env, fs};

use serde_json::Value;

use super::run::Ci;
use super::variables::{branch, branch_of_ref, commit, is_merge_ref, is_on, is_zeros, var};

pub(super) fn read() -> Option<Ci> {
    if !is_on("GITHUB_ACTIONS") && var("GITHUB_BASE_REF").is_none() {
        return None;
    }
    let event: Value = env::var_os("GITHUB_EVENT_PATH")
        .and_then(|path| serde_json::from_slice(&fs::read(path).ok()?).ok())
        .unwrap_or_default();
    let field = |pointer: &str| Some(event.pointer(pointer)?.as_str()?.to_owned());
    // A workflow that follows another runs on the default branch, whatever the first one was about.
    let follows_request =
        field("/workflow_run/event").is_some_and(|event| event.starts_with("pull_request"));
    let request = match follows_request {
        true => "/workflow_run/pull_requests/0",
        false => "/pull_request",
    };
    let of_request = |pointer| field(&format!("{request}/{pointer}"));
    let queued = field("/merge_group/base_sha").and_then(commit);
    let source = of_request("head/repo/full_name");
    let on_merge_ref = var("GITHUB_REF").is_some_and(|name| is_merge_ref(&name));
    Some(Ci {
        is_request: follows_request || event.pointer("/issue/pull_request").is_some(),
        has_open_request: var("GITHUB_EVENT_NAME").is_some_and(|it| it.starts_with("pull_request")),
        target: var("GITHUB_BASE_REF")
            .or_else(|| of_request("base/ref"))
            .or_else(|| branch(field("/merge_group/base_ref")?)),
        is_queued: queued.is_some(),
        target_commit: queued.or_else(|| commit(of_request("base/sha")?)),
        is_from_same_repository: source.is_some() && source == of_request("base/repo/full_name"),
        own_head: match follows_request {
            true => field("/workflow_run/head_sha"),
            false => of_request("head/sha"),
        }
        .and_then(commit),
        trial_merge: on_merge_ref.then(|| var("GITHUB_SHA").unwrap_or_else(|| "HEAD".into())),
        pushed_branch: var("GITHUB_REF").and_then(branch_of_ref),
        before: field("/before").and_then(commit),
        is_new_branch: field("/before").is_some_and(|before| is_zeros(&before)),
        is_protected: is_on("GITHUB_REF_PROTECTED"),
        default_branch: field("/repository/default_branch"),
        full_history: Some("set `fetch-depth: 0` in the workflow".into()),
    })
}

/// The job's own checkout. In a container another user owns it. `actions/checkout` declares it a
/// `safe.directory`, but in a home that later steps do not see.
pub(crate) fn trusted_workspace() -> Option<OsString> {
    let workspace = env::var_os("GITHUB_WORKSPACE").filter(|_| is_on("GITHUB_ACTIONS"))?;
    Some(crate::real_path(workspace).ok()?.into())
}
