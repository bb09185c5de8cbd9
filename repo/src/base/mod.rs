//! Finds the trunk and the base, which decide what code is the house style, and which lines are new.

mod branches;
mod forks;
mod push;
mod request;
mod trouble;

pub use trouble::{NoBase, UnreliableBase};

use self::forks::Fork;
use crate::{Ci, Error, ObjectId, Repo};

/// Where the current branch left the trunk.
#[derive(Clone, Debug)]
pub struct Base {
    /// As a person would write it: `main`, `origin/main`.
    pub trunk: String,
    /// The commit to learn from.
    pub commit: ObjectId,
    /// What differs from this commit is the branch's own work. It is `commit`, except on a pull request's
    /// merge ref, whose files also hold what the trunk has gained since, and where the trunk has commits that
    /// are not pushed.
    pub compare_with: ObjectId,
    /// CI is running on the trunk itself, so the base is where the trunk was before the push.
    pub is_before_push: bool,
}

/// A base, with all that a check must know about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoundBase {
    pub base: Base,
    /// The commit that the branch's lines are judged by. Unlike `base.commit`, it holds none of them, even
    /// if they are on the local trunk.
    pub judged_by: ObjectId,
    /// What the author can pass as `--base` to get the same lines.
    pub revision: String,
    /// The pull request's own head, if what is checked out is a merge of it with its target.
    pub reviewed_head: Option<ObjectId>,
    pub extent: Extent,
    /// Why a check must not go by this base.
    pub unreliable: Option<UnreliableBase>,
}

/// How much of the branch there is to check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    SinceBase,
    /// CI does not say what was pushed, so the last commit stands for it.
    LastCommit,
    /// Nothing came before this push. The base is `HEAD`, and every line is new.
    Everything,
}

/// One search for the base.
struct Search<'a> {
    repo: &'a Repo,
    head: ObjectId,
    /// From the command line.
    revision: Option<&'a str>,
    /// From the settings.
    configured: Option<&'a str>,
    ci: Option<&'a Ci>,
    /// The branch that is being worked on, or that CI builds.
    branch: Option<String>,
    remotes: Vec<String>,
}

impl Repo {
    /// Finds the base. The trunk is `revision`, else the pull request's target, else the configured
    /// branch, else the nearest of the usual ones. A missing base is [`Error::NoBase`].
    pub fn base(&self, revision: Option<&str>, ci: Option<&Ci>) -> Result<Base, Error> {
        Ok(self.find_base(revision, ci)?.base)
    }

    /// Like [`base`](Self::base), and says how far it can be relied on.
    pub fn find_base(&self, revision: Option<&str>, ci: Option<&Ci>) -> Result<FoundBase, Error> {
        let configured = self.settings()?.trunk;
        let checked_out = self.symbolic_target("HEAD")?;
        let checked_out =
            (checked_out.as_deref()).and_then(|name| name.strip_prefix("refs/heads/"));
        let branch = match ci {
            Some(ci) if ci.is_request => None,
            _ => (ci.and_then(|ci| ci.pushed_branch.as_deref())).or(checked_out),
        };
        let search = Search {
            repo: self,
            head: self.head()?.ok_or(NoBase::NoCommit)?,
            revision,
            configured: configured.as_deref(),
            ci,
            branch: branch.map(str::to_owned),
            remotes: self.remotes()?,
        };
        match ci {
            // This asks for what has not been committed, whatever the run is about.
            _ if matches!(revision, Some("HEAD" | "@")) => {
                Ok(search.found(Fork::at("HEAD", search.head)))
            }
            Some(ci) if ci.is_request => search.for_request(ci),
            Some(ci) if ci.has_open_request => search.for_unnamed_target(),
            Some(ci) => search.for_push(ci),
            None => search.for_user(),
        }
    }
}

impl Search<'_> {
    /// Outside CI. What the user has committed to the trunk is the house style at once, though it counts as
    /// changed until it is pushed.
    fn for_user(&self) -> Result<FoundBase, Error> {
        let mut found = self.found(self.left_trunk(self.head)?);
        let named = self.revision.or(self.configured);
        let name = self.without_remote(&found.base.trunk);
        if let Some(name) = name.filter(|&name| named.is_none_or(|named| named == name))
            && let Some((name, tip)) = self.local_branch(name)?
            && let Some(local) = self.repo.merge_base(self.head, tip)?
            && self.repo.holds(local, found.base.commit)?
        {
            // The shorter name does as well, where it means the same lines.
            if local == found.base.commit && found.revision.starts_with("origin/") {
                found.revision.clone_from(&name);
            }
            (found.base.trunk, found.base.commit) = (name, local);
        }
        Ok(found)
    }

    fn found(&self, fork: Fork) -> FoundBase {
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
