//! Lines columns up where the corpus does. That needs the lines, so it is done last.

use rustc_hash::FxHashMap;

use super::Mode;
use super::cost::{FINISHING, Lambda};
use super::pass::Pass;
use super::record::{Choice, Reason, Records};
use super::spacing::{keeping_apart, must_touch};
use crate::context::Context;
use crate::learn::{Lining, Question};
use crate::source::{Gap, Peers};

/// A column moves those to its right, so all are gone through again until none moves. Columns are
/// taken from left to right where they start in one row, so this only bounds it.
const MAX_SWEEPS: usize = 6;

/// Rows that must line up for each that does not, to show that the author meant a column.
const LEVEL_FOR_EACH_RAGGED: usize = 2;

/// Columns by which padding may take a line past the longest. Those were measured without it.
const SLACK: u32 = 8;

/// Where the tokens of a plan stand.
struct Grid {
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl Grid {
    fn edge(&self, cell: &Cell) -> u32 {
        self.starts[cell.gap].saturating_add(cell.overhang)
    }

    /// The edge that most cells have, and how many do.
    fn commonest_edge<'a>(&self, cells: impl Iterator<Item = &'a Cell>) -> Option<(u32, usize)> {
        let mut edges: Vec<_> = cells.map(|cell| self.edge(cell)).collect();
        edges.sort_unstable();
        let run = edges.chunk_by(u32::eq).max_by_key(|run| run.len())?;
        Some((run[0], run.len()))
    }
}

struct Cell {
    gap: usize,
    /// Columns by which the token after the gap starts left of the column's edge.
    overhang: u32,
}

struct Column {
    cells: Vec<Cell>,
    /// For each cell but the first, whether the corpus often leaves it ragged against the one above.
    is_taste: Vec<bool>,
    /// And what the corpus does with such a pair.
    linings: Vec<Lining>,
}

pub fn line_up(pass: &Pass, gaps: &mut [Gap], records: &mut Records) {
    let padding = &pass.rules.style.padding;
    if padding.is_empty() {
        return;
    }
    let peers = (pass.file.syntax).peers(gaps, |place| padding.has_place(place));
    let mut grid = Grid {
        starts: vec![0; gaps.len()],
        ends: vec![0; gaps.len()],
    };
    place_tokens(pass, &mut grid, gaps, 0..gaps.len());
    let (unpadded, mut columns) = (gaps.to_vec(), Vec::new());
    for _ in 0..MAX_SWEEPS {
        let mut has_moved = false;
        columns = columns_of(pass, &peers, gaps, &grid);
        for column in &columns {
            for (run, may_widen) in runs_of(pass, column, gaps, &grid) {
                has_moved |= pad(pass, run, may_widen, gaps, &mut grid);
            }
        }
        if !has_moved {
            break;
        }
    }
    carry_remarks(pass, gaps, &mut grid);
    for gap in (0..gaps.len()).filter(|&gap| gaps[gap] != unpadded[gap]) {
        let (choice, reason) = match gaps[gap] {
            Gap::Break { column, .. } => (Choice::Column(column), Reason::Carried),
            Gap::Spaces(spaces) => (Choice::Spaces(spaces), Reason::Likeliest),
        };
        records.note(gap, pass.file.typed[gap].gap, choice, reason);
    }
    for column in &columns {
        record_column(pass, column, gaps, &grid, records);
    }
}

/// Records the cells that are padded to line up, or left ragged. Of a cell's two neighbours, one
/// that it lines up with counts.
fn record_column(pass: &Pass, column: &Column, gaps: &[Gap], grid: &Grid, records: &mut Records) {
    for (row, cell) in column.cells.iter().enumerate() {
        let is_level = |other: usize| grid.edge(&column.cells[other]) == grid.edge(cell);
        let below = Some(row + 1).filter(|&below| below < column.cells.len());
        let neighbours = row.checked_sub(1).into_iter().chain(below);
        let (Gap::Spaces(spaces), Some(other)) =
            (gaps[cell.gap], neighbours.min_by_key(|&it| !is_level(it)))
        else {
            continue;
        };
        let (typed, is_level) = (pass.file.typed[cell.gap].gap, is_level(other));
        let is_telling = if is_level {
            spaces > 1
        } else {
            typed == gaps[cell.gap]
        };
        let reason = Reason::Padding {
            other: column.cells[other].gap as u32,
            is_level,
            lining: column.linings[row.min(other)],
        };
        if is_telling && may_pad(pass, cell.gap) {
            records.note(cell.gap, typed, Choice::Spaces(spaces), reason);
        }
    }
}

/// Puts the further lines of comments after code under their first lines again.
fn carry_remarks(pass: &Pass, gaps: &mut [Gap], grid: &mut Grid) {
    for (token, gap) in gaps.iter_mut().enumerate() {
        if let Gap::Break { column, .. } = gap
            && pass.continues_comment[token]
            && pass.freedoms[token].may_move
        {
            *column = grid.starts[token - 1];
            grid.starts[token] = *column;
        }
    }
}

/// The runs of gaps that the corpus would line up.
fn columns_of(pass: &Pass, peers: &[Peers], gaps: &[Gap], grid: &Grid) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    let mut column_of = FxHashMap::default();
    // A few slips elsewhere are no reason to move a whole column.
    let lambda = match pass.lambda.is_pasted {
        true => pass.lambda,
        false => Lambda::tidy(pass.rules.style, pass.mode, pass.rules.strictness),
    };
    // A column is more than one edit, as it moves the rows around a ragged one.
    let price = (1.0 + FINISHING) * lambda.of(Question::Spacing);
    for peers in peers {
        let difference = grid.ends[peers.above - 1].abs_diff(grid.ends[peers.below - 1]);
        let lining = pass.rules.style.padding.lining(peers, difference);
        let Some(lining) = lining.filter(|lining| lining.is_habit()) else {
            continue;
        };
        let is_tight = |gap: usize| lining.signs_hang && gaps[gap] == Gap::Spaces(0);
        let cell = |gap| Cell {
            gap,
            overhang: pass.file.syntax.overhang(gap, is_tight),
        };
        let column = column_of.remove(&peers.above).unwrap_or_else(|| {
            columns.push(Column {
                cells: vec![cell(peers.above)],
                is_taste: Vec::new(),
                linings: Vec::new(),
            });
            columns.len() - 1
        });
        let is_taste = lining.regret() <= price;
        columns[column].cells.push(cell(peers.below));
        columns[column].is_taste.push(is_taste);
        columns[column].linings.push(*lining);
        column_of.insert(peers.below, column);
    }
    columns
}

/// The parts of a column that are to line up, each with whether it may be widened. Where lining
/// up is a matter of taste, the author's shows in the rows: a ragged one among others that are
/// padded alike is a slip, but no reason to move them.
fn runs_of<'c>(
    pass: &Pass,
    column: &'c Column,
    gaps: &[Gap],
    grid: &Grid,
) -> Vec<(&'c [Cell], bool)> {
    let Column {
        cells, is_taste, ..
    } = column;
    let (edge, level) = grid.commonest_edge(cells.iter()).unwrap_or_default();
    let padded = (cells.iter()).filter(|cell| matches!(gaps[cell.gap], Gap::Spaces(2..)));
    let (on_edge, elsewhere): (Vec<_>, Vec<_>) = padded.partition(|cell| grid.edge(cell) == edge);
    let is_made = pass.mode != Mode::FromScratch && level > 1 && !on_edge.is_empty();
    if is_made && elsewhere.len() > 1 && !pass.lambda.is_pasted {
        // Parts of a table that were lined up each by itself.
        return Vec::new();
    }
    if is_made && level >= LEVEL_FOR_EACH_RAGGED * (cells.len() - level) {
        return vec![(cells, !is_taste.contains(&true))];
    }
    let mut ties = is_taste.iter();
    let runs = cells.chunk_by(|_, _| ties.next() == Some(&false));
    runs.map(|run| (run, true)).collect()
}

/// Says whether anything moved.
fn pad(pass: &Pass, run: &[Cell], may_widen: bool, gaps: &mut [Gap], grid: &mut Grid) -> bool {
    if run.iter().all(|cell| grid.edge(cell) == grid.edge(&run[0])) {
        return false;
    }
    let starts: Vec<_> = (run.iter())
        .map(|cell| grid.ends[cell.gap - 1].saturating_add(least_spaces(pass, cell.gap)))
        .collect();
    let Some(target) = target_edge(pass, run, may_widen, &starts, grid) else {
        return false;
    };
    let moves: Vec<_> = (run.iter().zip(starts))
        .map(|(cell, least)| (cell.gap, least, target.saturating_sub(cell.overhang)))
        .filter(|&(gap, least, to)| may_pad(pass, gap) && grid.starts[gap] != to && least <= to)
        .collect();
    if (moves.iter()).any(|&(gap, _, to)| would_overrun(pass, gaps, grid, gap, to)) {
        return false;
    }
    for &(gap, _, to) in &moves {
        gaps[gap] = Gap::Spaces(to.saturating_sub(grid.ends[gap - 1]));
        let end = carry_lines(pass, gaps, gap, grid.starts[gap], to);
        place_tokens(pass, grid, gaps, gap..end);
    }
    !moves.is_empty()
}

/// The edge that some rows have already, if it will do, and else the nearest that all reach
/// from their first possible `starts`. Rows that may not change cannot make room. Nor does
/// `check` ask for it, or it would fail a row that the hook was not free to move.
fn target_edge(
    pass: &Pass,
    run: &[Cell],
    may_widen: bool,
    starts: &[u32],
    grid: &Grid,
) -> Option<u32> {
    // A row that has no padding only sticks out of a column that is not to be widened.
    let bound = (run.iter().zip(starts)).filter(|&(cell, &start)| {
        !may_pad(pass, cell.gap) && (may_widen || grid.starts[cell.gap] > start)
    });
    let set = grid.commonest_edge(bound.map(|(cell, _)| cell));
    let is_bound = set.is_some();
    let (commonest, count) = set.or_else(|| grid.commonest_edge(run.iter()))?;
    let edges = run.iter().zip(starts);
    let reach = (edges.map(|(cell, start)| start.saturating_add(cell.overhang))).max()?;
    match pass.mode {
        Mode::Check => Some(commonest).filter(|_| 2 * count > run.len()),
        _ if is_bound || !may_widen => Some(commonest),
        Mode::Conform if count > 1 && commonest >= reach => Some(commonest),
        _ if pass.rules.margins.pads_with_tabs => {
            let stop = (starts.iter().max()?).checked_next_multiple_of(pass.file.tab_width)?;
            stop.checked_add(run.iter().map(|cell| cell.overhang).max()?)
        }
        _ => Some(reach),
    }
}

/// Whether moving a token would make a line that fits longer than the corpus has any.
fn would_overrun(pass: &Pass, gaps: &[Gap], grid: &Grid, gap: usize, to: u32) -> bool {
    let rest = gaps[gap + 1..].iter().take_while(|next| !next.is_break());
    let (last, line) = (gap + rest.count(), &pass.rules.margins.line);
    let end = grid.starts[last].saturating_add(pass.file.typed[last].width);
    let moved = end.saturating_add(to).saturating_sub(grid.starts[gap]);
    end <= line.limit.into() && moved > u32::from(line.longest) + SLACK
}

fn may_pad(pass: &Pass, gap: usize) -> bool {
    pass.freedoms[gap].may_move && !must_touch(pass, gap)
}

fn least_spaces(pass: &Pass, gap: usize) -> u32 {
    let context = Context::of_syntax(&pass.file.syntax, gap);
    let usual = pass.rules.style.spacing.best(&context);
    keeping_apart(pass, gap, usual.min(2))
}

/// Moves the further lines of a row that hang right of a token that moves. Gives the token
/// after the last line that has moved.
fn carry_lines(pass: &Pass, gaps: &mut [Gap], gap: usize, from: u32, to: u32) -> usize {
    let syntax = &pass.file.syntax;
    let last = match syntax.tokens[gap].is_comment() {
        true => gap,
        false => syntax.junction(gap).node.last as usize,
    };
    for (next, blanks) in gaps.iter_mut().enumerate().skip(gap + 1) {
        match blanks {
            Gap::Spaces(_) => {}
            Gap::Break { column, .. }
                if next <= last && *column >= from && pass.freedoms[next].may_move =>
            {
                *column = (*column - from).saturating_add(to);
            }
            Gap::Break { .. } => return next,
        }
    }
    gaps.len()
}

fn place_tokens(pass: &Pass, grid: &mut Grid, gaps: &[Gap], tokens: std::ops::Range<usize>) {
    let typed = &pass.file.typed;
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
