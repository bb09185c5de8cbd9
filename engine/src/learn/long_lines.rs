//! What the long lines of a corpus show: whether they stop at some width, and which kinds do not.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::cliff::{Cliff, ENOUGH_LINES, MAX_WIDTH, SHORT, Widths, just_within, window};
use super::line_kind::{LineKind, lines_wider_than};
use crate::source::SourceFile;

/// Files that make an exception a habit. One may be an oversight.
pub const ENOUGH_FILES: usize = 2;

/// A kind passes a limit freely if it does so in one of this many files that bring it near. Lower,
/// and real exceptions are wrapped; higher, and a few oversights excuse all of their kind.
const FREELY: usize = 4;

/// A kind is held to a limit if this many of its lines are near it, for each that passes it.
const STRICTLY: usize = 50;

/// The long lines of one file.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct LongLines(BTreeMap<LineKind, Widths>);

impl LongLines {
    pub fn of(file: &SourceFile) -> Self {
        let mut long = Self::default();
        for line in lines_wider_than(file, SHORT.into()) {
            let width = line.width.min(MAX_WIDTH as u32) as u16;
            long.0.entry(line.kind).or_default().insert(width);
        }
        long
    }

    fn widths_of(&self, is_wanted: impl Fn(LineKind) -> bool) -> Widths {
        let wanted = self.0.iter().filter(|(kind, _)| is_wanted(**kind));
        wanted.flat_map(|(_, widths)| widths).copied().collect()
    }

    fn outliers(&self) -> impl Iterator<Item = Outlier> {
        let longest = || (self.0.iter()).filter_map(|(&kind, all)| Some((kind, *all.last()?)));
        longest().filter_map(move |(kind, width)| {
            let others = longest().filter(|other| other.0 != kind && other.0.is_plain_code());
            let other_code = others.map(|(_, width)| width).max().unwrap_or(0);
            (width > other_code).then_some(Outlier {
                kind,
                width,
                other_code,
            })
        })
    }
}

/// A file in which one kind of line is longer than all its other code.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Outlier {
    pub kind: LineKind,
    width: u16,
    other_code: u16,
}

impl Outlier {
    /// Whether the file would keep to a limit but for this kind.
    pub fn is_exception_to(&self, limit: u16) -> bool {
        (self.other_code..self.width).contains(&limit)
    }
}

/// The long lines of all files of a style.
pub struct Survey<'a> {
    files: Vec<&'a LongLines>,
    pub outliers: Vec<Outlier>,
}

impl<'a> Survey<'a> {
    pub fn new(files: Vec<&'a LongLines>) -> Self {
        let outliers = files.iter().flat_map(|file| file.outliers()).collect();
        Self { files, outliers }
    }

    /// The limit that the code plainly keeps to. Any doubt about its column is settled upward.
    pub fn limit(&self) -> Option<u16> {
        let cliff = |is_wanted: fn(LineKind) -> bool| {
            let files = self.files.iter().map(|file| file.widths_of(is_wanted));
            Cliff::highest(&Vec::from_iter(files))
        };
        let code = cliff(LineKind::is_plain_code)?;
        // Comments are filled up to the limit, so they show its very column. They cannot show that
        // there is one: many teams fill comments and let code run on.
        let near = code.width..=code.width + window(code.width);
        let prose =
            cliff(|kind| matches!(kind, LineKind::Prose(_))).filter(|it| near.contains(&it.width));
        Some((code.likely_limit()).max(prose.map_or(0, |prose| prose.width)))
    }

    /// The kinds that pass a limit freely, in files that otherwise keep to it.
    pub fn exempt_from(&self, limit: u16) -> BTreeSet<LineKind> {
        self.kinds_that(|kind| {
            let is_exception = |it: &&Outlier| it.kind == kind && it.is_exception_to(limit);
            let passing = self.outliers.iter().filter(is_exception).count();
            let is_near = |all: &&Widths| all.range(just_within(limit)).next().is_some();
            let near = self.widths_of(kind).filter(is_near).count();
            match kind.is_plain_code() {
                // Any file that is not held to the limit has some such line over it.
                true => passing >= near.max(FREELY * ENOUGH_FILES),
                false => passing >= (near / FREELY).max(ENOUGH_FILES),
            }
        })
    }

    /// The kinds that often come near a limit, and hardly ever pass it in any file.
    pub fn bound_by(&self, limit: u16) -> BTreeSet<LineKind> {
        self.kinds_that(|kind| {
            let near = (self.widths_of(kind)).flat_map(|all| all.range(just_within(limit)));
            let over = self.widths_of(kind).flat_map(|all| all.range(limit + 1..));
            near.count() >= (over.count() * STRICTLY).max(ENOUGH_LINES)
        })
    }

    /// The median of the files' longest lines of code.
    pub fn median_longest(&self) -> u16 {
        let longest = |file: &&LongLines| file.widths_of(LineKind::is_plain_code).pop_last();
        let mut all = Vec::from_iter(self.files.iter().map(longest));
        all.sort_unstable();
        all.get(all.len() / 2).copied().flatten().unwrap_or(0)
    }

    /// The longest line of each kind.
    pub fn longest(&self) -> BTreeMap<LineKind, u16> {
        let longest = |kind| Some((kind, *self.widths_of(kind).filter_map(Widths::last).max()?));
        (self.kinds_that(|_| true).into_iter().filter_map(longest)).collect()
    }

    fn kinds_that(&self, holds: impl Fn(LineKind) -> bool) -> BTreeSet<LineKind> {
        let kinds = self.files.iter().flat_map(|file| file.0.keys());
        let mut kinds = BTreeSet::from_iter(kinds.copied());
        kinds.retain(|&kind| holds(kind));
        kinds
    }

    fn widths_of(&self, kind: LineKind) -> impl Iterator<Item = &Widths> {
        self.files.iter().filter_map(move |file| file.0.get(&kind))
    }
}
