//! Plain counts of who did what in each context. They settle the contexts in which the corpus is
//! unanimous, say how much evidence there is, and are the figures that a user is shown.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::buckets::{Buckets, shorten};
use super::example_group::{ExampleGroup, FileSet};
use crate::context::Context;
use crate::convention::FAMILIAR_FILES;

/// Files that must agree, with none against, for a context to need no forest.
const SETTLING_FILES: u32 = 12;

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

#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "Vec<Tally>", into = "Vec<Tally>")]
pub struct Tallies {
    /// Sorted by key and class.
    all: Vec<Tally>,
    buckets: Buckets,
}

impl From<Vec<Tally>> for Tallies {
    fn from(all: Vec<Tally>) -> Self {
        let buckets = Buckets::new(&all, |tally| tally.key);
        Self { all, buckets }
    }
}

impl From<Tallies> for Vec<Tally> {
    fn from(tallies: Tallies) -> Self {
        tallies.all
    }
}

impl Tallies {
    /// Also gives the files behind each tally.
    pub fn count<const N: usize>(
        groups: &[ExampleGroup],
        keys: impl Fn(&Context) -> [u64; N],
    ) -> (Self, Vec<FileSet>) {
        let mut counts: FxHashMap<(u32, u8), (Tally, FileSet)> = FxHashMap::default();
        // The largest group is the best place to show as an example.
        let mut groups = Vec::from_iter(groups);
        groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
        for group in groups {
            let (class, example) = (group.class, group.members[group.members.len() / 2]);
            let (file, line) = (example.file, example.exemplar.line);
            for key in keys(&group.context()).map(shorten) {
                let blank = Tally {
                    key,
                    class,
                    files: 0,
                    gaps: 0,
                    file,
                    line,
                };
                let (tally, files) = counts
                    .entry((key, class))
                    .or_insert((blank, FileSet::default()));
                tally.gaps = tally.gaps.saturating_add(group.gaps);
                files.union_with(&group.files);
            }
        }
        let mut counts: Vec<_> = counts.into_values().collect();
        counts.sort_unstable_by_key(|(tally, _)| (tally.key, tally.class));
        for (tally, files) in &mut counts {
            tally.files = files.count_ones(..) as u32;
        }
        let (all, files): (Vec<_>, _) = counts.into_iter().unzip();
        (all.into(), files)
    }

    pub fn get(&self, key: u64) -> Record<'_> {
        let [record] = self.get_all([key]);
        record
    }

    /// Quicker than one at a time.
    pub fn get_all<const N: usize>(&self, keys: [u64; N]) -> [Record<'_>; N] {
        self.find(keys).map(|range| self.at(range))
    }

    /// Where each key's tallies stand among all.
    pub fn find<const N: usize>(&self, keys: [u64; N]) -> [Range<usize>; N] {
        self.buckets.find(&self.all, |tally| tally.key, keys)
    }

    pub fn at(&self, range: Range<usize>) -> Record<'_> {
        Record(&self.all[range])
    }
}

/// What the corpus did under one key.
#[derive(Clone, Copy)]
pub struct Record<'a>(pub &'a [Tally]);

impl<'a> Record<'a> {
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

    /// `None` if no file chose the class.
    pub fn tally(self, class: u32) -> Option<&'a Tally> {
        self.0.iter().find(|tally| u32::from(tally.class) == class)
    }

    pub fn files_with(self, class: u32) -> u32 {
        self.tally(class).map_or(0, |tally| tally.files)
    }

    /// By files.
    pub fn share(self, class: u32) -> f32 {
        self.files_with(class) as f32 / self.files().max(1) as f32
    }

    pub fn settled(self) -> Option<u32> {
        match self.0 {
            [only] if only.files >= SETTLING_FILES => Some(only.class.into()),
            _ => None,
        }
    }
}
