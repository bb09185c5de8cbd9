//! Which branches may be the trunk.

use super::forks;
use super::forks::Candidate;
use super::{Fork, Search};
use crate::{Error, NoBase, ObjectId};

/// Tried after the remote's default branch.
const USUAL_TRUNKS: [&str; 3] = ["main", "master", "develop"];

/// By custom, the repository that `origin` is a fork of.
const UPSTREAM: &str = "upstream";

impl Search<'_> {
    /// Where `head` left the trunk that was named, or else the nearest of the usual ones.
    pub fn left_trunk(&self, head: ObjectId) -> Result<Fork, Error> {
        if let Some(name) = self.revision.or(self.configured) {
            return self.left_named(head, name);
        }
        let mut names = self.trunk_names()?;
        if let Some(own) = self.branch.as_ref().filter(|own| names.contains(own)) {
            // What the trunk has merged from another of them says nothing about what is new on it.
            if !self.remote_branches(own)?.is_empty() {
                names = vec![own.clone()];
            }
        }
        self.left_any(head, &names)
    }

    /// Where `head` left the nearest of `names`, or a release branch if that is nearer still.
    pub fn left_any(&self, head: ObjectId, names: &[String]) -> Result<Fork, Error> {
        let fork = self.left_branches(head, names)?;
        let is_on_trunk = self.branch.as_ref().is_some_and(|own| names.contains(own));
        if fork.commit == head || is_on_trunk {
            return Ok(fork);
        }
        // There may be hundreds, so one walk tells whether any of them holds more of this branch.
        let releases = self.release_branches()?;
        let tips = releases.iter().map(|(_, tip)| *tip);
        let tips: Vec<_> = tips.chain([fork.commit]).collect();
        let own = |others: &[_]| self.repo.commits_between(&[], others, &[head]);
        if releases.is_empty() || own(&tips)?.len() == own(&[fork.commit])?.len() {
            return Ok(fork);
        }
        let trunk = [(fork.trunk.clone(), fork.commit)];
        let mut nearest = forks::nearest(self.repo, head, &[&trunk[..], &releases].concat())?;
        if self.has_landed(head, nearest.commit)? {
            return Ok(fork);
        }
        nearest.hidden_by = nearest.hidden_by.or(fork.hidden_by);
        Ok(nearest)
    }

    /// A topic branch that has been pushed, and has nothing that a release branch lacks, was merged into that and
    /// not cut from it. Its lines have yet to reach the trunk.
    fn has_landed(&self, head: ObjectId, on_release: ObjectId) -> Result<bool, Error> {
        let is_new = self.ci.is_some_and(|ci| ci.is_new_branch);
        let Some(topic) = self
            .branch
            .as_ref()
            .filter(|own| !is_release(own) && !is_new)
        else {
            return Ok(false);
        };
        Ok(
            self.repo.commit(head)?.tree == self.repo.commit(on_release)?.tree
                && !self.remote_branches(topic)?.is_empty(),
        )
    }

    /// A name that is no branch means what git takes it to mean.
    pub fn left_named(&self, head: ObjectId, name: &str) -> Result<Fork, Error> {
        let exact = self.repo.resolve(name)?.map(|tip| (name.to_owned(), tip));
        let is_typed = self.revision.is_some();
        let is_branch = exact == self.local_branch(name)?;
        match exact {
            Some(exact) if is_typed && !is_branch => forks::nearest(self.repo, head, &[exact]),
            // Whoever names a local branch means that one, unless it has fallen behind.
            Some(exact)
                if is_typed && self.ci.is_none() && self.branch.as_deref() != Some(name) =>
            {
                let candidates = [vec![exact], self.remote_branches(name)?].concat();
                forks::nearest(self.repo, head, &candidates)
            }
            exact => match (self.left_branches(head, &[name.to_owned()]), exact) {
                (Err(Error::NoBase(NoBase::NoTrunk)), Some(exact)) => {
                    forks::nearest(self.repo, head, &[exact])
                }
                (Err(Error::NoBase(NoBase::NoTrunk)), None) => {
                    Err(NoBase::UnknownTrunk(name.to_owned()).into())
                }
                (fork, _) => fork,
            },
        }
    }

    /// The branches that work is merged into, the likeliest first.
    pub fn trunk_names(&self) -> Result<Vec<String>, Error> {
        if let Some(configured) = self.configured {
            return Ok(vec![configured.to_owned()]);
        }
        let origin_head = self.repo.symbolic_target("refs/remotes/origin/HEAD")?;
        let default = (self.ci.and_then(|ci| ci.default_branch.as_deref()))
            .or_else(|| origin_head.as_deref()?.strip_prefix("refs/remotes/origin/"));
        let others = (USUAL_TRUNKS.into_iter()).filter(|&name| Some(name) != default);
        Ok(default.into_iter().chain(others).map(Into::into).collect())
    }

    /// A remote's branch outranks the local one, which may hold commits that nobody else has seen.
    fn left_branches(&self, head: ObjectId, names: &[String]) -> Result<Fork, Error> {
        let (mut candidates, mut locals, mut has_remote) = (Vec::new(), Vec::new(), false);
        for name in names {
            let (local, remote) = (self.local_branch(name)?, self.remote_branches(name)?);
            if remote.is_empty() && self.branch.as_ref() != Some(name) {
                candidates.extend(local.clone());
            }
            has_remote |= !remote.is_empty();
            candidates.extend(remote);
            locals.extend(local);
        }
        if !has_remote {
            return forks::nearest(self.repo, head, &locals);
        }
        if self.ci.is_some_and(|ci| ci.is_request) {
            // A branch that has the pull request already is a fork's, if another remote has one that does not.
            let lacks_it =
                |(_, tip): &Candidate| matches!(forks::holds(self.repo, *tip, head), Ok(false));
            if candidates.iter().any(lacks_it) && names.len() == 1 {
                candidates.retain(lacks_it);
            }
        }
        let fork = match forks::nearest(self.repo, head, &candidates) {
            Err(Error::NoBase(NoBase::Unrelated(_))) if self.ci.is_none() && !locals.is_empty() => {
                return forks::nearest(self.repo, head, &locals);
            }
            fork => fork?,
        };
        match self.ci {
            Some(_) => Ok(fork),
            None => self.past_own_fork(head, fork),
        }
    }

    /// Commits that the user has pushed to the trunk of their own fork are still to be proposed. If any is
    /// somebody else's, `upstream` is merely behind, or the fork is a project of its own.
    fn past_own_fork(&self, head: ObjectId, fork: Fork) -> Result<Fork, Error> {
        let name = fork.trunk.strip_prefix("origin/");
        let Some(name) = name.filter(|_| self.remotes.iter().any(|remote| remote == UPSTREAM))
        else {
            return Ok(fork);
        };
        let upstream = self.branch_in("remotes", format!("{UPSTREAM}/{name}"))?;
        let earlier = match forks::nearest(self.repo, head, upstream.as_slice()) {
            Ok(earlier) if forks::is_later(self.repo, fork.commit, earlier.commit)? => earlier,
            Ok(_) | Err(Error::NoBase(_)) => return Ok(fork),
            Err(error) => return Err(error),
        };
        let Ok(user) = self.repo.git("var").arg("GIT_AUTHOR_IDENT").run() else {
            return Ok(fork);
        };
        let user = String::from_utf8_lossy(&user);
        let range = format!("{}..{}", earlier.commit, fork.commit);
        let authors = (self.repo.git("rev-list").args(["--format=<%ae>", &range])).run()?;
        let is_own = (String::from_utf8_lossy(&authors).lines())
            .all(|line| line.starts_with("commit ") || user.contains(line));
        Ok(if is_own { earlier } else { fork })
    }

    /// In CI the branch that was pushed is left out, as the remote has it already.
    fn release_branches(&self) -> Result<Vec<Candidate>, Error> {
        let mut found = Vec::new();
        for short in self.repo.remote_refs()? {
            let name = self.without_remote(&short);
            let is_pushed = self.ci.is_some() && self.branch.as_deref() == name;
            if name.is_some_and(is_release) && !is_pushed {
                found.extend(self.branch_in("remotes", short)?);
            }
        }
        Ok(found)
    }

    pub fn remote_branches(&self, name: &str) -> Result<Vec<Candidate>, Error> {
        let of = |remote| self.branch_in("remotes", format!("{remote}/{name}"));
        self.remotes
            .iter()
            .map(of)
            .filter_map(Result::transpose)
            .collect()
    }

    /// The `NAME` of `REMOTE/NAME`.
    pub fn without_remote<'n>(&self, short: &'n str) -> Option<&'n str> {
        (self.remotes.iter())
            .find_map(|remote| short.strip_prefix(remote.as_str())?.strip_prefix('/'))
    }

    pub fn local_branch(&self, name: &str) -> Result<Option<Candidate>, Error> {
        self.branch_in("heads", name.to_owned())
    }

    fn branch_in(&self, kind: &str, short: String) -> Result<Option<Candidate>, Error> {
        // No branch has these in its name, but a revision such as `main~2` would resolve.
        if short.contains(['~', '^', ':', '{']) {
            return Ok(None);
        }
        let tip = self.repo.resolve_ref(&format!("refs/{kind}/{short}"))?;
        Ok(tip.map(|tip| (short, tip)))
    }
}

/// Whether a name is that of a branch which many people's work is merged into, beside the trunk.
pub(super) fn is_release(name: &str) -> bool {
    const WORDS: [&str; 8] = [
        "release",
        "releases",
        "rel",
        "stable",
        "maint",
        "maintenance",
        "support",
        "lts",
    ];
    let name = name.to_lowercase();
    let is_word = |part: &str| WORDS.contains(&part);
    let is_number = |part: &str| {
        let digits = part.strip_prefix('v').unwrap_or(part);
        part == "x" || !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    let parts = || name.split(['/', '-', '_', '.']);
    // A bare number is likelier to be that of a ticket than of a version.
    let is_version = name.contains('.') || name.starts_with('v');
    name.starts_with("release/")
        || name.starts_with("releases/")
        || parts().all(|part| is_word(part) || is_number(part))
            && (is_version || parts().any(is_word))
}

#[cfg(test)]
mod tests {
    use super::is_release;

    #[test]
    fn a_release_branch_is_told_from_a_topic_by_its_name() {
        for name in
            "release release/spring release-1.2 16-4-stable REL_16_STABLE 2.x v3 support/1.0"
                .split(' ')
        {
            assert!(is_release(name), "{name}");
        }
        for name in "release-notes support-tabs 1234 fix/1.2 x stable-sort v".split(' ') {
            assert!(!is_release(name), "{name}");
        }
    }
}
