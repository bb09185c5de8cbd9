//! Lists what a hook runner can ask for besides the staged files.

use style_repo::{Change, ObjectId, Repo, RepoPath};

use crate::Error;

/// The files that git tracks.
pub fn tracked_files(repo: &Repo) -> Result<Vec<RepoPath>, Error> {
    let listing = repo.git("ls-files").arg("-z").run()?;
    let paths = listing.split(|&byte| byte == 0).filter(|it| !it.is_empty());
    Ok(paths.map(RepoPath::new).collect())
}

/// Where `to` left `from`, and the plain files that it has changed since. Their blobs in `to` stand for
/// the staged ones. `None` if this clone has no history that the two share.
pub fn changes_in_range(
    repo: &Repo,
    [from, to]: [ObjectId; 2],
) -> Result<Option<(ObjectId, Vec<Change>)>, Error> {
    let ends = [from.to_string(), to.to_string()];
    let fork = repo.git("merge-base").args(ends).query()?;
    let Some(fork) = fork.and_then(ObjectId::from_hex) else {
        return Ok(None);
    };
    let listing = (repo.git("diff-tree"))
        .args(["-r", "-z", "--raw", "--no-abbrev", "-M", "--diff-filter=d"])
        .args([fork.to_string(), to.to_string()])
        .run()?;
    let malformed = || Error::from(style_repo::Error::Malformed("diff-tree"));
    let mut fields = listing.split(|&byte| byte == 0).filter(|it| !it.is_empty());
    let mut changes = Vec::new();
    while let Some(summary) = fields.next() {
        let words: Vec<_> = summary[1..].split(|&byte| byte == b' ').collect();
        let [old_mode, new_mode, old, new, status] = words[..] else {
            return Err(malformed());
        };
        // A moved file has its old name first.
        let path = fields.nth(status.starts_with(b"R").into());
        let blob = |mode: &[u8], id| ObjectId::from_hex(id).filter(|_| mode.starts_with(b"100"));
        changes.push(Change {
            path: RepoPath::new(path.ok_or_else(malformed)?),
            old: blob(old_mode, old),
            staged: blob(new_mode, new),
        });
    }
    changes.retain(|change| change.staged.is_some());
    Ok(Some((fork, changes)))
}
