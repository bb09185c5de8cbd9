//! Where one line may start, and how likely each column is.

use super::lessons::RULED_OUT;

/// The probability of each column for one new line.
#[derive(Default)]
pub struct Columns {
    pub probabilities: Vec<(u32, f32)>,
    /// Of any one column that no known position gives.
    pub elsewhere: f32,
    /// Those that the team's examples have given up, each with the one that takes its place.
    replaced: Vec<(u32, u32)>,
}

impl Columns {
    pub(super) fn only(column: u32) -> Self {
        Self {
            probabilities: vec![(column, 1.0)],
            elsewhere: RULED_OUT,
            replaced: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, column: u32, share: f32) {
        match self.probabilities.iter_mut().find(|it| it.0 == column) {
            Some((_, sum)) => *sum = (*sum + share).max(0.0),
            None => self.probabilities.push((column, share)),
        }
    }

    pub(super) fn replace(&mut self, old: u32, new: u32) {
        self.add(new, self.of(old));
        self.probabilities.retain(|it| it.0 != old);
        self.replaced.push((old, new));
    }

    pub fn replacement(&self, column: u32) -> Option<u32> {
        (self.replaced.iter()).find_map(|&(old, new)| (old == column).then_some(new))
    }

    pub fn of(&self, column: u32) -> f32 {
        let found = self
            .probabilities
            .iter()
            .find(|(other, _)| *other == column);
        found.map_or(0.0, |(_, probabilities)| *probabilities)
    }

    /// A column's part of the probability of all that are likely enough to be named. 1 if none is.
    pub fn share(&self, column: u32) -> f32 {
        match self.probabilities.iter().map(|it| it.1).sum::<f32>() {
            0.0 => 1.0,
            all => self.of(column) / all,
        }
    }

    pub fn best(&self) -> Option<u32> {
        let likeliest = self
            .probabilities
            .iter()
            .max_by(|one, other| one.1.total_cmp(&other.1));
        likeliest.map(|it| it.0)
    }
}
