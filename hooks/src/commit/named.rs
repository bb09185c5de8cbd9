//! Checks what a hook runner was told to, when that is not what is staged. Nothing is written.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::Path;

use style_repo::{Change, Repo, RepoPath};

use super::event::{ScopeError, Verdict};
use super::formatter::{Formatter, Named};
use super::names::Names;
use crate::invocation::Scope;
use crate::listing::{changes_in_range, tracked_files};

/// `typed` are the names that the runner has passed on, which its own filters have narrowed.
pub fn check<F: Formatter>(
    repo: &Repo,
    formatter: &F,
    scope: Scope,
    dir: &Path,
    typed: &[OsString],
) -> Result<Verdict, F::Error> {
    let mut names = Names::resolve(repo, dir, typed)?;
    match scope {
        Scope::Range { from, to } => return range(repo, formatter, &names, from, to),
        Scope::Files(told) if typed.is_empty() => {
            names = Names::resolve(repo, repo.work_dir(), &told)?;
            let is_there = |path| repo.work_path(path).exists();
            if told.is_empty() || !names.0.iter().all(is_there) {
                return Err(ScopeError::NoNames.into());
            }
        }
        _ => {}
    }
    let mut paths = BTreeSet::from_iter(tracked_files(repo)?);
    paths.retain(|path| names.cover(path));
    paths.extend(names.0);
    whole_files(repo, formatter, paths)
}

/// A runner passes files of every kind, so those that the hook would not take are passed over.
pub fn whole_files<F: Formatter>(
    repo: &Repo,
    formatter: &F,
    paths: impl IntoIterator<Item = RepoPath>,
) -> Result<Verdict, F::Error> {
    let paths: Vec<_> = (paths.into_iter())
        .filter(|path| formatter.covers(path))
        .map(|path| repo.work_path(&path))
        .filter(|file| file.is_file() && !file.is_symlink())
        .collect();
    if paths.is_empty() {
        return Ok(Verdict::Passed);
    }
    formatter.check(Named::Files(paths))
}

fn range<F: Formatter>(
    repo: &Repo,
    formatter: &F,
    names: &Names,
    from: String,
    to: String,
) -> Result<Verdict, F::Error> {
    let resolve = |name: &str| -> Result<_, F::Error> {
        let commit = repo.resolve(name)?;
        Ok(commit.ok_or_else(|| ScopeError::UnknownRevision(name.into()))?)
    };
    let found = changes_in_range(repo, [resolve(&from)?, resolve(&to)?])?;
    let (fork, mut changes) = found.ok_or(ScopeError::NoFork { from, to })?;
    changes.retain(|change| formatter.covers(&change.path) && names.cover(&change.path));
    let excluded = repo.excluded(changes.iter().map(|change| &change.path))?;
    changes.retain(|change| !excluded.contains(&change.path));
    let versions = |change: Change| -> Result<_, F::Error> {
        let read = |blob: Option<_>| blob.map_or(Ok(Vec::new()), |blob| repo.read_blob(blob));
        Ok((change.path, [read(change.old)?, read(change.staged)?]))
    };
    let files = changes
        .into_iter()
        .map(versions)
        .collect::<Result<_, _>>()?;
    formatter.check(Named::Range { fork, files })
}
