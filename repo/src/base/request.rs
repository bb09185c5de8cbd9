//! The base of a pull request in CI.
//!
//! The target's name alone is not enough: where `origin` is a fork, its branch of that name may be behind the real
//! one, or be the very work under review. So a commit that the service names comes first.

use super::forks;
use super::{Fork, FoundBase, Search, UnreliableBase};
use crate::{Ci, Error, NoBase, ObjectId};

/// What CI made to see how a pull request would turn out.
#[derive(Clone, Copy)]
struct TrialMerge {
    target_tip: ObjectId,
    own_head: ObjectId,
}

impl Search<'_> {
    pub fn for_request(&self, ci: &Ci) -> Result<FoundBase, Error> {
        let reported_head = self.reported(&ci.own_head)?;
        let reported_target = self.reported(&ci.target_commit)?;
        let merge = self.trial_merge(ci, reported_head)?;
        let own_head = merge.map_or(self.head, |merge| merge.own_head);
        // The checkout need not have a ref for the target.
        let exact = merge.map(|merge| merge.target_tip).or(reported_target);
        let fork = match (self.revision, exact, &ci.target) {
            (None, Some(tip), _) if merge.is_some() || ci.is_queued => {
                self.left_commit(ci, own_head, tip)?
            }
            (None, Some(tip), _) => self.catch_up(ci, self.left_commit(ci, own_head, tip)?)?,
            (None, None, Some(target)) => self.left_named(own_head, target)?,
            _ => self.left_trunk(own_head)?,
        };

        let mut found = self.found(fork);
        if let Some(merge) = merge {
            found.base.compare_with = match self.revision {
                Some(_) => self.left_trunk(self.head)?.commit,
                None => merge.target_tip,
            };
            found.reviewed_head = Some(merge.own_head);
        }
        if let (true, None, Some(target)) = (ci.is_queued, self.revision, &ci.target) {
            found.revision = format!("origin/{target}");
        }

        let is_checked_out = match reported_head {
            Some(reported) => forks::holds(self.repo, own_head, reported)?,
            None => false,
        };
        let is_empty_by_report = reported_head == Some(own_head) && reported_target.is_some();
        let unreliable = match (self.revision, &ci.own_head, &ci.target_commit) {
            (None, Some(head), _) if !is_checked_out => {
                Some(UnreliableBase::NotCheckedOut(head.clone()))
            }
            (None, _, Some(target)) if exact.is_none() => {
                Some(UnreliableBase::UnknownTarget(target.clone()))
            }
            _ if found.base.commit == own_head
                && (self.revision.is_some() || !is_empty_by_report) =>
            {
                Some(UnreliableBase::NothingNew(found.base.trunk.clone()))
            }
            _ => None,
        };
        found.unreliable = unreliable.or(found.unreliable);
        Ok(found)
    }

    /// The branch that is built is the pull request's source. Whatever it is called, it is not the target.
    pub fn for_unnamed_target(&self) -> Result<FoundBase, Error> {
        let own = self.branch.as_deref().unwrap_or("HEAD");
        let mut others = self.trunk_names()?;
        others.retain(|name| name != own && self.without_remote(name) != Some(own));
        let fork = match self
            .revision
            .or(self.configured.filter(|_| !others.is_empty()))
        {
            Some(name) => self.left_named(self.head, name),
            None => self.left_any(self.head, &others),
        };
        let fork = match fork {
            Err(Error::NoBase(NoBase::NoTrunk)) => Fork::at(own, self.head),
            fork => fork?,
        };
        let mut found = self.found(fork);
        if found.base.commit == self.head {
            found.unreliable = Some(match self.revision {
                Some(_) => UnreliableBase::NothingNew(found.base.trunk.clone()),
                None => UnreliableBase::UnnamedTarget(own.to_owned()),
            });
        }
        Ok(found)
    }

    fn reported(&self, commit: &Option<String>) -> Result<Option<ObjectId>, Error> {
        (commit.as_deref()).map_or(Ok(None), |commit| self.repo.resolve(commit))
    }

    /// Some services merge the pull request into its target, and others the target into the pull request.
    fn trial_merge(&self, ci: &Ci, own: Option<ObjectId>) -> Result<Option<TrialMerge>, Error> {
        let [first, second] = self.repo.parents(self.head)?[..] else {
            return Ok(None);
        };
        let is_announced =
            own != Some(self.head) && self.reported(&ci.trial_merge)? == Some(self.head);
        // A shallow clone lacks the parents, and cannot resolve their names.
        let is_own = |parent: ObjectId| {
            (ci.own_head.as_deref()).is_some_and(|own| parent.to_string().starts_with(own))
        };
        let [target_tip, own_head] = if is_own(first) {
            [second, first]
        } else if is_own(second) || is_announced {
            [first, second]
        } else {
            return Ok(None);
        };
        Ok(Some(TrialMerge {
            target_tip,
            own_head,
        }))
    }

    fn left_commit(&self, ci: &Ci, head: ObjectId, tip: ObjectId) -> Result<Fork, Error> {
        let name = ci.target.clone().unwrap_or_else(|| tip.to_string());
        forks::nearest(self.repo, head, &[(name, tip)])
    }

    /// The commit that the service names can be older than what the branch has since taken from its target.
    /// But a fork's branch of that name may hold the author's own commits, which a merge would not have brought.
    fn catch_up(&self, ci: &Ci, reported: Fork) -> Result<Fork, Error> {
        let Some(target) = &ci.target else {
            return Ok(reported);
        };
        let later = match forks::nearest(self.repo, self.head, &self.remote_branches(target)?) {
            Ok(later) if forks::is_later(self.repo, later.commit, reported.commit)? => later,
            Ok(_) | Err(Error::NoBase(_)) => return Ok(reported),
            Err(error) => return Err(error),
        };
        let own =
            (self.repo).commits_between(&["--first-parent"], &[reported.commit], &[self.head])?;
        let is_of_target = ci.is_from_same_repository || !own.contains(&later.commit);
        Ok(match is_of_target && later.commit != self.head {
            true => later,
            false => reported,
        })
    }
}
