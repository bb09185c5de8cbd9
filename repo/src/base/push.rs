//! The base in CI, when the run is not for a pull request.
//!
//! A topic branch is checked whole on each push. A branch that many people's work lands on is checked since the
//! push before: the remote has it already, so it would otherwise be compared with itself and always pass.

use super::branches::is_release;
use super::forks;
use super::{Extent, Fork, FoundBase, Search};
use crate::{Ci, Error, NoBase};

impl Search<'_> {
    pub fn for_push(&self, ci: &Ci) -> Result<FoundBase, Error> {
        let mut trunks = self.trunk_names()?;
        let is_shared = |own: &&str| {
            let is_own = |name: &String| name == own || name.ends_with(&format!("/{own}"));
            let is_trunk = match self.configured {
                Some(_) => trunks.iter().any(is_own),
                None => trunks.iter().any(|name| name == own),
            };
            is_trunk || is_release(own) || ci.is_protected
        };
        let shared = self.branch.as_deref().filter(is_shared);
        let Some(own) = shared.filter(|_| self.revision.is_none()) else {
            let fork = self.left_trunk(self.head)?;
            // A branch that was just made at a commit of the trunk has no lines of its own.
            let is_bare = ci.is_new_branch && shared.is_none() && self.branch.is_some();
            return match fork.commit != self.head || is_bare {
                true => Ok(self.found(fork)),
                false => self.since_before(ci, &fork.trunk),
            };
        };

        if ci.is_new_branch {
            let is_first = trunks.first().is_some_and(|first| first == own);
            trunks.retain(|name| name != own);
            return match self.left_any(self.head, &trunks) {
                Ok(fork) if fork.commit != self.head || !is_first => Ok(self.found(fork)),
                Err(Error::NoBase(NoBase::NoTrunk | NoBase::Unrelated(_))) | Ok(_) if is_first => {
                    Ok(self.everything(own))
                }
                result => Ok(self.found(result?)),
            };
        }
        if ci.before.is_none() {
            // The remote's branch may be where the last build left it, or commits may have been made here.
            let remote = self.remote_branches(own)?;
            if !remote.is_empty() {
                let fork = forks::nearest(self.repo, self.head, &remote)?;
                if fork.commit != self.head {
                    return Ok(self.found(fork));
                }
            }
        }
        self.since_before(ci, own)
    }

    /// Where the service does not say, as on a scheduled run, the last commit stands for the push.
    fn since_before(&self, ci: &Ci, trunk: &str) -> Result<FoundBase, Error> {
        let reported = (ci.before.clone()).filter(|before| *before != self.head.to_string());
        let parent = self.repo.parents(self.head)?.first().copied();
        let (before, extent) = match (reported, parent) {
            (Some(before), _) => (before, Extent::SinceBase),
            (None, Some(parent)) => (parent.to_string(), Extent::LastCommit),
            (None, None) => return Ok(self.everything(trunk)),
        };
        let Some(before) = self.repo.resolve(&before)? else {
            return Err(NoBase::UnknownBefore(trunk.to_owned()).into());
        };
        let mut found = match forks::nearest(self.repo, self.head, &[(trunk.to_owned(), before)]) {
            // A forced push has replaced the whole history.
            Err(Error::NoBase(NoBase::Unrelated(_))) => return Ok(self.everything(trunk)),
            fork => self.found(fork?),
        };
        found.base.is_before_push = found.base.commit != self.head;
        Ok(FoundBase { extent, ..found })
    }

    fn everything(&self, trunk: &str) -> FoundBase {
        FoundBase {
            extent: Extent::Everything,
            ..self.found(Fork::at(trunk, self.head))
        }
    }
}
