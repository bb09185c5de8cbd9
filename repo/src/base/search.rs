//! What a search for the base goes by.

use super::forks::Fork;
use super::found::{Base, Extent, FoundBase};
use super::trouble::UnreliableBase;
use crate::{Ci, ObjectId, Repo};

/// One search for the base.
pub(super) struct Search<'a> {
    pub repo: &'a Repo,
    pub head: ObjectId,
    /// From the command line.
    pub revision: Option<&'a str>,
    /// From the settings.
    pub configured: Option<&'a str>,
    pub ci: Option<&'a Ci>,
    /// The branch that is being worked on, or that CI builds.
    pub branch: Option<String>,
    pub remotes: Vec<String>,
}

impl Search<'_> {
    pub fn found(&self, fork: Fork) -> FoundBase {
        FoundBase {
            // On the author's machine a branch of that name may be behind, or be a fork's.
            revision: match self.ci {
                Some(_) => fork.commit.to_string(),
                None => fork.trunk.clone(),
            },
            judged_by: fork.commit,
            base: Base {
                trunk: fork.trunk,
                commit: fork.commit,
                compare_with: fork.commit,
                is_before_push: false,
            },
            reviewed_head: None,
            extent: Extent::SinceBase,
            unreliable: fork.hidden_by.map(UnreliableBase::Shallow),
        }
    }
}
