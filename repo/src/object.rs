//! Commits and trees, as far as they are needed.

use std::sync::Arc;

use crate::{ObjectId, RepoPath};

pub(crate) struct Commit {
    pub tree: ObjectId,
    /// As the commit records them, even where a shallow clone lacks them.
    pub parents: Vec<ObjectId>,
}

/// One name in a tree.
#[derive(PartialEq)]
pub(crate) struct Entry {
    pub name: Vec<u8>,
    pub mode: u32,
    pub id: ObjectId,
}

impl Entry {
    pub fn is_folder(&self) -> bool {
        self.mode & MODE_KIND == 0o040_000
    }
}

const MODE_KIND: u32 = 0o170_000;

/// Whether a mode is that of a plain file: not a folder, a symlink or a submodule.
pub(crate) fn is_file(mode: u32) -> bool {
    mode & MODE_KIND == 0o100_000
}

/// A plain file in a commit.
#[derive(Clone, Debug)]
pub struct TreeFile {
    pub path: RepoPath,
    pub blob: ObjectId,
}

/// The plain files in which two trees differ.
#[derive(Default)]
pub(crate) struct TreeDiff {
    pub trees: [Option<ObjectId>; 2],
    pub added: Arc<[TreeFile]>,
    pub deleted: Vec<TreeFile>,
    pub edited: Vec<RepoPath>,
}
