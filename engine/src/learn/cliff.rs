//! Finds the width at which lines stop, if they do more than thin out.
//!
//! The witnesses are files, not lines. Where a limit is enforced, the longest line of file after
//! file ends just before it. That shows even if other files, such as the tests, are exempt.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// Wider lines are counted as this wide.
pub const MAX_WIDTH: usize = 300;

/// No team's limit is this low, and shorter lines would only fill the store.
pub const SHORT: u16 = 48;

/// Lines near a width that show anything. With fewer, the end of any corpus looks like a cliff.
pub const ENOUGH_LINES: usize = 20;

/// How many times more files must stop just before a width than just after it. Where lines only
/// thin out it is about 2, and up to 4 at a margin that editors draw and nobody enforces.
const STEEP: usize = 5;

/// The widths of one file's lines. Each counts once, so that a table is no crowd of witnesses.
pub type Widths = BTreeSet<u16>;

/// The columns beside a width in which a line is near it: about a word.
pub fn window(width: u16) -> u16 {
    width / 12
}

/// The widths that are near a limit, and within it.
pub fn just_within(limit: u16) -> RangeInclusive<u16> {
    limit - window(limit) + 1..=limit
}

#[derive(Clone, Copy)]
pub struct Cliff {
    pub width: u16,
    /// Of the files that stop here, the lines that are near.
    lines: usize,
    /// The log of how much likelier that is with a limit than by thinning out.
    evidence: f64,
}

impl Cliff {
    /// A team that has raised its limit leaves two.
    pub fn highest(files: &[Widths]) -> Option<Self> {
        let widths = SHORT + window(SHORT)..MAX_WIDTH as u16;
        let by_longest = Vec::from_iter(files.iter().filter_map(|it| Some((*it.last()?, it))));
        let cliffs = Vec::from_iter(widths.filter_map(|width| Self::at(&by_longest, width)));
        let highest = cliffs.last()?.width;
        let plainest = (cliffs.into_iter())
            .filter(|cliff| cliff.width + window(highest) > highest)
            .max_by(|one, other| one.evidence.total_cmp(&other.evidence))?;
        Some(plainest.without_stragglers(files))
    }

    /// Each file comes with its longest line.
    fn at(files: &[(u16, &Widths)], width: u16) -> Option<Self> {
        let (mut stopping, mut just_over, mut over, mut lines) = (0, 0, 0, 0);
        let mut columns = Widths::new();
        for &(longest, widths) in files {
            if longest > width {
                over += 1;
                just_over += usize::from(longest <= width + window(width));
            } else if just_within(width).contains(&longest) {
                stopping += 1;
                lines += widths.range(just_within(width)).count();
                columns.extend(widths.range(just_within(width)));
            }
        }
        // One line that is pasted into many files fills only one column.
        let is_spread = 2 * columns.len() > window(width).into() && columns.contains(&width);
        let is_steep = stopping >= STEEP * just_over && 2 * stopping >= over;
        let term = |count: usize, share_if_thinning: f64| {
            let share = count as f64 / (stopping + just_over) as f64;
            count as f64 * libm::log(share.max(f64::MIN_POSITIVE) / share_if_thinning)
        };
        (lines >= ENOUGH_LINES && is_spread && is_steep).then(|| Self {
            width,
            lines,
            evidence: term(stopping, 2.0 / 3.0) + term(just_over, 1.0 / 3.0),
        })
    }

    /// Moves back to a crowded column, if only a few lines lie between that and here.
    fn without_stragglers(self, files: &[Widths]) -> Self {
        let count = |column: u16| {
            let stopping = files.iter().filter(|it| it.last() <= Some(&self.width));
            stopping.filter(|widths| widths.contains(&column)).count()
        };
        let is_edge = |&column: &u16| {
            let crowd = count(column);
            crowd >= ENOUGH_LINES && (column + 1..=self.width).all(|it| STEEP * count(it) <= crowd)
        };
        let width = just_within(self.width).find(is_edge).unwrap_or(self.width);
        Self { width, ..self }
    }

    /// The limit may be higher than any line happens to show. This allows for the columns in which
    /// three lines were due, which leaves one chance in twenty. People choose round numbers, so one
    /// of those is taken from three times as far, and nothing is added to it.
    pub fn likely_limit(self) -> u16 {
        let columns_for = |lines| (lines * usize::from(window(self.width)) / self.lines) as u16;
        match self.width.next_multiple_of(10) {
            round if round <= self.width + columns_for(9) => round,
            _ => self.width + columns_for(3),
        }
    }
}
