//! Examples packed for growing trees.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::example::Example;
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
    /// Row after row.
    pub codes: Vec<u8>,
    pub rows: Vec<Row>,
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
    pub fn new(examples: &[Example], features: &'a [Feature], classes: usize) -> Self {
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
                    file: example.file,
                });
                codes.extend_from_slice(row);
                rows.len() - 1
            });
            rows[index].weight += example.weight;
            if rows[index].file != example.file {
                rows[index].file = SEVERAL;
            }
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
