//! Decides what becomes of a file in the work tree when its staged blob is formatted.

use std::collections::HashMap;
use std::fs;

use style_repo::{MAX_FILE_BYTES, Repo, RepoPath};

use crate::carry::carry;
use crate::encoding::Encoding;
use crate::record::WorkChange;
use crate::replace::locate;
use crate::{Error, FileError, StagedFile};

/// Whether two versions of a file both parse, to the same tokens and tree.
pub type SameCode<'a> = dyn Fn(&RepoPath, &[u8], &[u8]) -> bool + 'a;

/// The largest blob, checked out as UTF-32.
const MAX_COPY_BYTES: u64 = 4 * MAX_FILE_BYTES as u64;

/// The file at `path`, if it is a plain, readable one within the limit, with no symbolic link on the way to it.
pub(crate) fn read(repo: &Repo, path: &RepoPath) -> Option<Vec<u8>> {
    let file = repo.work_path(path);
    let found = fs::symlink_metadata(&file).ok()?;
    let is_plain =
        locate(repo, &file).ok()? == *path && found.is_file() && found.len() <= MAX_COPY_BYTES;
    is_plain.then(|| fs::read(file).ok())?
}

/// The `working-tree-encoding` of those of `paths` that have one.
pub(crate) fn encodings<'a>(
    repo: &Repo,
    paths: impl Iterator<Item = &'a RepoPath>,
) -> Result<HashMap<RepoPath, String>, Error> {
    let list: Vec<_> = paths.map(RepoPath::as_bytes).collect();
    if list.is_empty() {
        return Ok(HashMap::new());
    }
    let answer = repo
        .git("check-attr")
        .args(["-z", "--stdin", "working-tree-encoding"])
        .input(list.join(&0))
        .run()?;
    let fields: Vec<_> = answer.split(|&byte| byte == 0).collect();
    let (answers, _) = fields.as_chunks();
    Ok(answers
        .iter()
        .filter(|[_, _, value]| !matches!(*value, b"unspecified" | b"unset" | b"set"))
        .map(|[path, _, value]| (RepoPath::new(*path), String::from_utf8_lossy(value).into()))
        .collect())
}

/// How the work tree follows when `file` is staged as `formatted`. `None` if it has nothing to change.
pub(crate) fn follow(
    file: &StagedFile,
    formatted: &[u8],
    encoding_label: Option<&str>,
    same_code: &SameCode,
) -> Result<Option<WorkChange>, FileError> {
    let Some(before) = file.work.clone() else {
        return Ok(None);
    };
    if before == file.content {
        let after = formatted.to_vec();
        return Ok(Some(WorkChange { before, after }));
    }

    let encoding = Encoding::of(&before, encoding_label);
    let blob_encoding = Encoding::of(&file.content, None);
    let decode = |encoding: Encoding, bytes| encoding.decode(bytes).ok_or(FileError::Encoding);
    let work = decode(encoding, &before)?;
    let staged = decode(blob_encoding, &file.content)?;
    let carried = carry(&staged, &decode(blob_encoding, formatted)?, &work);
    if carried.text == work {
        return Ok(None);
    }
    // An unstaged edit may have put the same lines inside a string, where whitespace counts.
    if carried.has_own_edits && !same_code(&file.path, &work, &carried.text) {
        return Err(FileError::UnstagedEdits);
    }
    let after = encoding.encode(&carried.text).ok_or(FileError::Encoding)?;
    Ok(Some(WorkChange { before, after }))
}
