//! One changed file.

use crate::{ObjectId, RepoPath};

/// Larger files are neither read nor compared: nothing formats them, and that would be slow.
pub const MAX_FILE_BYTES: usize = 8 << 20;

/// A plain file that may differ from a commit. Only its contents can tell for sure.
#[derive(Clone, Debug)]
pub struct Change {
    pub path: RepoPath,
    /// Its blob in the commit, under this name or the one it was moved from. `None` for a new file.
    pub old: Option<ObjectId>,
    /// Its blob in the index. `None` when the change is in the work tree.
    pub staged: Option<ObjectId>,
}
