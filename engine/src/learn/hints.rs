//! The `Lean` and `Favourite` features: what the corpus did under each of a gap's keys.

use rustc_hash::FxHashMap;

use super::example::{Example, Hinted};
use super::example_group::{ExampleGroup, FileSet};
use super::tally::{Record, Tallies};
use crate::context::{HINTS, KEYS};

/// How many files chose each class under each of a gap's keys.
#[derive(Clone)]
pub struct Counts<'a> {
    records: [Record<'a>; KEYS],
    /// A file that is not to count, and the files behind each tally of the records.
    except: Option<(u32, [&'a [FileSet]; KEYS])>,
}

impl<'a> Counts<'a> {
    pub fn new(records: [Record<'a>; KEYS]) -> Self {
        let except = None;
        Self { records, except }
    }

    /// Each class under one key, with its files.
    pub fn of(&self, key: usize) -> impl Iterator<Item = (u8, u32)> {
        (self.records[key].0.iter().enumerate()).map(move |(index, tally)| {
            let is_own =
                (self.except).is_some_and(|(file, sets)| sets[key][index].contains(file as usize));
            (tally.class, tally.files - u32::from(is_own))
        })
    }
}

/// The counts of each sort of example, from which any one file can be left out.
pub struct CountsBySort<'a>(FxHashMap<u32, Counts<'a>>);

impl<'a> CountsBySort<'a> {
    pub fn new(tallies: &'a Tallies, witnesses: &'a [FileSet], groups: &[ExampleGroup]) -> Self {
        let counts = |group: &ExampleGroup| {
            let ranges = tallies.find(group.context().keys());
            let counts = Counts {
                records: ranges.clone().map(|range| tallies.at(range)),
                except: Some((0, ranges.map(|range| &witnesses[range]))),
            };
            (group.members[0].sort, counts)
        };
        Self(groups.iter().map(counts).collect())
    }

    /// What the files other than an example's own did.
    pub fn without_file(&self, example: &Example) -> Counts<'a> {
        let mut counts = self.0[&example.sort].clone();
        counts.except = counts.except.map(|(_, sets)| (example.file, sets));
        counts
    }

    /// Tells the examples of one group what the other files did. An example's own file is left out, so
    /// that the forest learns how far such hints can be trusted for a file that it has not seen.
    pub fn add_hints(&self, examples: &mut [Hinted]) {
        for same_file in examples.chunk_by_mut(|one, other| one.example.file == other.example.file)
        {
            let hints = hints(&self.without_file(&same_file[0].example));
            (same_file.iter_mut()).for_each(|example| example.hints = hints);
        }
    }
}

pub fn hints(counts: &Counts) -> [u8; HINTS] {
    let mut hints = [0; HINTS];
    for key in 0..KEYS {
        let (mut first, mut others, mut favourite) = (0, 0, (0, 0));
        for (class, files) in counts.of(key) {
            match class {
                0 => first += u64::from(files),
                _ => others += u64::from(files),
            }
            if files > favourite.0 {
                favourite = (files, class.saturating_add(1));
            }
        }
        // The logarithm of the odds, with a quarter of a file on each side, made positive.
        hints[key] = (((4 * others + 1) << 12) / (4 * first + 1)).max(1).ilog2() as u8;
        if let Some(hint) = hints.get_mut(KEYS + key) {
            *hint = favourite.1;
        }
    }
    hints
}
