//! Finds the trunk and the base, which decide what code is the house style.

use crate::{Ci, Error, ObjectId, Repo};

/// Tried after the remote's default branch.
const USUAL_TRUNKS: [&str; 3] = ["main", "master", "develop"];

/// Where the current branch left the trunk.
#[derive(Clone, Debug)]
pub struct Base {
    /// As a person would write it: `main`, `origin/main`.
    pub trunk: String,
    /// The commit to learn from.
    pub commit: ObjectId,
    /// What differs from this commit is the branch's own work. It is `commit`, except on a pull request's
    /// merge ref, whose files also hold what the trunk has gained since.
    pub compare_with: ObjectId,
    /// CI is running on the trunk itself, so the base is where the trunk was before the push.
    pub is_before_push: bool,
}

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
    pub(crate) fn hint(&self) -> String {
        const DEEPEN: &str = "set `fetch-depth: 0` in the workflow";
        const NAME_IT: &str = "name it with `--base REV`, or with `trunk = \"...\"` in .style.toml";
        // A clone of one branch ignores the others, even with `--unshallow`.
        const WIDEN: &str = "run `git remote set-branches origin '*' && git fetch origin`";
        match self {
            Self::NoCommit => "commit some code first".to_owned(),
            Self::NoTrunk => {
                format!("{NAME_IT}; if the clone lacks it, {WIDEN}, or in CI {DEEPEN}")
            }
            Self::UnknownTrunk(_) => {
                format!("check its spelling; if the clone lacks it, {WIDEN}, or in CI {DEEPEN}")
            }
            Self::Shallow(_) => format!("run `git fetch --unshallow`, or {DEEPEN}"),
            Self::Unrelated(_) => format!("if another branch is the trunk, {NAME_IT}"),
            Self::UnknownBefore(_) => {
                format!("{DEEPEN}; after a forced push, name a commit with `--base REV`")
            }
        }
    }
}

/// A name for the trunk, and the commit that it is at.
type Candidate = (String, ObjectId);

impl Repo {
    /// Finds the base. The trunk is `revision`, else the pull request's target, else the configured
    /// branch, else the nearest of the usual ones. A missing base is [`Error::NoBase`].
    pub fn base(&self, revision: Option<&str>, ci: Option<&Ci>) -> Result<Base, Error> {
        let configured = self.settings()?.trunk;
        let head = self.head()?.ok_or(NoBase::NoCommit)?;
        let target = ci.and_then(|ci| ci.target.as_deref());
        let named = revision.or(target).or(configured.as_deref());

        let mut candidates = match named {
            Some(name) => self.named_trunk(name, revision.is_some())?,
            None => self.usual_trunks(ci)?,
        };
        let trial_merge = self.trial_merge(head, ci)?;
        if let (Some([target_tip, _]), Some(target), None) = (trial_merge, target, revision) {
            // The checkout need not have a ref for the target.
            candidates = vec![(target.to_owned(), target_tip)];
        }
        let Some((first, _)) = candidates.first().cloned() else {
            return Err(named
                .map_or(NoBase::NoTrunk, |name| NoBase::UnknownTrunk(name.into()))
                .into());
        };

        let own_head = trial_merge.map_or(head, |[_, own_head]| own_head);
        let Some(((trunk, tip), fork)) = self.nearest(own_head, candidates)? else {
            let cause = if self.is_shallow() {
                NoBase::Shallow
            } else {
                NoBase::Unrelated
            };
            return Err(cause(first).into());
        };
        let commit = match ci {
            Some(ci) if fork == head && target.is_none() => {
                self.before_push(head, &trunk, ci, revision.is_some())?
            }
            _ => fork,
        };
        let compare_with = match trial_merge {
            Some(_) => self.merge_base(head, tip)?.unwrap_or(commit),
            None => commit,
        };
        Ok(Base {
            trunk,
            commit,
            compare_with,
            is_before_push: commit != fork,
        })
    }

    /// The pull request's own head, if what CI has checked out is a merge of it with its target.
    pub fn reviewed_head(&self, ci: &Ci) -> Result<Option<ObjectId>, Error> {
        let Some(head) = self.head()? else {
            return Ok(None);
        };
        Ok(self.trial_merge(head, Some(ci))?.map(|[_, own]| own))
    }

    /// A revision from the command line means just what git takes it to mean, if anything. A branch from
    /// elsewhere may be local or remote.
    fn named_trunk(&self, name: &str, is_revision: bool) -> Result<Vec<Candidate>, Error> {
        let exact = self.resolve(name)?.map(|tip| (name.to_owned(), tip));
        if is_revision && exact.is_some() {
            return Ok(Vec::from_iter(exact));
        }
        let mut candidates = self.branches_named(&[name])?;
        if candidates.is_empty() {
            candidates.extend(exact);
        }
        Ok(candidates)
    }

    fn usual_trunks(&self, ci: Option<&Ci>) -> Result<Vec<Candidate>, Error> {
        let origin_head = self.symbolic_target("refs/remotes/origin/HEAD")?;
        let default = origin_head
            .as_deref()
            .and_then(|name| name.strip_prefix("refs/remotes/origin/"))
            // A checkout in CI seldom has origin/HEAD.
            .or(ci.and_then(|ci| ci.default_branch.as_deref()));
        let others = USUAL_TRUNKS
            .into_iter()
            .filter(|&name| Some(name) != default);
        self.branches_named(&default.into_iter().chain(others).collect::<Vec<_>>())
    }

    fn branches_named(&self, names: &[&str]) -> Result<Vec<Candidate>, Error> {
        let remotes = self.remotes()?;
        let mut found = Vec::new();
        for name in names {
            let remote = remotes
                .iter()
                .map(|remote| ("remotes", format!("{remote}/{name}")));
            for (kind, short) in [("heads", name.to_string())].into_iter().chain(remote) {
                found.extend(
                    self.resolve(&format!("refs/{kind}/{short}"))?
                        .map(|tip| (short, tip)),
                );
            }
        }
        Ok(found)
    }

    /// The candidate whose merge base with `head` is the latest, with that merge base. The first wins a tie.
    fn nearest(
        &self,
        head: ObjectId,
        candidates: Vec<Candidate>,
    ) -> Result<Option<(Candidate, ObjectId)>, Error> {
        let mut nearest = None;
        for candidate in candidates {
            let Some(fork) = self.merge_base(head, candidate.1)? else {
                continue;
            };
            let is_nearer = match nearest {
                Some((_, best)) => best != fork && self.merge_base(best, fork)? == Some(best),
                None => true,
            };
            if is_nearer {
                nearest = Some((candidate, fork));
            }
        }
        Ok(nearest)
    }

    /// The target's tip and the branch's own head, if `head` is a merge that CI made of the two.
    fn trial_merge(&self, head: ObjectId, ci: Option<&Ci>) -> Result<Option<[ObjectId; 2]>, Error> {
        match ci.and_then(|ci| ci.trial_merge.as_deref()) {
            Some(merge) if self.resolve(merge)? == Some(head) => {
                Ok(self.parents(head)?.try_into().ok())
            }
            _ => Ok(None),
        }
    }

    /// The base when CI runs on a commit that the trunk already holds, which would otherwise be compared
    /// with itself and always pass.
    fn before_push(
        &self,
        head: ObjectId,
        trunk: &str,
        ci: &Ci,
        is_revision: bool,
    ) -> Result<ObjectId, Error> {
        let is_trunk = |branch: &str| trunk == branch || trunk.ends_with(&format!("/{branch}"));
        let pushed_to_trunk = ci.pushed_branch.as_deref().is_some_and(is_trunk);
        if is_revision && !pushed_to_trunk {
            return Ok(head);
        }
        // Where the service does not say, as on a scheduled run, the last commit stands for the push.
        let reported = ci
            .before
            .as_ref()
            .and_then(ObjectId::from_hex)
            .filter(|id| !id.is_zero());
        let Some(before) = reported.or(self.parents(head)?.first().copied()) else {
            return Ok(head);
        };
        let fork = match self.resolve(&before.to_string())? {
            Some(before) => self.merge_base(head, before)?,
            None => None,
        };
        Ok(fork.ok_or_else(|| NoBase::UnknownBefore(trunk.to_owned()))?)
    }
}
