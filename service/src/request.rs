//! What a client can ask. Paths are `OsString`, because serde refuses a `PathBuf` that is not UTF-8.

use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::Path;

use serde::{Deserialize, Serialize};
use style_repo::{Ci, Place, Repo, RepoPath};

/// Where a request comes from, and so which code is the house style.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Origin {
    /// The client's folder, absolute. Every other path in a request may be relative to it.
    pub dir: OsString,
    /// The revision that is the trunk, instead of the one that would be found.
    pub base: Option<String>,
    /// A plain folder to learn from, instead of git.
    pub corpus: Option<OsString>,
    /// An exported model to use, instead of learning one.
    pub model: Option<OsString>,
    pub ci: Option<Ci>,
    /// The repository that holds `dir`, if the client has found it already.
    #[serde(skip)]
    pub place: Option<Place>,
}

impl Origin {
    /// A folder, with nothing else said.
    pub fn at(dir: impl Into<OsString>) -> Self {
        Self {
            dir: dir.into(),
            base: None,
            corpus: None,
            model: None,
            ci: None,
            place: None,
        }
    }

    /// Opens the repository that holds the folder.
    pub fn repo(&self) -> Result<Repo, style_repo::Error> {
        match &self.place {
            Some(place) => Ok(place.open()),
            None => Repo::discover(Path::new(&self.dir)),
        }
    }

    /// Whether it says where the style comes from, so that no repository is needed.
    pub(crate) fn names_style(&self) -> bool {
        self.corpus.is_some() || self.model.is_some()
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct FormatRequest {
    pub origin: Origin,
    pub target: Target,
    pub mode: Mode,
}

/// A request whose client has found the changed lines itself. Given the versions that it compared with, the old
/// lines that the change displaced count too, as they do for the targets that name no lines.
#[derive(Debug)]
#[non_exhaustive]
pub struct ChangeRequest {
    pub request: FormatRequest,
    /// For each file of a [`Target::Texts`] or [`Target::Buffer`], the versions that its lines are new to.
    pub earlier: Vec<Vec<Vec<u8>>>,
}

impl FormatRequest {
    /// Makes the lines of each file a change to its `earlier` versions, and not an exact range.
    pub fn since(self, earlier: Vec<Vec<Vec<u8>>>) -> ChangeRequest {
        ChangeRequest {
            request: self,
            earlier,
        }
    }
}

/// Lines and columns count from 1, and columns in characters.
#[derive(Debug)]
pub struct ExplainRequest {
    pub origin: Origin,
    pub file: OsString,
    pub line: usize,
    pub column: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// Keep the author's layout unless it is implausible.
    Conform,
    /// Like `Conform`, but only with more confidence, and never by a model that the branch has taught.
    Check,
    /// Ignore the layout of the input.
    FromScratch,
    /// Like `FromScratch`, but by the paper's classifier.
    Paper,
}

/// What to format. Lines count from 1, and `None` means all of them.
#[derive(Debug, Serialize, Deserialize)]
pub enum Target {
    /// The lines of the work tree that differ from `HEAD`.
    Uncommitted,
    /// The lines of the work tree that differ from the base.
    Branch,
    /// The lines of the index that differ from `HEAD`.
    Staged,
    /// Files and folders.
    Paths {
        paths: Vec<OsString>,
        lines: Option<Vec<RangeInclusive<usize>>>,
    },
    /// Text that stands for the file `name`, which need not exist.
    Buffer {
        name: OsString,
        source: Vec<u8>,
        lines: Option<Vec<RangeInclusive<usize>>>,
    },
    /// Files that the client has already chosen and read. The answer has one file for each, in order.
    Texts(Vec<Text>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Text {
    pub path: RepoPath,
    pub source: Vec<u8>,
    pub lines: Vec<RangeInclusive<usize>>,
}
