//! One file to format, and how its text and its lines are come by.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use style_engine::MAX_SOURCE_BYTES;
use style_repo::{ObjectId, Repo, RepoPath, lines_new_to};

use crate::Message;

pub(crate) type Ranges = Vec<RangeInclusive<usize>>;

pub(crate) struct Input {
    /// Absolute.
    pub location: PathBuf,
    /// `None` outside the work tree.
    pub path: Option<RepoPath>,
    pub source: Source,
    pub lines: Lines,
}

pub(crate) enum Source {
    Disk,
    Blob(ObjectId),
    Given(Vec<u8>),
    /// Git's attributes mark the file as generated or vendored, or the settings exclude it.
    Excluded,
    /// The file must not be touched, for this reason.
    Barred(String),
}

#[derive(Clone)]
pub(crate) enum Lines {
    All,
    Given(Ranges),
    /// Those that the client found new to these versions.
    Found(Ranges, Vec<Vec<u8>>),
    /// Those that none of these earlier versions has. There are two during a merge.
    NewSince(Vec<ObjectId>),
}

impl Lines {
    pub fn given(lines: Option<Ranges>) -> Self {
        lines.map_or(Self::All, Self::Given)
    }
}

impl Input {
    pub fn in_repo(repo: &Repo, path: RepoPath, source: Source, lines: Lines) -> Self {
        Self {
            location: repo.work_path(&path),
            path: Some(path),
            source,
            lines,
        }
    }

    /// The text, or `None` if the file is excluded. Of a file that the engine would refuse for its size,
    /// only enough is read for it to do so.
    pub fn read(&self, repo: Option<&Repo>) -> Result<Option<Cow<'_, [u8]>>, Message> {
        let text = match (&self.source, repo) {
            (Source::Given(text), _) => return Ok(Some(text.into())),
            (Source::Excluded, _) => return Ok(None),
            (Source::Barred(reason), _) => return Err(Message::new(reason)),
            (&Source::Blob(blob), Some(repo)) => small_blob(repo, blob)?
                .ok_or_else(|| Message::new(style_engine::Refusal::TooLarge.to_string()))?,
            _ => {
                let mut text = Vec::new();
                File::open(&self.location)
                    .and_then(|file| {
                        file.take(MAX_SOURCE_BYTES as u64 + 1)
                            .read_to_end(&mut text)
                    })
                    .map_err(|error| Message::new(format!("cannot read it: {error}")))?;
                text
            }
        };
        Ok(Some(text.into()))
    }

    /// The versions that `text` is a change to.
    pub fn earlier(&self, text: &[u8], repo: Option<&Repo>) -> Result<Cow<'_, [Vec<u8>]>, Message> {
        match (&self.lines, repo) {
            (Lines::Found(_, versions), _) => Ok(versions.into()),
            (Lines::NewSince(versions), Some(repo)) if text.len() <= MAX_SOURCE_BYTES => {
                let earlier = |&version| self.earlier_text(repo, version, text);
                versions.iter().map(earlier).collect()
            }
            _ => Ok(Cow::default()),
        }
    }

    /// The lines of `text` to format, where `None` means all.
    pub fn lines_of(&self, text: &[u8], earlier: &[Vec<u8>]) -> Option<Ranges> {
        match &self.lines {
            Lines::Given(lines) | Lines::Found(lines, _) => Some(lines.clone()),
            _ if earlier.is_empty() => None,
            _ => Some(lines_new_to(earlier.iter().map(Vec::as_slice), text)),
        }
    }

    /// Says which versions the given lines are new to.
    pub fn compare_with(&mut self, mut versions: Vec<Vec<u8>>) {
        if let Lines::Given(lines) = &mut self.lines {
            versions.retain(|text| !text.is_empty());
            self.lines = Lines::Found(std::mem::take(lines), versions);
        }
    }

    /// A blob, in the encoding of the `text` that it is to be compared with.
    fn earlier_text(&self, repo: &Repo, blob: ObjectId, text: &[u8]) -> Result<Vec<u8>, Message> {
        let old = repo.read_blob(blob)?;
        // Asking git costs a process, so do it only where `working-tree-encoding` may be at work.
        let may_be_recoded = matches!(self.source, Source::Disk)
            && !old.is_ascii()
            && str::from_utf8(&old).is_ok()
            && str::from_utf8(text).is_err();
        match &self.path {
            Some(path) if may_be_recoded => Ok(repo.read_blob_as_checked_out(blob, path)?),
            _ => Ok(old),
        }
    }
}

/// `None` if the blob is larger than the engine takes.
pub(crate) fn small_blob(
    repo: &Repo,
    blob: ObjectId,
) -> Result<Option<Vec<u8>>, style_repo::Error> {
    (repo.blob_size(blob)? <= MAX_SOURCE_BYTES)
        .then(|| repo.read_blob(blob))
        .transpose()
}
