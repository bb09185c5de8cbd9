//! The `Lean` and `Favourite` features: what the corpus did under each of a gap's keys.

use super::example::Example;
use super::heap::FileSet;
use super::tally::{Record, Tallies};
use crate::context::{HINTS, KEYS};

/// The hints for a gap of a new file.
pub fn hints(records: &[Record; KEYS]) -> [u8; HINTS] {
    hints_without(records, |_, _| false)
}

/// Tells the examples of one heap what the other files did. An example's own file is left out, so
/// that the forest learns how far such hints can be trusted for a file that it has not seen.
pub fn add_hints(tallies: &Tallies, witnesses: &[FileSet], examples: &mut [Example]) {
    let Some(first) = examples.first() else {
        return;
    };
    let ranges = first.context().keys().map(|key| tallies.find(key));
    let records = ranges.clone().map(|range| tallies.at(range));
    for same_file in examples.chunk_by_mut(|one, other| one.file == other.file) {
        let file = same_file[0].file;
        let is_own = |key: usize, tally: usize| witnesses[ranges[key].start + tally].has(file);
        let hints = hints_without(&records, is_own);
        same_file
            .iter_mut()
            .for_each(|example| example.hints = hints);
    }
}

/// `is_own` takes the index of a record, and of a tally in it.
fn hints_without(records: &[Record; KEYS], is_own: impl Fn(usize, usize) -> bool) -> [u8; HINTS] {
    let mut hints = [0; HINTS];
    for (key, record) in records.iter().enumerate() {
        let (mut first, mut others, mut favourite) = (0, 0, (0, 0));
        for (index, tally) in record.0.iter().enumerate() {
            let files = u64::from(tally.files) - u64::from(is_own(key, index));
            match tally.class {
                0 => first += files,
                _ => others += files,
            }
            if files > favourite.0 {
                favourite = (files, tally.class.saturating_add(1));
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
