//! Where an old line stood, and where it would stand now if it kept its shape.

use super::earlier::Version;
use super::shape::{Role, Shape};

#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub version: &'a Version<'a>,
    /// The line in that version, and its column there.
    pub line: usize,
    pub column: u32,
    /// The indent of the line that it hung from.
    pub header: u32,
    /// What it hangs from now.
    pub anchor: Option<usize>,
    /// Whether that is on the very line that it hung from.
    pub has_same_anchor: bool,
    pub has_same_role: bool,
    /// As far from its anchor as it was.
    pub carried: u32,
    /// Under the token that it was aligned with, or else `carried`.
    pub kept: u32,
    /// The column of a new line above it in its list or chain, if it has a new anchor. One that was typed
    /// level with it shows nothing.
    pub new_sibling: Option<u32>,
}

impl<'a> Origin<'a> {
    /// `columns` says where the lines before this one are, for what hangs from them.
    pub fn of(version: &'a Version, new: &Shape, line: usize, columns: &[u32]) -> Option<Self> {
        let (old, old_line) = (&version.shape, version.partner(line)?);
        let column = old.column(old_line);
        let of_opener = old.hangs_from_opener(old_line);
        let (anchor, old_anchor) = (new.anchor(line, of_opener), old.anchor(old_line, of_opener));
        let indent = anchor.map_or(0, |anchor| columns[new.line_of(anchor)]);
        let header = old.indent(old_anchor);
        let carried = (indent + column).saturating_sub(header);
        let is_aligned = |mark: &usize| old.line_of(*mark) != *mark && old.column(*mark) == column;
        let mut marks = old.marks(old_line).into_iter().zip(new.marks(line));
        let mark = marks.find_map(|(was, is)| was.filter(is_aligned).and(is));
        let placed = |mark: usize| {
            let start = new.line_of(mark);
            (columns[start] + new.column(mark)).saturating_sub(new.column(start))
        };
        let (role, old_role) = (new.role(line), old.role(old_line));
        let is_continued = |role| matches!(role, Role::Continuation(_));
        let has_same_anchor = match anchor.zip(old_anchor) {
            Some((is, was)) => version.partner(new.line_of(is)) == Some(old.line_of(was)),
            None => anchor == old_anchor,
        };
        let is_new = |&sibling: &usize| version.partner(sibling).is_none();
        let sibling = (new.sibling_above(line)).filter(|_| is_continued(role) && !has_same_anchor);
        Some(Self {
            version,
            line: old_line,
            column,
            anchor,
            has_same_anchor,
            new_sibling: sibling
                .filter(is_new)
                .map(|it| columns[it])
                .filter(|&it| it != column),
            has_same_role: role == old_role || is_continued(role) && is_continued(old_role),
            header,
            carried,
            kept: mark.map_or(carried, placed),
        })
    }

    pub fn is_displaced(&self) -> bool {
        // To have been level with an anchor says nothing of another role, nor does an offset from no anchor.
        let has_no_offset = self.column == self.header || self.anchor.is_none();
        self.kept != self.column || !self.has_same_role && has_no_offset
    }
}
