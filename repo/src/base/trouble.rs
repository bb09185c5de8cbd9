//! Why there is no base, or none that a check can rely on, and the way out.

use crate::Ci;

const NAME_IT: &str = "name it with `--base REV`, or with `trunk = \"...\"` in .style.toml";
/// A clone of one branch ignores the others, even with `--unshallow`.
const WIDEN: &str = "run `git remote set-branches origin '*' && git fetch origin`";

/// Why there is no base.
#[derive(Clone, Debug, thiserror::Error)]
pub enum NoBase {
    #[error("nothing has been committed yet")]
    NoCommit,
    #[error("cannot find the trunk: there is no origin/HEAD, main, master or develop")]
    NoTrunk,
    #[error("cannot find the trunk `{0}` in this clone")]
    UnknownTrunk(String),
    #[error("cannot find where this branch left {0}: the clone is shallow")]
    Shallow(String),
    #[error("this branch has no history in common with {0}")]
    Unrelated(String),
    #[error("cannot find the commit that {0} was at before this push")]
    UnknownBefore(String),
}

impl NoBase {
    /// The way out, in the words of the service if there is one.
    pub fn hint(&self, ci: Option<&Ci>) -> String {
        let deepen = full_history(ci);
        match self {
            Self::NoCommit => "commit some code first".to_owned(),
            Self::NoTrunk => {
                format!("{NAME_IT}; if the clone lacks it, {WIDEN}, or in CI {deepen}")
            }
            Self::UnknownTrunk(_) => {
                format!("check its spelling; if the clone lacks it, {WIDEN}, or in CI {deepen}")
            }
            Self::Shallow(_) => format!("run `git fetch --unshallow`, or {deepen}"),
            Self::Unrelated(_) => format!("if another branch is the trunk, {NAME_IT}"),
            Self::UnknownBefore(_) => {
                let before = ci.and_then(|ci| ci.before.as_deref()).unwrap_or("COMMIT");
                format!(
                    "{deepen}; after a forced push, run `git fetch origin {before}`, or name a commit with `--base REV`"
                )
            }
        }
    }
}

/// Why a base will do to learn from, but does not tell which lines are the branch's own.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum UnreliableBase {
    #[error("cannot be sure where this branch left {0}: the clone is shallow")]
    Shallow(String),
    #[error("the checkout lacks the pull request, whose last commit is {0}")]
    NotCheckedOut(String),
    #[error(
        "cannot tell which lines are the pull request's: {0} already holds what is checked out"
    )]
    NothingNew(String),
    #[error("this clone lacks {0}, the commit that the pull request builds on")]
    UnknownTarget(String),
    #[error("cannot find the target of the pull request from {0}: CI does not name it")]
    UnnamedTarget(String),
}

impl UnreliableBase {
    /// The way out, in the words of the service if there is one.
    pub fn hint(&self, ci: Option<&Ci>) -> String {
        let deepen = full_history(ci);
        match self {
            Self::Shallow(_) => format!("run `git fetch --unshallow`, or {deepen}"),
            Self::NotCheckedOut(head) => format!(
                "check out {head} with its history; on GitHub, run on `pull_request`, which does so; to check what is here instead, add `--base REV`"
            ),
            Self::NothingNew(_) => "check out the pull request; if `origin` is a fork, fetch the real target and name it with `--base REV`".to_owned(),
            Self::UnknownTarget(commit) => format!(
                "run `git fetch URL {commit}` with the address of the target's repository, or {deepen}"
            ),
            Self::UnnamedTarget(_) => format!(
                "name it with `--base origin/TARGET`; if the clone lacks it, {WIDEN}; to check only the last commit, pass `--base HEAD~`"
            ),
        }
    }
}

fn full_history(ci: Option<&Ci>) -> &str {
    (ci.and_then(|ci| ci.full_history.as_deref())).unwrap_or("set `fetch-depth: 0` in the workflow")
}
