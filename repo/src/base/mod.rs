//! Finds the trunk and the base, which decide what code is the house style, and which lines are new.

mod branches;
mod forks;
mod found;
mod push;
mod request;
mod search;
mod trouble;

pub use found::{Base, Extent, FoundBase};
pub use trouble::{NoBase, UnreliableBase};

use self::forks::Fork;
use self::search::Search;
use crate::{Ci, Error, Repo};

pub(crate) fn find_base(
    repo: &Repo,
    revision: Option<&str>,
    ci: Option<&Ci>,
) -> Result<FoundBase, Error> {
    let configured = repo.settings()?.trunk;
    let checked_out = repo.symbolic_target("HEAD")?;
    let checked_out = (checked_out.as_deref()).and_then(|name| name.strip_prefix("refs/heads/"));
    let branch = match ci {
        Some(ci) if ci.is_request => None,
        _ => (ci.and_then(|ci| ci.pushed_branch.as_deref())).or(checked_out),
    };
    let search = Search {
        repo,
        head: repo.head()?.ok_or(NoBase::NoCommit)?,
        revision,
        configured: configured.as_deref(),
        ci,
        branch: branch.map(str::to_owned),
        remotes: repo.remotes()?,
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
            && forks::holds(self.repo, local, found.base.commit)?
        {
            // The shorter name does as well, where it means the same lines.
            if local == found.base.commit && found.revision.starts_with("origin/") {
                found.revision.clone_from(&name);
            }
            (found.base.trunk, found.base.commit) = (name, local);
        }
        Ok(found)
    }
}
