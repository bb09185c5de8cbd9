//! Where a commit left each candidate for the trunk, and whether a shallow clone can really tell.

use std::collections::HashSet;
use std::fs;

use crate::{Error, NoBase, ObjectId, Repo};

/// A name for the trunk, and the commit that it is at.
pub(super) type Candidate = (String, ObjectId);

/// The last commit that a branch has in common with a trunk.
#[derive(Clone)]
pub(super) struct Fork {
    pub trunk: String,
    pub commit: ObjectId,
    /// A candidate that may hold a later commit, in history that the clone lacks.
    pub hidden_by: Option<String>,
}

impl Fork {
    pub fn at(trunk: &str, commit: ObjectId) -> Self {
        Self {
            trunk: trunk.to_owned(),
            commit,
            hidden_by: None,
        }
    }
}

/// The latest of the merge bases of `head` with `candidates`. The first candidate wins a tie.
pub(super) fn nearest(
    repo: &Repo,
    head: ObjectId,
    candidates: &[Candidate],
) -> Result<Fork, Error> {
    let (mut nearest, mut open) = (None::<Fork>, Vec::new());
    for (name, tip) in candidates {
        let fork = repo.merge_base(head, *tip)?;
        if fork != Some(*tip) {
            open.push((name, *tip));
        }
        let Some(fork) = fork else { continue };
        let is_nearer = match &nearest {
            Some(best) => is_later(repo, fork, best.commit)?,
            None => true,
        };
        if is_nearer {
            nearest = Some(Fork::at(name, fork));
        }
    }
    let Some(mut nearest) = nearest else {
        return Err(match candidates.first() {
            None => NoBase::NoTrunk,
            Some((first, _)) if repo.is_shallow() => NoBase::Shallow(first.clone()),
            Some((first, _)) => NoBase::Unrelated(first.clone()),
        }
        .into());
    };
    if repo.is_shallow() && nearest.commit != head {
        for (name, tip) in open {
            if is_cut_after(repo, nearest.commit, [head, tip])? {
                nearest.hidden_by.get_or_insert_with(|| name.clone());
            }
        }
    }
    Ok(nearest)
}

/// Whether `commit` is `tip` or one of its ancestors, as far as this clone can tell.
pub(super) fn holds(repo: &Repo, tip: ObjectId, commit: ObjectId) -> Result<bool, Error> {
    Ok(repo.merge_base(tip, commit)? == Some(commit))
}

pub(super) fn is_later(repo: &Repo, commit: ObjectId, than: ObjectId) -> Result<bool, Error> {
    Ok(commit != than && holds(repo, commit, than)?)
}

/// Whether the clone's history breaks off between `fork` and either tip. Git then takes the best merge
/// base that it can see for the real one.
fn is_cut_after(repo: &Repo, fork: ObjectId, tips: [ObjectId; 2]) -> Result<bool, Error> {
    let listed = fs::read(repo.common_dir().join("shallow")).unwrap_or_default();
    let cut: HashSet<_> = (listed.split(|&byte| byte == b'\n'))
        .filter_map(ObjectId::from_hex)
        .collect();
    for commit in repo.commits_between(&[], &[fork], &tips)? {
        if cut.contains(&commit) {
            for parent in repo.parents(commit)? {
                if !holds(repo, fork, parent)? {
                    return Ok(true);
                }
            }
        }
    }
    Ok(false)
}
