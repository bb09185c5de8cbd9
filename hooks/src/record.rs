//! The undo record: what the last rewrite in this worktree replaced.
//!
//! It holds whole contents rather than object ids, so `git gc` cannot take anything from it. The file
//! is the line `style undo VERSION` and then the record in postcard's encoding. Later releases must go
//! on reading it: a change to these types needs a new version, and a reader for the old one.

use std::fs;
use std::io;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use style_repo::{ObjectId, Repo, RepoPath};

use crate::Error;
use crate::replace::{DRAFT_PREFIX, draft};

const HEADER: &str = "style undo ";
const VERSION: u32 = 1;

/// A draft this old was left by a process that was killed: no live one takes so long.
const ABANDONED_AFTER: Duration = Duration::from_secs(24 * 60 * 60);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    /// The commit that was checked out at the time, in hexadecimal.
    head: Option<String>,
    pub files: Vec<Rewritten>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rewritten {
    pub path: RepoPath,
    pub work: Option<WorkChange>,
    pub index: Option<IndexChange>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct WorkChange {
    #[serde(with = "serde_bytes")]
    pub before: Vec<u8>,
    #[serde(with = "serde_bytes")]
    pub after: Vec<u8>,
}

/// Ids are in hexadecimal.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct IndexChange {
    #[serde(with = "serde_bytes")]
    pub before: Vec<u8>,
    pub before_id: String,
    pub after_id: String,
    /// The change went to an index that git drops unless the commit is made, as in `git commit -a`.
    pub provisional: bool,
}

/// The folder of the record and of drafts. It is apart from the store, which may be deleted at will.
pub(crate) fn folder(repo: &Repo) -> PathBuf {
    repo.git_dir().join("style-undo")
}

fn path(repo: &Repo) -> PathBuf {
    folder(repo).join("last")
}

impl Record {
    pub fn new(head: Option<ObjectId>) -> Self {
        Self {
            head: head.map(|head| head.to_string()),
            files: Vec::new(),
        }
    }

    pub fn head(&self) -> Option<ObjectId> {
        self.head.as_ref().and_then(ObjectId::from_hex)
    }

    pub fn load(repo: &Repo) -> Result<Option<Self>, Error> {
        let path = path(repo);
        match fs::read(&path) {
            Ok(bytes) => Self::decode(&bytes, path).map(Some),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(cause) => Err(Error::Io { path, cause }),
        }
    }

    /// Takes the place of the last record. An empty record leaves none.
    pub fn save(&self, repo: &Repo) -> Result<(), Error> {
        let (folder, path) = (folder(repo), path(repo));
        let write = || {
            if self.files.is_empty() {
                return fs::remove_file(&path);
            }
            fs::create_dir_all(&folder)?;
            Ok(draft(&folder, &self.encode()?, None)?.persist(&path)?)
        };
        write().map_err(|cause| Error::CannotRecord { path, cause })?;
        if let Err(error) = remove_abandoned_drafts(repo) {
            tracing::debug!(%error, "cannot remove abandoned drafts");
        }
        Ok(())
    }

    /// Saves a record from which writes that did not happen were struck.
    pub fn correct(&mut self, repo: &Repo) {
        self.files
            .retain(|file| file.work.is_some() || file.index.is_some());
        // The record on disk still serves: undo checks each file before it writes.
        if let Err(error) = self.save(repo) {
            tracing::debug!(%error, "cannot correct the undo record");
        }
    }

    fn encode(&self) -> io::Result<Vec<u8>> {
        postcard::to_extend(self, format!("{HEADER}{VERSION}\n").into_bytes())
            .map_err(io::Error::other)
    }

    fn decode(bytes: &[u8], path: PathBuf) -> Result<Self, Error> {
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        let version = parts.next().and_then(|line| {
            str::from_utf8(line)
                .ok()?
                .strip_prefix(HEADER)?
                .parse()
                .ok()
        });
        match (version, parts.next()) {
            (Some(VERSION), Some(body)) => {
                postcard::from_bytes(body).map_err(|_| Error::DamagedRecord(path))
            }
            (Some(version), _) if version > VERSION => Err(Error::NewerRecord(path)),
            _ => Err(Error::DamagedRecord(path)),
        }
    }
}

fn remove_abandoned_drafts(repo: &Repo) -> io::Result<()> {
    for entry in fs::read_dir(folder(repo))? {
        let entry = entry?;
        let metadata = entry.metadata()?;
        let abandoned = entry
            .file_name()
            .to_string_lossy()
            .starts_with(DRAFT_PREFIX)
            && metadata
                .modified()?
                .elapsed()
                .is_ok_and(|age| age > ABANDONED_AFTER);
        if abandoned && metadata.is_dir() {
            fs::remove_dir_all(entry.path())?;
        } else if abandoned {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &[u8] =
        b"style undo 1\n\x01\x0203\x01\x06A.java\x01\x03a b\x02ab\x01\x03a b\x0201\x0202\x01";

    #[test]
    fn version_1_stays_readable() {
        let file = Rewritten {
            path: "A.java".into(),
            work: Some(WorkChange {
                before: "a b".into(),
                after: "ab".into(),
            }),
            index: Some(IndexChange {
                before: "a b".into(),
                before_id: "01".into(),
                after_id: "02".into(),
                provisional: true,
            }),
        };
        let record = Record::decode(VERSION_1, PathBuf::new()).unwrap();
        assert_eq!(record.head.as_deref(), Some("03"));
        assert_eq!(record.files, [file]);
    }

    #[test]
    fn a_record_cut_short_is_damaged() {
        for end in 0..VERSION_1.len() {
            let result = Record::decode(&VERSION_1[..end], PathBuf::new());
            assert!(matches!(result, Err(Error::DamagedRecord(_))), "{end}");
        }
    }
}
