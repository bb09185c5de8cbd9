//! Chooses the columns of displaced lines, and of the new lines among them, from the first to the last.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::earlier::Version;
use super::origin::Origin;
use super::probabilities::Oracle;
use super::shape::{Role, Shape};
use super::siblings::Natives;
use super::write;
use super::{Input, Phase};
use crate::format::selection::Hold;
use crate::format::{Mode, Reason, Rules};
use crate::source::{Gap, NodeId};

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

    pub fn run(mut self) -> Placement {
        let widths = OnceCell::new();
        let oracle = &mut Oracle::new(self.rules, self.shape.file, &widths);
        let file = self.shape.file;
        for line in (self.shape.lines()).filter(|&line| write::may_move(file, line)) {
            let column =
                (self.old_line(line, oracle)).unwrap_or_else(|| self.new_line(line, oracle));
            self.out.columns[line] = column;
            if column != self.shape.column(line) {
                self.bases[line] = column;
            }
        }
        self.out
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

    /// `None` for a line that is new, or that its author has moved for another reason.
    fn old_line(&mut self, line: usize, oracle: &mut Oracle) -> Option<u32> {
        let (input, column) = (self.input, self.shape.column(line));
        let Some(origin) = self.origin(line) else {
            return input.is_unchanged(line).then_some(column);
        };
        let typed = input.shape.column(line);
        let is_ours = input.was_held(line) || input.is_unchanged(line) && typed == origin.column;
        let target = match (origin.is_displaced(), is_ours) {
            (true, true) => self.displaced(line, &origin, typed, oracle),
            (true, false) => self.displaced(line, &origin, column, oracle),
            (false, true) => origin.column,
            (false, false) => return input.is_unchanged(line).then_some(column),
        };
        // Of the selected lines, one that was left behind is taken along, and one that its author has
        // put in its place is kept there.
        let is_taken = match column == origin.column {
            true => target != column,
            false => {
                let was_foreign = || self.has_foreign_fill(&origin.version.shape, origin.line);
                target == column && (!self.has_foreign_fill(self.shape, line) || was_foreign())
            }
        };
        if !is_ours && !is_taken {
            return input.is_unchanged(line).then_some(column);
        }
        self.hold(line, &origin, target);
        Some(target)
    }

    /// Keeps the rounds from doing more to an old line than this stage has, unless that makes it too long.
    fn hold(&mut self, line: usize, origin: &Origin, column: u32) {
        let (shape, old) = (self.shape, &origin.version.shape);
        self.out.old_lines_held[line] = true;
        self.out.holds[line] = Hold::Column;
        let tokens = shape.tokens(line);
        let code = tokens.clone().rfind(|&token| !shape.is_comment(token));
        let width = code.map_or(0, |last| {
            shape.file.typed[last]
                .end
                .saturating_sub(shape.column(line))
        });
        let passes = |limit: u16| (origin.column + width..column + width).contains(&limit.into());
        let overflows = self.rules.margins.line.firm().is_some_and(passes);
        if overflows && self.is_due() || !origin.version.is_whole(shape, line, origin.line) {
            return;
        }
        self.out.holds[line + 1..tokens.end].fill(Hold::All);
        let blank_lines = |shape: &Shape, line: usize| match shape.file.typed[line].gap {
            Gap::Break { blank_lines, .. } => blank_lines,
            Gap::Spaces(_) => 0,
        };
        let above = shape.line_of(line.saturating_sub(1));
        let is_old = self.out.old_lines_held[above] || self.input.is_unchanged(above);
        if is_old && blank_lines(shape, line) == blank_lines(old, origin.line) {
            self.out.holds[line] = Hold::All;
        }
    }
}
