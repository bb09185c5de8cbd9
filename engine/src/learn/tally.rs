//! Plain counts of who did what in each context. They settle the contexts in which the corpus is
//! unanimous, say how much evidence there is, and are the figures that a user is shown.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::example::Example;
use crate::context::Context;

/// Files that must agree, with none against, for a context to need no forest.
const SETTLING_FILES: u32 = 12;

const FAMILIAR_FILES: u32 = 3;

/// How often one class was chosen under one key.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Tally {
    key: u32,
    pub class: u8,
    pub files: u32,
    pub gaps: u32,
    /// One place where it was: the index of a style's file, and a line.
    pub file: u32,
    pub line: u32,
}

/// Sorted by key and class.
#[derive(Clone, Serialize, Deserialize)]
pub struct Tallies(Vec<Tally>);

impl Tallies {
    pub fn count<const N: usize>(
        examples: &[Example],
        keys: impl Fn(&Context) -> [u64; N],
    ) -> Self {
        let mut counts: FxHashMap<(u32, u8), Tally> = FxHashMap::default();
        for example in examples {
            for key in keys(example.context()).map(shorten) {
                let class = example.class;
                let blank = Tally {
                    key,
                    class,
                    files: 0,
                    gaps: 0,
                    file: u32::MAX,
                    line: 0,
                };
                let tally = counts.entry((key, class)).or_insert(blank);
                tally.gaps = tally.gaps.saturating_add(example.exemplar.count);
                if tally.file != example.file {
                    tally.files += 1;
                    (tally.file, tally.line) = (example.file, example.exemplar.line);
                }
            }
        }
        let mut tallies: Vec<_> = counts.into_values().collect();
        tallies.sort_unstable_by_key(|tally| (tally.key, tally.class));
        Self(tallies)
    }

    pub fn get(&self, key: u64) -> Record<'_> {
        let key = shorten(key);
        let rest = &self.0[self.0.partition_point(|tally| tally.key < key)..];
        Record(&rest[..rest.iter().take_while(|tally| tally.key == key).count()])
    }
}

fn shorten(key: u64) -> u32 {
    (key ^ key >> 32) as u32
}

/// What the corpus did under one key.
#[derive(Clone, Copy)]
pub struct Record<'a>(pub &'a [Tally]);

impl Record<'_> {
    /// A file that did two things counts twice.
    pub fn files(self) -> u32 {
        self.0
            .iter()
            .fold(0, |sum, tally| sum.saturating_add(tally.files))
    }

    pub fn gaps(self) -> u32 {
        self.0
            .iter()
            .fold(0, |sum, tally| sum.saturating_add(tally.gaps))
    }

    /// Whether enough files have a part in it to tell a habit from an accident.
    pub fn is_familiar(self) -> bool {
        self.files() >= FAMILIAR_FILES
    }

    /// By files.
    pub fn share(self, class: u32) -> f32 {
        let tally = self.0.iter().find(|tally| u32::from(tally.class) == class);
        tally.map_or(0.0, |tally| tally.files as f32 / self.files().max(1) as f32)
    }

    pub fn settled(self) -> Option<u32> {
        match self.0 {
            [only] if only.files >= SETTLING_FILES => Some(only.class.into()),
            _ => None,
        }
    }
}
