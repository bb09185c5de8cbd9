//! Finds the deleted file that a new one continues, so that moving a file does not make its lines new.
//!
//! Git's own detection will not do: it never looks at untracked files, so it misses a plain `mv`, and it
//! fails on a blob that a partial clone lacks.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::ObjectId;
use crate::lines::{lines, without_mark};

/// A line in more deleted files than this (a licence, a lone brace) cannot tell them apart. Ignoring it
/// also keeps the search linear when a whole tree moves.
const MAX_FILES_PER_LINE: usize = 8;

/// Deleted files, indexed by their lines.
#[derive(Default)]
pub(crate) struct Origins {
    files_with_line: HashMap<Vec<u8>, HashSet<ObjectId>>,
    line_counts: HashMap<ObjectId, usize>,
    by_fingerprint: HashMap<u64, ObjectId>,
}

impl Origins {
    pub fn add(&mut self, blob: ObjectId, text: &[u8]) {
        let lines = distinct_lines(text);
        if !lines.is_empty() && self.line_counts.insert(blob, lines.len()).is_none() {
            self.by_fingerprint.insert(fingerprint(text), blob);
            for line in lines {
                self.files_with_line.entry(line).or_default().insert(blob);
            }
        }
    }

    /// The file that has the very lines of `text`. Failing that, the one that shares the most with it, if
    /// that is half of the larger one, as in git.
    pub fn closest(&self, text: &[u8]) -> Option<ObjectId> {
        if let Some(&blob) = self.by_fingerprint.get(&fingerprint(text)) {
            return Some(blob);
        }
        let lines = distinct_lines(text);
        let mut shared: BTreeMap<ObjectId, usize> = BTreeMap::new();
        let mut common = Vec::new();
        for files in lines
            .iter()
            .filter_map(|line| self.files_with_line.get(line))
        {
            if files.len() > MAX_FILES_PER_LINE {
                common.push(files);
            } else {
                files
                    .iter()
                    .for_each(|&blob| *shared.entry(blob).or_default() += 1);
            }
        }
        // A file that has these lines and many more is a sibling, not the origin.
        let nearness =
            |&(blob, count): &(ObjectId, usize)| (count, Reverse(self.line_counts[&blob]));
        let (blob, rare) = shared.into_iter().max_by_key(nearness)?;
        let shared = rare + common.iter().filter(|files| files.contains(&blob)).count();
        (2 * shared >= lines.len().max(self.line_counts[&blob])).then_some(blob)
    }
}

/// Equal for texts with the same lines, however they were saved.
fn fingerprint(text: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    lines(&without_mark(text)).for_each(|line| line.hash(&mut hasher));
    hasher.finish()
}

fn distinct_lines(text: &[u8]) -> HashSet<Vec<u8>> {
    let text = without_mark(text);
    lines(&text)
        .map(<[u8]>::trim_ascii)
        .filter(|line| !line.is_empty())
        .map(Vec::from)
        .collect()
}
