//! Grows a forest. Only `+ - * /` and seeded choices go into it, in a fixed order, so that every
//! machine and thread count gives the same trees.

use rayon::prelude::*;

use super::entropy::Side;
use super::example::{Example, Hinted};
use super::forest::{Forest, SHARE_PARTS, Step, Tree};
use super::table::{RARE, Row, SEVERAL, Table};
use crate::context::{FEATURES, Feature};

/// Share of the features that compete for a split. Fewer make the trees differ more.
const FEATURE_SHARE: f32 = 0.3;

/// Rows of each class on which a large node's split is chosen. More take longer, and choose no better.
const PANEL_ROWS: f32 = 200.0;

/// How many examples a parent's estimate is worth to its child.
const PRIOR_WEIGHT: f32 = 0.5;

pub fn grow(examples: &[Hinted], features: &[Feature], classes: usize, trees: u64) -> Forest {
    let table = Table::new(examples, features, classes);
    let grow_tree = |seed| Grower::new(&table, seed).grow(seed as usize % Example::FOLDS);
    Forest((0..trees).into_par_iter().map(grow_tree).collect())
}

#[derive(Clone, Copy)]
struct Split {
    column: usize,
    code: u8,
    purity: f32,
}

/// A node that is yet to be grown.
struct Bud {
    rows: std::ops::Range<usize>,
    /// The parent's estimate of each class.
    prior: Vec<f32>,
    /// The test that leads here when it fails.
    failed: Option<usize>,
    /// Columns that are known to have one code in all its rows, as most have deep in a tree.
    uniform: ColumnSet,
}

/// A bit for each column.
type ColumnSet = u128;
const _: () = assert!(FEATURES.len() <= ColumnSet::BITS as usize);

struct Grower<'a> {
    table: &'a Table<'a>,
    random: fastrand::Rng,
    columns: Vec<usize>,
    /// Weight by code and class; all zero between uses.
    histogram: Vec<f32>,
    /// Weight by class of the codes that pass a split.
    passing: Vec<f32>,
    tree: Tree,
}

impl<'a> Grower<'a> {
    fn new(table: &'a Table, seed: u64) -> Self {
        Self {
            table,
            random: fastrand::Rng::with_seed(seed),
            columns: (0..table.features.len()).collect(),
            histogram: vec![0.0; 256 * table.classes],
            passing: vec![0.0; table.classes],
            tree: Tree::default(),
        }
    }

    fn grow(mut self, held_out: usize) -> Tree {
        let classes = self.table.classes;
        let mut rows = Vec::from_iter(self.table.rows_without(held_out));
        let prior = vec![1.0 / classes as f32; classes];
        let mut buds = vec![Bud {
            rows: 0..rows.len(),
            prior,
            failed: None,
            uniform: 0,
        }];
        while let Some(mut bud) = buds.pop() {
            let here = self.tree.steps.len();
            if let Some(Step::Test { otherwise, .. }) =
                bud.failed.map(|at| &mut self.tree.steps[at])
            {
                *otherwise = here as u32;
            }
            let members = &mut rows[bud.rows.clone()];
            let mut totals = vec![0.0; classes];
            members
                .iter()
                .for_each(|row| totals[usize::from(row.class)] += row.weight);
            let estimate = shrink(&totals, bud.prior);
            let Some(split) = self.best_split(members, &totals, &mut bud.uniform) else {
                self.add_leaf(&estimate);
                continue;
            };
            let middle = bud.rows.start + self.partition(members, split);
            self.tree.steps.push(Step::Test {
                feature: self.table.features[split.column],
                value: self.table.values[split.column][usize::from(split.code)],
                otherwise: 0,
            });
            buds.push(Bud {
                rows: middle..bud.rows.end,
                prior: estimate.clone(),
                failed: Some(here),
                uniform: bud.uniform,
            });
            buds.push(Bud {
                rows: bud.rows.start..middle,
                prior: estimate,
                failed: None,
                uniform: bud.uniform,
            });
        }
        self.tree
    }

    fn add_leaf(&mut self, estimate: &[f32]) {
        let start = self.tree.shares.len();
        let shares = (0..=u8::MAX).zip(estimate.iter().map(|share| (share * SHARE_PARTS) as u16));
        self.tree
            .shares
            .extend(shares.filter(|&(_, share)| share > 2));
        let classes = (self.tree.shares.len() - start) as u8;
        self.tree.steps.push(Step::Leaf {
            start: start as u32,
            classes,
        });
    }

    fn is_ordered(&self, column: usize) -> bool {
        self.table.features[column].scale().is_ordered()
    }

    fn is_uniform(&self, column: usize, rows: &[Row]) -> bool {
        let code = |row: &Row| self.table.codes[row.start as usize + column];
        rows.iter().all(|row| code(row) == code(&rows[0]))
    }

    /// Moves the rows that pass to the front, and counts them.
    fn partition(&self, rows: &mut [Row], split: Split) -> usize {
        let lowest = if self.is_ordered(split.column) {
            0
        } else {
            split.code
        };
        let mut passed = 0;
        for index in 0..rows.len() {
            let code = self.table.codes[rows[index].start as usize + split.column];
            if (lowest..=split.code).contains(&code) {
                rows.swap(passed, index);
                passed += 1;
            }
        }
        passed
    }

    /// Tries features in random order, until enough of them have offered a split.
    fn best_split(
        &mut self,
        rows: &[Row],
        totals: &[f32],
        uniform: &mut ColumnSet,
    ) -> Option<Split> {
        let present: Vec<_> = (0..totals.len())
            .filter(|&class| totals[class] > 0.0)
            .collect();
        if present.len() < 2 || !is_contested(rows, totals.len()) {
            return None;
        }
        let panel = panel(rows, totals);
        let (rows, totals) = match &panel {
            Some((rows, totals)) => (&rows[..], &totals[..]),
            None => (rows, totals),
        };
        let mut wanted = (self.columns.len() as f32 * FEATURE_SHARE) as usize;
        let mut best: Option<Split> = None;
        for tried in 0..self.columns.len() {
            // Drawn as u32, so that the width of a pointer makes no difference.
            let drawn = self.random.u32(tried as u32..self.columns.len() as u32);
            self.columns.swap(tried, drawn as usize);
            let column = self.columns[tried];
            if *uniform >> column & 1 == 1 || self.is_uniform(column, rows) {
                *uniform |= ColumnSet::from(panel.is_none()) << column;
                continue;
            }
            let Some(split) = self.split_on(column, rows, totals, &present) else {
                continue;
            };
            if best.is_none_or(|best| split.purity > best.purity) {
                best = Some(split);
            }
            wanted -= 1;
            if wanted == 0 {
                break;
            }
        }
        best
    }

    fn split_on(
        &mut self,
        column: usize,
        rows: &[Row],
        totals: &[f32],
        present: &[usize],
    ) -> Option<Split> {
        let classes = totals.len();
        let (codes, histogram) = (&self.table.codes[column..], &mut self.histogram[..]);
        let mut seen = [0_u64; 4];
        for row in rows {
            let code = usize::from(codes[row.start as usize]);
            // Most are set already, and a write would make each row wait for the last.
            if seen[code / 64] >> (code % 64) & 1 == 0 {
                seen[code / 64] |= 1 << (code % 64);
            }
            histogram[code * classes + usize::from(row.class)] += row.weight;
        }
        let is_ordered = self.is_ordered(column);
        let distinct: u32 = seen.iter().map(|word| word.count_ones()).sum();
        let passing = &mut self.passing;
        present.iter().for_each(|&class| passing[class] = 0.0);
        let mut best: Option<Split> = None;
        for (rank, code) in (1..).zip(set_bits(seen)) {
            let (mut inside, mut outside) = (Side::default(), Side::default());
            for &class in present {
                let weight = std::mem::take(&mut self.histogram[code * classes + class]);
                passing[class] = if is_ordered {
                    passing[class] + weight
                } else {
                    weight
                };
                inside.add(passing[class]);
                outside.add((totals[class] - passing[class]).max(0.0));
            }
            let divides = !(is_ordered && rank == distinct);
            let purity = inside.purity() + outside.purity();
            if divides && code != usize::from(RARE) && best.is_none_or(|best| purity > best.purity)
            {
                best = Some(Split {
                    column,
                    code: code as u8,
                    purity,
                });
            }
        }
        best
    }
}

/// For a large node, a few rows that stand for all, and their weight in each class. They are taken
/// at even steps of weight within each class, so that no class is lost.
fn panel(rows: &[Row], totals: &[f32]) -> Option<(Vec<Row>, Vec<f32>)> {
    if rows.len() as f32 <= 2.0 * PANEL_ROWS {
        return None;
    }
    let (mut passed, mut sums) = (vec![0.0; totals.len()], vec![0.0; totals.len()]);
    let mut panel = Vec::new();
    for row in rows {
        let class = usize::from(row.class);
        passed[class] += row.weight;
        if passed[class] * PANEL_ROWS >= totals[class] {
            let weight = std::mem::take(&mut passed[class]);
            sums[class] += weight;
            panel.push(Row { weight, ..*row });
        }
    }
    Some((panel, sums))
}

/// Pulls a node's shares towards its parent's, so that a small pure leaf is not taken for a law.
fn shrink(totals: &[f32], mut prior: Vec<f32>) -> Vec<f32> {
    let weight = totals.iter().sum::<f32>() + PRIOR_WEIGHT;
    for (share, total) in prior.iter_mut().zip(totals) {
        *share = (total + PRIOR_WEIGHT * *share) / weight;
    }
    prior
}

fn set_bits(words: [u64; 4]) -> impl Iterator<Item = usize> {
    (0..)
        .zip(words)
        .flat_map(|(index, mut word): (usize, u64)| {
            std::iter::from_fn(move || {
                let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
                word &= word - 1;
                Some(index * 64 + bit)
            })
        })
}

/// False where one class is a habit of several files and each other class comes from a single
/// file. Such strays are not split off, or they would vouch for themselves.
fn is_contested(rows: &[Row], classes: usize) -> bool {
    let mut witnesses = vec![None; classes];
    let mut habits = 0;
    for row in rows {
        let witness = &mut witnesses[usize::from(row.class)];
        let file = if witness.is_none_or(|file| file == row.file) {
            row.file
        } else {
            SEVERAL
        };
        habits += u32::from(file == SEVERAL && *witness != Some(SEVERAL));
        *witness = Some(file);
        if habits > 1 {
            break;
        }
    }
    habits != 1
}
