//! Finds the few folders, if there are any, that account for most of what formatting would change.

use std::collections::{BTreeMap, BTreeSet};

use super::Tally;

/// More than this is a list of excuses.
const MOST_FOLDERS: usize = 3;

/// The folders may hold one file in so many. Beyond that, they are the repository's own code.
const FILES_FOR_EACH_EXCLUDED: usize = 3;

/// A folder is foreign if its lines change this many times as often as the rest,
const CONTRAST: usize = 5;
/// and one in so many at least,
const LINES_FOR_EACH_CHANGED: usize = 50;
/// in most of its files, and in so many at least. Lower, and one careless commit condemns a folder.
const FEWEST_FILES: usize = 3;

#[derive(Default)]
struct Sum<'a> {
    lines: usize,
    changed_lines: usize,
    files: BTreeSet<&'a str>,
    changed_files: BTreeSet<&'a str>,
}

/// The folders, worst first, and the percentage of changed lines that they hold. `all` has every source file.
pub(super) fn foreign_folders(tallies: &[Tally], all: &[String]) -> Option<(Vec<String>, usize)> {
    let total: usize = tallies.iter().map(|it| it.changed_lines).sum();
    let (mut chosen, mut held) = (Vec::<String>::new(), 0);
    let mut room = all.len() / FILES_FOR_EACH_EXCLUDED;
    let size = |folder: &str| all.iter().filter(|path| is_in(path, folder)).count();
    while chosen.len() < MOST_FOLDERS {
        let is_left = |it: &&Tally| !chosen.iter().any(|folder| is_in(&it.path, folder));
        let sums = sums(tallies.iter().filter(is_left));
        let foreign = (sums.iter()).filter(|(folder, sum)| {
            is_foreign(sum, &sums[""]) && (1..=room).contains(&size(folder))
        });
        // Of folders with the same changes, the deepest, which is the last.
        let Some((folder, sum)) = foreign.max_by_key(|(_, sum)| sum.changed_lines) else {
            break;
        };
        room -= size(folder);
        held += sum.changed_lines;
        chosen.retain(|inner| !is_in(inner, folder));
        chosen.push(folder.to_string());
    }
    (2 * held > total).then(|| (chosen, 100 * held / total))
}

fn is_foreign(folder: &Sum, all: &Sum) -> bool {
    let other_lines = all.lines - folder.lines;
    let other_changed = all.changed_lines - folder.changed_lines;
    other_lines > 0
        && folder.changed_lines * other_lines >= CONTRAST * other_changed * folder.lines
        && folder.changed_lines * LINES_FOR_EACH_CHANGED >= folder.lines
        && folder.changed_files.len() >= FEWEST_FILES
        && 2 * folder.changed_files.len() > folder.files.len()
}

/// For each folder at any depth. The root is "".
fn sums<'a>(tallies: impl Iterator<Item = &'a Tally>) -> BTreeMap<&'a str, Sum<'a>> {
    let mut sums: BTreeMap<&str, Sum> = BTreeMap::new();
    for tally in tallies {
        let path = tally.path.as_str();
        let folders = path.match_indices('/').map(|(at, _)| &path[..at]);
        for folder in folders.chain([""]) {
            let sum = sums.entry(folder).or_default();
            sum.lines += tally.lines;
            sum.changed_lines += tally.changed_lines;
            sum.files.insert(path);
            (sum.changed_files).extend((tally.changed_lines > 0).then_some(path));
        }
    }
    sums
}

fn is_in(path: &str, folder: &str) -> bool {
    (path.strip_prefix(folder)).is_some_and(|rest| rest.starts_with('/'))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each folder has so many files of 100 lines, in each of which so many change.
    fn found(folders: &[(&str, usize, usize)]) -> Option<(Vec<String>, usize)> {
        let files = |&(folder, files, changed_lines): &(&str, usize, usize)| {
            Vec::from_iter((0..files).map(|file| Tally {
                path: format!("{folder}/{file}.c"),
                lines: 100,
                changed_lines,
            }))
        };
        let tallies = Vec::from_iter(folders.iter().flat_map(files));
        let all = Vec::from_iter(tallies.iter().map(|it| it.path.clone()));
        foreign_folders(&tallies, &all)
    }

    #[test]
    fn it_names_the_narrowest_folders_that_hold_the_changes() {
        let folders = [
            ("src", 60, 0),
            ("src/old/io", 5, 30),
            ("src/old/net", 1, 0),
            ("lib/zip", 5, 10),
        ];
        let names = ["src/old/io", "lib/zip"].map(String::from);
        assert_eq!(found(&folders), Some((names.to_vec(), 100)));
    }

    #[test]
    fn it_blames_no_folder_for_what_is_everywhere_or_in_one_file() {
        assert_eq!(found(&[("a", 30, 5), ("b", 5, 10)]), None);
        assert_eq!(found(&[("a", 30, 0), ("b", 1, 90)]), None);
        assert_eq!(found(&[("main", 20, 9), ("tests", 20, 0)]), None);
    }
}
