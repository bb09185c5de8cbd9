//! The file names that a hook runner, or a user, has passed.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::Path;

use style_repo::{Repo, RepoPath, real_location, real_path};

use super::event::ScopeError;

/// Files and folders of the work tree. With none, all of it is meant.
pub struct Names(pub BTreeSet<RepoPath>);

impl Names {
    /// `typed` may be relative to `dir`.
    pub fn resolve(repo: &Repo, dir: &Path, typed: &[OsString]) -> Result<Self, ScopeError> {
        let resolve = |name: &OsString| {
            let path = dir.join(name);
            // A link to a file stands for itself, and a staged file need not be on disk.
            let real = match path.is_dir() && !path.is_symlink() {
                true => real_path(&path).ok(),
                false => real_location(&path),
            };
            let real = real.unwrap_or(path);
            (real.strip_prefix(repo.work_dir()).ok())
                .and_then(RepoPath::from_relative)
                .ok_or_else(|| ScopeError::Outside(name.into()))
        };
        Ok(Self(typed.iter().map(resolve).collect::<Result<_, _>>()?))
    }

    /// Whether `path` is named, or a folder above it is.
    pub fn cover(&self, path: &RepoPath) -> bool {
        let is_named =
            |step: &Path| RepoPath::from_relative(step).is_some_and(|it| self.0.contains(&it));
        self.0.is_empty() || path.to_path_buf().ancestors().any(is_named)
    }
}
