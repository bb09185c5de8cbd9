//! One staged file, with the versions that tell which of its lines are the user's.

use std::ops::RangeInclusive;

use style_repo::{ObjectId, RepoPath, changed_lines, lines_new_to, removes_header};

/// A file with staged lines.
pub struct StagedFile {
    pub path: RepoPath,
    pub content: Vec<u8>,
    /// Its content in `HEAD`, under this name or an earlier one.
    pub(crate) committed: Option<Vec<u8>>,
    /// That earlier name, where it matters.
    pub(crate) moved_from: Option<RepoPath>,
    /// What `check` will compare it with, if the branch has changed it before.
    pub(crate) at_base: Option<Vec<u8>>,
    /// Its versions in whatever is being merged or picked.
    pub(crate) incoming: Vec<Vec<u8>>,
    /// The lines of `content` that are new, counted from 1.
    pub lines: Vec<RangeInclusive<usize>>,
    /// The versions that `lines` are new to.
    pub(crate) compared_with: Vec<Vec<u8>>,
    pub(crate) blob: ObjectId,
    /// Its copy in the work tree. It is read before formatting starts, so that any later save wins.
    pub(crate) work: Option<Vec<u8>>,
}

impl StagedFile {
    /// The versions that `lines` are new to, by which a formatter can tell the old lines that they displace.
    /// There are several during a merge.
    pub fn earlier_versions(&self) -> &[Vec<u8>] {
        &self.compared_with
    }

    /// Whether it has new lines, or may have displaced old ones without.
    pub(crate) fn has_work(&self) -> bool {
        !self.lines.is_empty()
            || (self.compared_with.iter()).all(|old| removes_header(old, &self.content))
    }

    /// The same file holding `text`, with the lines that the user has written since `old`.
    pub(crate) fn since(&self, old: Option<&[u8]>, text: &[u8]) -> Self {
        Self {
            path: self.path.clone(),
            content: text.to_vec(),
            committed: None,
            moved_from: None,
            at_base: None,
            incoming: Vec::new(),
            lines: lines_new_to(self.earlier(old), text),
            compared_with: self.earlier(old).map(<[u8]>::to_vec).collect(),
            blob: self.blob,
            work: None,
        }
    }

    /// `old`, and the other versions whose lines are not the user's.
    pub(crate) fn earlier<'a>(&'a self, old: Option<&'a [u8]>) -> impl Iterator<Item = &'a [u8]> {
        let incoming = self.incoming.iter().map(Vec::as_slice);
        incoming.chain([old.unwrap_or_default()])
    }

    /// Whether the work tree has the staged text, but for line endings.
    pub(crate) fn is_all_staged(&self) -> bool {
        self.work.as_ref().is_some_and(|work| {
            changed_lines(work, &self.content).is_empty()
                && changed_lines(&self.content, work).is_empty()
        })
    }
}
