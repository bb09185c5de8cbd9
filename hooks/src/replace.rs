//! Replaces one file's content without ever losing a byte of the user's.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;
use std::thread;
use std::time::Duration;

use style_repo::{Repo, RepoPath};
use tempfile::TempPath;

use crate::FileError;

/// In milliseconds. Together they outlast a scan, and are what a commit loses for each file that stays open.
const HELD_PAUSES: [u64; 5] = [10, 20, 50, 120, 300];

/// Where a file really lies in the work tree, once its folder's symbolic links are followed.
pub(crate) fn locate(repo: &Repo, path: &Path) -> Result<RepoPath, FileError> {
    let name = path.file_name().ok_or(FileError::NotAFile)?;
    let real = folder_of(path).canonicalize()?.join(name);
    let relative = real
        .strip_prefix(repo.work_dir().canonicalize()?)
        .map_err(|_| FileError::Outside)?;
    if relative
        .iter()
        .any(|name| name.eq_ignore_ascii_case(".git"))
    {
        return Err(FileError::Outside);
    }
    RepoPath::from_relative(relative).ok_or(FileError::Outside)
}

/// Like [`verify`], for a path that git tracks: git never looks behind a link to a folder.
pub(crate) fn verify_in(repo: &Repo, path: &RepoPath, old: &[u8]) -> Result<(), FileError> {
    let file = repo.work_path(path);
    if locate(repo, &file)? != *path {
        return Err(FileError::NotAFile);
    }
    verify(&file, old).map(drop)
}

/// Checks that [`replace`] would go ahead, and returns what it must preserve.
pub(crate) fn verify(path: &Path, old: &[u8]) -> Result<Metadata, FileError> {
    let metadata = fs::symlink_metadata(path)?;
    if !metadata.is_file() {
        Err(FileError::NotAFile)
    } else if metadata.permissions().readonly() {
        // A rename would succeed all the same, but the user has asked for the file to stay.
        Err(FileError::ReadOnly)
    } else if metadata.len() != old.len() as u64 || fs::read(path)? != old {
        Err(FileError::Changed)
    } else {
        Ok(metadata)
    }
}

/// Puts `new` in the place of `old`, with the same permissions and, where allowed, the same owner.
///
/// The draft is written in `drafts`, so that a kill leaves no litter for `git add -A` to pick up. With
/// no such folder, or one on another file system, it is written beside the file.
pub(crate) fn replace(
    path: &Path,
    old: &[u8],
    new: &[u8],
    drafts: Option<&Path>,
) -> Result<(), FileError> {
    let metadata = verify(path, old)?;
    let through = |folder| swap_in(&draft(folder, new, Some(&metadata))?, path, old);
    match drafts.map(through) {
        Some(Err(FileError::Io(error))) if error.kind() == io::ErrorKind::CrossesDevices => {
            through(folder_of(path))
        }
        Some(result) => result,
        None => through(folder_of(path)),
    }
}

/// A complete file in `folder`, ready to be renamed. It is deleted when dropped.
pub(crate) fn draft(folder: &Path, bytes: &[u8], like: Option<&Metadata>) -> io::Result<TempPath> {
    let (mut file, path) = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
        .tempfile_in(folder)?
        .into_parts();
    file.write_all(bytes)?;
    if let Some(metadata) = like {
        copy_owner(&file, metadata);
        file.set_permissions(metadata.permissions())?;
    }
    // Some file systems report a full disk only now.
    file.sync_all()?;
    Ok(path)
}

pub(crate) const DRAFT_PREFIX: &str = ".style-draft-";

/// A save can land between the last look at a file and a rename over it. An exchange keeps what it
/// displaces, so such a save can be seen and put back.
fn swap_in(draft: &Path, path: &Path, old: &[u8]) -> Result<(), FileError> {
    verify(path, old)?;
    if exchange(draft, path).is_err() {
        return rename_over(draft, path, old);
    }
    if let Err(error) = verify(draft, old) {
        exchange(draft, path)?;
        return Err(error);
    }
    Ok(())
}

/// Windows refuses while another program has either file open without sharing it. A virus scanner or an indexer
/// soon lets go. An editor that does not keeps its file as it is.
fn rename_over(draft: &Path, path: &Path, old: &[u8]) -> Result<(), FileError> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    let is_held = |error: &io::Error| {
        cfg!(windows)
            && matches!(
                error.raw_os_error(),
                Some(ACCESS_DENIED | SHARING_VIOLATION)
            )
    };
    for pause in HELD_PAUSES {
        match fs::rename(draft, path) {
            Err(error) if is_held(&error) => thread::sleep(Duration::from_millis(pause)),
            outcome => return Ok(outcome?),
        }
        verify(path, old)?;
    }
    fs::rename(draft, path).map_err(|error| match is_held(&error) {
        true => io::Error::other("another program holds it open, or it may not be replaced").into(),
        false => error.into(),
    })
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn exchange(a: &Path, b: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, a, CWD, b, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(unix)]
fn copy_owner(file: &File, metadata: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // Only root may give a file away, but any member of its group may keep the group.
    let _ = fchown(file, None, Some(metadata.gid()));
    let _ = fchown(file, Some(metadata.uid()), None);
}

#[cfg(not(unix))]
fn copy_owner(_: &File, _: &Metadata) {}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}
