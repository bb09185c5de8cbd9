//! How long lines may get. Where a limit is enforced, lines pile up against it and then stop.
//! Elsewhere they thin out, and a high percentile has to do.

use serde::{Deserialize, Serialize};

/// Wider lines are counted as this wide.
pub const MAX_WIDTH: usize = 300;

/// Columns on each side of a width over which lines are counted, to see whether they stop there.
const WINDOW: usize = 6;

/// How many times more lines must end just before a width than just after it.
const CLIFF: f64 = 8.0;

/// With fewer lines than this, a corpus has not shown its longest ones yet.
const MANY_LINES: f64 = 5000.0;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct LineLimit {
    pub limit: u16,
    /// Lines get longer than this too seldom for it to be a choice.
    pub longest: u16,
    /// All but one line in fifty stay within this.
    usual: u16,
    is_enforced: bool,
}

impl LineLimit {
    /// From the number of lines of each width.
    pub fn learn(widths: &[f64]) -> Self {
        let total: f64 = widths.iter().sum();
        let percentile = |share: f64| {
            let mut seen = 0.0;
            let reaches = |count: &f64| {
                seen += count;
                seen >= share * total
            };
            widths.iter().position(reaches).unwrap_or(MAX_WIDTH)
        };
        let lines_from = |from: usize| -> f64 { widths.iter().skip(from).take(WINDOW).sum() };
        let steepness = |width: usize| {
            lines_from((width + 1).saturating_sub(WINDOW)) / (lines_from(width + 1) + 2.0)
        };
        let (usual, rare) = (percentile(0.98), percentile(0.9995));
        let steepest = (usual..=rare)
            .rev()
            .max_by(|&one, &other| steepness(one).total_cmp(&steepness(other)));
        let enforced = steepest.filter(|&width| steepness(width) >= CLIFF);
        let limit = enforced.unwrap_or_else(|| percentile(0.995));
        let allowance = match enforced {
            Some(_) => 0,
            None if total < MANY_LINES => limit / 4,
            None => limit / 10,
        };
        Self {
            limit: limit as u16,
            longest: rare.max(limit + allowance) as u16,
            usual: usual as u16,
            is_enforced: enforced.is_some(),
        }
    }

    /// Whether the corpus plainly keeps to another limit, or plainly goes past this one.
    pub fn contradicts(self, limit: u16) -> bool {
        self.usual > limit || self.is_enforced && self.limit.abs_diff(limit) > WINDOW as u16
    }

    pub fn set_to(self, limit: u16) -> Self {
        Self {
            limit,
            longest: limit,
            ..self
        }
    }
}
