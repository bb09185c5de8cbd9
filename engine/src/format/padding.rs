//! Lines columns up where the corpus does. That needs the lines, so it is done last.

use rustc_hash::FxHashMap;

use super::Mode;
use super::decide::Pass;
use super::doubt::Question;
use crate::context::Context;
use crate::source::{Gap, Peers};

/// A column moves those to its right, so all are gone through again until none moves. Columns are
/// taken from left to right where they start in one row, so this only bounds it.
const MAX_SWEEPS: usize = 6;

/// How much it counts for the author that others leave such gaps ragged.
const HABIT: f32 = 0.02;

/// Where the tokens of a plan stand.
struct Grid {
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl Pass<'_> {
    pub fn line_up(&self, gaps: &mut [Gap]) {
        let padding = &self.rules.style.padding;
        if padding.is_empty() {
            return;
        }
        let peers = (self.file.syntax).peers(gaps, |place| padding.has_place(place));
        let mut grid = Grid {
            starts: vec![0; gaps.len()],
            ends: vec![0; gaps.len()],
        };
        self.place(&mut grid, gaps, 0..gaps.len());
        for _ in 0..MAX_SWEEPS {
            let mut has_moved = false;
            for column in self.columns(&peers, &grid) {
                has_moved |= self.pad(&column, gaps, &mut grid);
            }
            if !has_moved {
                break;
            }
        }
    }

    /// The runs of gaps that are to end at one column.
    fn columns(&self, peers: &[Peers], grid: &Grid) -> Vec<Vec<usize>> {
        let mut columns: Vec<Vec<usize>> = Vec::new();
        let mut column_of = FxHashMap::default();
        for peers in peers.iter().filter(|peers| self.is_tied(peers, grid)) {
            let column = column_of.remove(&peers.above).unwrap_or_else(|| {
                columns.push(vec![peers.above]);
                columns.len() - 1
            });
            columns[column].push(peers.below);
            column_of.insert(peers.below, column);
        }
        columns
    }

    fn is_tied(&self, peers: &Peers, grid: &Grid) -> bool {
        let difference = grid.ends[peers.above - 1].abs_diff(grid.ends[peers.below - 1]);
        let lining = self.rules.style.padding.lining(peers, difference);
        lining.is_some_and(|lining| {
            let ragged = HABIT * (1.0 - lining.share()) / lining.share();
            let is_taste = (self.doubt).is_some_and(|it| it.accepts(Question::BlankLines, ragged));
            lining.is_habit() && !is_taste
        })
    }

    /// Says whether anything moved.
    fn pad(&self, column: &[usize], gaps: &mut [Gap], grid: &mut Grid) -> bool {
        let is_level = (column.iter()).all(|&gap| grid.starts[gap] == grid.starts[column[0]]);
        let least: Vec<_> = (column.iter())
            .map(|&gap| grid.ends[gap - 1].saturating_add(self.least_spaces(gap)))
            .collect();
        let Some(target) = self.target(column, &least, grid).filter(|_| !is_level) else {
            return false;
        };
        let mut has_moved = false;
        for (&gap, &least) in column.iter().zip(&least) {
            let start = grid.starts[gap];
            if self.may_pad(gap) && start != target && least <= target {
                gaps[gap] = Gap::Spaces(target - grid.ends[gap - 1]);
                let end = self.carry_lines(gaps, gap, start, target);
                self.place(grid, gaps, gap..end);
                has_moved = true;
            }
        }
        has_moved
    }

    /// The column that some rows have already, if it will do, and else the nearest that all reach.
    /// Rows that may not change cannot make room. Nor does `check` ask for it, or it would fail a
    /// row that the hook was not free to move.
    fn target(&self, column: &[usize], least: &[u32], grid: &Grid) -> Option<u32> {
        let is_bound = column.iter().any(|&gap| !self.may_pad(gap));
        let mut starts: Vec<_> = (column.iter())
            .filter(|&&gap| !is_bound || !self.may_pad(gap))
            .map(|&gap| grid.starts[gap])
            .collect();
        starts.sort_unstable();
        let commonest = starts.chunk_by(u32::eq).max_by_key(|run| run.len())?;
        let reach = least.iter().copied().max()?;
        let widest = match self.rules.margins.pads_with_tabs {
            true => reach.checked_next_multiple_of(self.file.tab_width)?,
            false => reach,
        };
        match self.mode {
            Mode::Check => Some(commonest[0]).filter(|_| 2 * commonest.len() > column.len()),
            _ if is_bound => Some(commonest[0]),
            Mode::Conform if commonest.len() > 1 && commonest[0] >= reach => Some(commonest[0]),
            _ => Some(widest),
        }
    }

    fn may_pad(&self, gap: usize) -> bool {
        self.freedoms[gap].may_move && !self.must_touch(gap)
    }

    fn least_spaces(&self, gap: usize) -> u32 {
        let context = Context::of_syntax(&self.file.syntax, gap);
        let usual = self.rules.style.spacing.best(&context);
        self.keeping_apart(gap, usual.min(2))
    }

    /// Moves the further lines of a row that hang right of a token that moves. Gives the token
    /// after the last line that has moved.
    fn carry_lines(&self, gaps: &mut [Gap], gap: usize, from: u32, to: u32) -> usize {
        let syntax = &self.file.syntax;
        let last = match syntax.tokens[gap].is_comment() {
            true => gap,
            false => syntax.junction(gap).node.last as usize,
        };
        for (next, blanks) in gaps.iter_mut().enumerate().skip(gap + 1) {
            match blanks {
                Gap::Spaces(_) => {}
                Gap::Break { column, .. }
                    if next <= last && *column >= from && self.freedoms[next].may_move =>
                {
                    *column = (*column - from).saturating_add(to);
                }
                Gap::Break { .. } => return next,
            }
        }
        gaps.len()
    }

    fn place(&self, grid: &mut Grid, gaps: &[Gap], tokens: std::ops::Range<usize>) {
        let typed = &self.file.typed;
        for token in tokens {
            let start = match gaps[token] {
                Gap::Break { column, .. } => column,
                // Tabs that stay reach as far as they did.
                gap if gap == typed[token].gap && grid.ends[token - 1] == typed[token - 1].end => {
                    typed[token].column
                }
                Gap::Spaces(spaces) => grid.ends[token - 1].saturating_add(spaces),
            };
            grid.starts[token] = start;
            grid.ends[token] = match typed[token].is_multiline() {
                true => typed[token].end,
                false => start.saturating_add(typed[token].width),
            };
        }
    }
}
