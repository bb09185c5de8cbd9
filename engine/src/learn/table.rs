//! Examples packed for growing trees.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::example::{Example, Hinted};
use crate::context::{Feature, Scale};

/// Files that must share a word before a tree may ask for it.
const MIN_WORD_FILES: u32 = 3;

/// The code of every value that is too rare to ask for.
pub const RARE: u8 = u8::MAX;

/// The distinct examples, with each feature's values packed into a byte.
pub struct Table<'a> {
    pub features: &'a [Feature],
    /// For each feature, the value that each code stands for.
    pub values: Vec<Vec<u16>>,
    /// Example after example. A row has those of the first example that it stands for.
    pub codes: Vec<u8>,
    rows: Vec<Row>,
    /// For each row, the weight that each fold gives it.
    weights: Vec<[f32; Example::FOLDS]>,
    pub classes: usize,
}

#[derive(Clone, Copy)]
pub struct Row {
    /// Of its codes.
    pub start: u32,
    pub class: u8,
    pub weight: f32,
    /// The file that the row comes from, or `SEVERAL`.
    pub file: u32,
}

pub const SEVERAL: u32 = u32::MAX;

impl<'a> Table<'a> {
    pub fn new(examples: &[Hinted], features: &'a [Feature], classes: usize) -> Self {
        // A small value is its own code. The others have to be counted first.
        let is_counted =
            |&column: &usize| matches!(features[column].scale(), Scale::Category | Scale::Text);
        let counted = (0..features.len()).filter(is_counted);
        let mut counted =
            Vec::from_iter(counted.map(|it| (it, Vec::with_capacity(examples.len()))));
        let (mut codes, mut files) = (
            Vec::with_capacity(examples.len() * features.len()),
            Vec::new(),
        );
        for example in examples {
            let context = example.context();
            codes.extend(
                features
                    .iter()
                    .map(|&it| context[it].min(RARE.into()) as u8),
            );
            for (column, values) in &mut counted {
                values.push(context[features[*column]]);
            }
            files.push(example.example.file);
        }
        let mut values = vec![Vec::from_iter(0..RARE.into()); features.len()];
        let mut scratch = vec![(0, 0); 1 << 16];
        let mut lookup = vec![RARE; 1 << 16];
        for (column, all) in counted {
            let common = common_values(&files, &all, features[column], &mut scratch);
            for (code, &value) in (0..=u8::MAX).zip(&common) {
                lookup[usize::from(value)] = code;
            }
            for (row, value) in codes.chunks_exact_mut(features.len()).zip(all) {
                row[column] = lookup[usize::from(value)];
            }
            (common.iter()).for_each(|&value| lookup[usize::from(value)] = RARE);
            values[column] = common;
        }
        let (mut rows, mut weights) = (Vec::<Row>::new(), Vec::new());
        let mut seen = FxHashMap::default();
        seen.reserve(examples.len());
        let starts = (0..).step_by(features.len());
        for (Hinted { example, .. }, start) in examples.iter().zip(starts) {
            let row = &codes[start..start + features.len()];
            let index = *seen.entry((row, example.class)).or_insert_with(|| {
                rows.push(Row {
                    start: start as u32,
                    class: example.class,
                    weight: 0.0,
                    file: example.file,
                });
                weights.push([0.0; Example::FOLDS]);
                rows.len() - 1
            });
            weights[index][example.fold()] += example.weight;
            if rows[index].file != example.file {
                rows[index].file = SEVERAL;
            }
        }
        drop(seen);
        Self {
            features,
            values,
            codes,
            rows,
            weights,
            classes,
        }
    }

    /// The rows, as all folds but one give them.
    pub fn rows_without(&self, fold: usize) -> impl Iterator<Item = Row> {
        (self.rows.iter().zip(&self.weights)).filter_map(move |(&row, &(mut weights))| {
            weights[fold] = 0.0;
            let weight = weights.iter().sum();
            (weight > 0.0).then_some(Row { weight, ..row })
        })
    }
}

/// The values of a column that most files have, in rising order. `scratch` has a count of files
/// and the last file for each value, and its counts are zero between uses.
fn common_values(
    files: &[u32],
    column: &[u16],
    feature: Feature,
    scratch: &mut [(u32, u32)],
) -> Vec<u16> {
    let mut seen = Vec::new();
    for (&file, &value) in files.iter().zip(column) {
        let (count, last) = &mut scratch[usize::from(value)];
        if *count == 0 {
            seen.push(value);
        }
        *count += u32::from(*count == 0 || *last != file);
        *last = file;
    }
    let least = if feature.scale() == Scale::Text {
        MIN_WORD_FILES
    } else {
        1
    };
    let mut counted: Vec<_> = (seen.into_iter())
        .map(|value| {
            (
                Reverse(std::mem::take(&mut scratch[usize::from(value)].0)),
                value,
            )
        })
        .filter(|(count, _)| count.0 >= least)
        .collect();
    counted.sort_unstable();
    let mut values: Vec<_> = counted
        .iter()
        .take(RARE.into())
        .map(|&(_, value)| value)
        .collect();
    values.sort_unstable();
    values
}
