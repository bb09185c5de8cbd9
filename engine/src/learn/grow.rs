//! Grows a forest. Only `+ - * /` and seeded choices go into it, in a fixed order, so that every
//! machine and thread count gives the same trees.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::forest::{Forest, SHARE_PARTS, Step, Tree};
use crate::context::{Context, FEATURES, Feature, Scale};
use crate::tune;

/// Files that must share a word before a tree may ask for it.
const MIN_WORD_FILES: u32 = 3;

/// The code of every value that is too rare to ask for.
const RARE: u8 = u8::MAX;

/// One exemplar, as one classifier sees it.
#[derive(Clone, Copy)]
pub struct Example<'a> {
    pub context: &'a Context,
    /// The values of the last features, which the context leaves to the classifier.
    pub hints: [u8; HINTS],
    pub class: u8,
    pub weight: f32,
    /// Examples come in the order of their files.
    pub file: u32,
}

pub const HINTS: usize = FEATURES.len() - Feature::FineLean as usize;

impl Example<'_> {
    fn value(&self, feature: Feature) -> u16 {
        match (feature as usize).checked_sub(Feature::FineLean as usize) {
            Some(hint) => self.hints[hint].into(),
            None => self.context[feature],
        }
    }
}

/// The distinct examples, with each feature's values packed into a byte.
struct Table<'a> {
    features: &'a [Feature],
    /// For each feature, the value that each code stands for.
    values: Vec<Vec<u16>>,
    /// Row after row.
    codes: Vec<u8>,
    rows: Vec<Row>,
    classes: usize,
}

#[derive(Clone, Copy)]
struct Row {
    start: u32,
    class: u8,
    weight: f32,
}

pub fn grow(examples: &[Example], features: &[Feature], classes: usize, trees: u64) -> Forest {
    let table = Table::new(examples, features, classes);
    let grow_tree = |seed| Grower::new(&table, seed).grow();
    Forest((0..trees).into_par_iter().map(grow_tree).collect())
}

impl<'a> Table<'a> {
    fn new(examples: &[Example], features: &'a [Feature], classes: usize) -> Self {
        let (values, lookups): (Vec<_>, Vec<_>) = (features.par_iter())
            .map(|&feature| {
                let values = common_values(examples, feature);
                let mut lookup = vec![RARE; 1 << 16];
                (0..)
                    .zip(&values)
                    .for_each(|(code, &value)| lookup[usize::from(value)] = code as u8);
                (values, lookup)
            })
            .unzip();
        let mut all_codes = Vec::with_capacity(examples.len() * features.len());
        for example in examples {
            let columns = features.iter().zip(&lookups);
            all_codes.extend(
                columns.map(|(&feature, lookup)| lookup[usize::from(example.value(feature))]),
            );
        }
        let (mut codes, mut rows) = (Vec::new(), Vec::<Row>::new());
        let mut seen = FxHashMap::default();
        for (example, row) in examples.iter().zip(all_codes.chunks(features.len())) {
            let index = *seen.entry((row, example.class)).or_insert_with(|| {
                rows.push(Row {
                    start: codes.len() as u32,
                    class: example.class,
                    weight: 0.0,
                });
                codes.extend_from_slice(row);
                rows.len() - 1
            });
            rows[index].weight += example.weight;
        }
        Self {
            features,
            values,
            codes,
            rows,
            classes,
        }
    }
}

/// The values that most files have, in rising order.
fn common_values(examples: &[Example], feature: Feature) -> Vec<u16> {
    let mut files = vec![(0, u32::MAX); 1 << 16];
    for example in examples {
        let (count, last) = &mut files[usize::from(example.value(feature))];
        *count += u32::from(std::mem::replace(last, example.file) != example.file);
    }
    let least = if feature.scale() == Scale::Text {
        MIN_WORD_FILES
    } else {
        1
    };
    let count = |value: u16| files[usize::from(value)].0;
    let mut values: Vec<_> = (0..=u16::MAX)
        .filter(|&value| count(value) >= least)
        .collect();
    values.sort_by_key(|&value| std::cmp::Reverse(count(value)));
    values.truncate(usize::from(RARE));
    values.sort_unstable();
    values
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
}

struct Grower<'a> {
    table: &'a Table<'a>,
    random: fastrand::Rng,
    columns: Vec<usize>,
    /// Weight by code and class; all zero between uses.
    histogram: Vec<f32>,
    tree: Tree,
    k: [f32; 4],
}

impl<'a> Grower<'a> {
    fn new(table: &'a Table, seed: u64) -> Self {
        Self {
            table,
            random: fastrand::Rng::with_seed(seed),
            columns: (0..table.features.len()).collect(),
            histogram: vec![0.0; 256 * table.classes],
            tree: Tree::default(),
            k: [
                tune("SHRINK", 0.5),
                tune("TRY", 0.3),
                tune("BAG", 0.3),
                tune("MINW", 0.0),
            ],
        }
    }

    fn grow(mut self) -> Tree {
        let classes = self.table.classes;
        let mut rows = self.table.rows.clone();
        rows.retain(|row| row.weight > 2.0 || self.random.f32() >= self.k[2]);
        let prior = vec![1.0 / classes as f32; classes];
        let mut buds = vec![Bud {
            rows: 0..rows.len(),
            prior,
            failed: None,
        }];
        while let Some(bud) = buds.pop() {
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
            let estimate = shrink(&totals, bud.prior, self.k[0]);
            let Some(split) = self.best_split(members, &totals) else {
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
            });
            buds.push(Bud {
                rows: bud.rows.start..middle,
                prior: estimate,
                failed: None,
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
        matches!(
            self.table.features[column].scale(),
            Scale::Count | Scale::Column
        )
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
    fn best_split(&mut self, rows: &[Row], totals: &[f32]) -> Option<Split> {
        let present: Vec<_> = (0..totals.len())
            .filter(|&class| totals[class] > 0.0)
            .collect();
        if present.len() < 2 || totals.iter().sum::<f32>() < self.k[3] {
            return None;
        }
        let mut wanted = (self.columns.len() as f32 * self.k[1]) as usize;
        let mut best: Option<Split> = None;
        for tried in 0..self.columns.len() {
            // Drawn as u32, so that the width of a pointer makes no difference.
            let drawn = self.random.u32(tried as u32..self.columns.len() as u32);
            self.columns.swap(tried, drawn as usize);
            let Some(split) = self.split_on(self.columns[tried], rows, totals, &present) else {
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
        let mut seen = [0_u64; 4];
        for row in rows {
            let code = usize::from(self.table.codes[row.start as usize + column]);
            seen[code / 64] |= 1 << (code % 64);
            self.histogram[code * classes + usize::from(row.class)] += row.weight;
        }
        let is_ordered = self.is_ordered(column);
        let distinct: u32 = seen.iter().map(|word| word.count_ones()).sum();
        let mut passing = [0.0_f32; 256];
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
            let divides = distinct > 1 && !(is_ordered && rank == distinct);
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

/// One side of a split.
#[derive(Default)]
struct Side {
    weight: f32,
    logs: f32,
}

impl Side {
    fn add(&mut self, class_weight: f32) {
        self.weight += class_weight;
        self.logs += times_log(class_weight);
    }

    /// Entropy, negated and weighted. Unlike Gini's index it cares for rare classes.
    fn purity(&self) -> f32 {
        self.logs - times_log(self.weight)
    }
}

/// `x * log2(x)`, from a short series: the platform's logarithm may round differently elsewhere.
fn times_log(x: f32) -> f32 {
    if x < 1e-6 {
        return 0.0;
    }
    let exponent = (x.to_bits() >> 23) as f32 - 127.0;
    let mantissa = f32::from_bits(x.to_bits() & 0x007f_ffff | 0x3f80_0000);
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let square = ratio * ratio;
    let series = 1.0 + square * (1.0 / 3.0 + square * (0.2 + square * (1.0 / 7.0 + square / 9.0)));
    x * (exponent + 2.0 * std::f32::consts::LOG2_E * ratio * series)
}

/// Pulls a node's shares towards its parent's, so that a small pure leaf is not taken for a law.
fn shrink(totals: &[f32], mut prior: Vec<f32>, k: f32) -> Vec<f32> {
    let weight = totals.iter().sum::<f32>() + k;
    for (share, total) in prior.iter_mut().zip(totals) {
        *share = (total + k * *share) / weight;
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
