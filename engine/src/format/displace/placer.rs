//! What is known while the lines of a file are placed, and the result.

use rustc_hash::FxHashMap;

use super::earlier::Version;
use super::origin::Origin;
use super::shape::{Role, Shape};
use super::{Input, Phase};
use crate::format::selection::Hold;
use crate::format::{Mode, Reason, Rules};
use crate::source::NodeId;

pub struct Placement {
    /// By token, and of use for those that start a line.
    pub columns: Vec<u32>,
    pub old_lines_held: Vec<bool>,
    pub holds: Vec<Hold>,
    /// Whether anything waits for the last phase.
    pub has_put_off: bool,
}

impl Placement {
    /// Why a line has moved.
    pub fn reason(&self, line: usize) -> Reason {
        match (self.old_lines_held[line], self.holds[line]) {
            (true, _) => Reason::Displaced,
            (false, Hold::Nothing) => Reason::Carried,
            (false, _) => Reason::Level,
        }
    }
}

/// The old lines of a group that are where they belong.
#[derive(Clone, Copy)]
pub struct Natives {
    pub level: u32,
    /// One of those at that level, and their number.
    pub line: usize,
    pub count: usize,
    /// Old lines at other columns, and lines that are not old.
    pub strays: usize,
    pub others: usize,
}

pub struct Placer<'a> {
    pub(super) input: Input<'a>,
    pub(super) shape: &'a Shape<'a>,
    versions: &'a [Version<'a>],
    pub(super) rules: &'a Rules<'a>,
    pub(super) mode: Mode,
    phase: Phase,
    pub(super) out: Placement,
    /// The columns that lines hang from. They are those of `out`, but where a label has stayed at the
    /// margin and its statement moves with the block.
    pub(super) bases: Vec<u32>,
    /// Where the lines of a group go that had one role and column, since they move together.
    pub(super) moves: FxHashMap<(NodeId, Role, u32), u32>,
    pub(super) natives: FxHashMap<(NodeId, Role), Option<Natives>>,
    /// The level of each block, in any version.
    pub(super) levels: FxHashMap<(*const Shape<'a>, NodeId), Option<u32>>,
}

impl<'a> Placer<'a> {
    pub fn new(
        input: Input<'a>,
        shape: &'a Shape,
        versions: &'a [Version<'a>],
        rules: &'a Rules,
        mode: Mode,
        phase: Phase,
    ) -> Self {
        let typed = &shape.file.typed;
        Self {
            input,
            shape,
            versions,
            rules,
            mode,
            phase,
            out: Placement {
                columns: typed.iter().map(|typed| typed.column).collect(),
                old_lines_held: vec![false; typed.len()],
                holds: vec![Hold::Nothing; typed.len()],
                has_put_off: false,
            },
            bases: typed.iter().map(|typed| typed.column).collect(),
            moves: FxHashMap::default(),
            natives: FxHashMap::default(),
            levels: FxHashMap::default(),
        }
    }

    /// Whether what waits for the last phase may be done now.
    pub(super) fn is_due(&mut self) -> bool {
        self.out.has_put_off = true;
        self.phase == Phase::Last
    }

    /// Whether a line is indented with tabs where the style has spaces, or the reverse.
    pub(super) fn has_foreign_fill(&self, shape: &Shape, line: usize) -> bool {
        (self.rules.margins).rejects(shape.file.indent_text(line), shape.file.tab_width)
    }

    /// During a merge, a line that is at home in either version is not this change's to move.
    pub(super) fn origin(&self, line: usize) -> Option<Origin<'a>> {
        let of = |version| Origin::of(version, self.shape, line, &self.bases);
        let is_elsewhere = |it: &Origin| it.column != self.input.shape.column(line);
        (self.versions.iter().filter_map(of)).min_by_key(|it| (is_elsewhere(it), it.is_displaced()))
    }
}
