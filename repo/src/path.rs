use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::{fmt, io};

use serde::{Deserialize, Serialize};

/// A path as git stores it: relative to the top of the work tree, with `/`, in any bytes.
///
/// The empty path is the top itself. `Display` is lossy and does not escape control characters.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct RepoPath(Vec<u8>);

impl RepoPath {
    pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
        Self(bytes.into())
    }

    /// `None` unless `path` is relative and never steps up.
    pub fn from_relative(path: &Path) -> Option<Self> {
        path.components()
            .try_fold(Self::default(), |parent, component| match component {
                Component::Normal(name) => Some(parent.join(name.as_encoded_bytes())),
                Component::CurDir => Some(parent),
                _ => None,
            })
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The same relative path, for the operating system.
    pub fn to_path_buf(&self) -> PathBuf {
        os_path(&self.0)
    }

    pub fn to_string_lossy(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.0)
    }

    /// What follows the last `/`.
    pub fn file_name(&self) -> &[u8] {
        self.0
            .rsplit(|&byte| byte == b'/')
            .next()
            .unwrap_or_default()
    }

    /// What comes before the file's name, with the last `/`.
    pub fn folder(&self) -> &[u8] {
        &self.0[..self.0.len() - self.file_name().len()]
    }

    pub(crate) fn join(&self, name: &[u8]) -> Self {
        if self.0.is_empty() {
            Self::new(name)
        } else {
            Self([&self.0, b"/".as_slice(), name].concat())
        }
    }
}

impl From<&str> for RepoPath {
    fn from(path: &str) -> Self {
        Self::new(path)
    }
}

impl fmt::Display for RepoPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string_lossy())
    }
}

impl fmt::Debug for RepoPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.escape_ascii())
    }
}

/// An absolute path with every link followed, in the form that git prints: on Windows, without `\\?\`.
pub fn real_path(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    dunce::canonicalize(path)
}

/// Like [`real_path`], but the file need not exist, and may itself be a link. Where case does not count, the
/// name is spelled as it is on disk.
pub fn real_location(path: &Path) -> Option<PathBuf> {
    let location = real_path(path.parent()?).ok()?.join(path.file_name()?);
    let spelled = (!location.is_symlink()).then(|| real_path(&location).ok());
    Some(spelled.flatten().unwrap_or(location))
}

/// A path that git printed.
#[cfg(unix)]
pub(crate) fn os_path(bytes: &[u8]) -> PathBuf {
    use std::os::unix::ffi::OsStrExt;
    std::ffi::OsStr::from_bytes(bytes).into()
}

/// A path that git printed. Git for Windows prints UTF-8.
#[cfg(not(unix))]
pub(crate) fn os_path(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
