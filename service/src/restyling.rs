//! Tells whether the code was laid out anew between two commits, so that a model of the first is wrong.

use std::collections::{HashMap, HashSet};

use style_repo::{Error, ObjectId, Repo, RepoPath, changed_lines};

use crate::input::small_blob;

/// How many edited files are read, to stand for them all. More would cost every commit after a pull.
const SAMPLE: usize = 24;

/// A change of style takes one file in so many, and two at least. Fewer is the tidying of strays.
const ONE_IN: usize = 10;

/// It may be the style of all sources, or only that of the folders which hold the files `at_hand`.
/// What cannot be read, as in a partial clone, shows no change.
pub(crate) fn has_happened(
    repo: &Repo,
    commits: [ObjectId; 2],
    is_source: impl Fn(&RepoPath) -> bool,
    at_hand: &[&RepoPath],
) -> bool {
    let [Ok(old), Ok(new)] = commits.map(|commit| repo.files(commit)) else {
        return false;
    };
    let old_blobs: HashSet<_> = old.iter().map(|file| file.blob).collect();
    let old: HashMap<_, _> = old.iter().map(|file| (&file.path, file.blob)).collect();
    let sources: Vec<_> = new.iter().filter(|file| is_source(&file.path)).collect();
    let strangers = (sources.iter())
        .filter(|file| !old.contains_key(&file.path) && !old_blobs.contains(&file.blob));
    if strangers.count() * 2 > sources.len() {
        return true;
    }

    let is_restyled = |within: &dyn Fn(&RepoPath) -> bool| {
        let files = sources.iter().filter(|file| within(&file.path));
        let edited: Vec<_> = (files.clone())
            .filter_map(|file| Some([*old.get(&file.path)?, file.blob]))
            .filter(|[old, new]| old != new)
            .collect();
        let least = files.count().div_ceil(ONE_IN).max(2);
        let step = edited.len().div_ceil(SAMPLE);
        let is_relaid = |&&blobs: &&[ObjectId; 2]| is_mostly_layout(repo, blobs).unwrap_or(false);
        edited.len() >= least
            && edited.iter().step_by(step).filter(is_relaid).count() * step >= least
    };
    let folders: HashSet<_> = at_hand.iter().map(|path| path.folder()).collect();
    is_restyled(&|_| true) || is_restyled(&|path| folders.contains(path.folder()))
}

/// Whether the lines that differ are made of nearly the same visible characters as before. Not quite the
/// same, because a formatter also changes quotes and commas.
fn is_mostly_layout(repo: &Repo, [old, new]: [ObjectId; 2]) -> Result<bool, Error> {
    let (Some(old), Some(new)) = (small_blob(repo, old)?, small_blob(repo, new)?) else {
        return Ok(false);
    };
    let mut surplus = [0isize; 256];
    for (text, sign) in [(&old, -1), (&new, 1)] {
        let visible = text.iter().filter(|byte| !byte.is_ascii_whitespace());
        visible.for_each(|&byte| surplus[usize::from(byte)] += sign);
    }
    let differing: usize = surplus.iter().map(|count| count.unsigned_abs()).sum();
    let lines: usize = changed_lines(&old, &new)
        .into_iter()
        .map(Iterator::count)
        .sum();
    Ok(differing <= lines / 2)
}
