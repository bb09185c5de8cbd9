//! Where each of a corpus's styles is found.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::learn::is_split;

/// A folder in which a style is found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FolderShare {
    /// With no `/` at its end. Empty for the root.
    pub path: String,
    /// Whether the folders below it count too.
    pub is_recursive: bool,
    /// Its files that are in the style.
    pub files: usize,
    /// Those that are in any.
    pub out_of: usize,
}

/// For the paths of each style, its folders.
pub fn folder_shares(styles: &[&[String]]) -> Vec<Vec<FolderShare>> {
    let all = Vec::from_iter(styles.iter().copied().flatten());
    styles.iter().map(|paths| shares(paths, &all)).collect()
}

/// Each file counts for the widest folder that its style has nearly to itself, or else for its own.
fn shares(paths: &[String], all: &[&String]) -> Vec<FolderShare> {
    let (own, below) = (counts(paths.iter()), counts(all.iter().copied()));
    let mut homes: BTreeMap<(&str, bool), Vec<String>> = BTreeMap::new();
    for path in paths {
        let widest = folders_of(path).find(|folder| !is_split(own[folder], below[folder]));
        let home = (widest.unwrap_or(folder_of(path)), widest.is_some());
        homes.entry(home).or_default().push(path.clone());
    }
    let share = |(&(_, is_recursive), paths): (_, &Vec<String>)| {
        let folder = common_folder(paths);
        FolderShare {
            path: folder.into(),
            is_recursive,
            files: paths.len(),
            out_of: match is_recursive {
                true => below[folder],
                false => all.iter().filter(|path| folder_of(path) == folder).count(),
            },
        }
    };
    let mut shares = Vec::from_iter(homes.iter().map(share));
    shares.sort_by_key(|share| Reverse(share.files));
    shares
}

fn folder_of(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// How many of the files are below each folder.
fn counts<'a>(paths: impl Iterator<Item = &'a String>) -> BTreeMap<&'a str, usize> {
    let mut counts = BTreeMap::new();
    for folder in paths.flat_map(|path| folders_of(path)) {
        *counts.entry(folder).or_default() += 1;
    }
    counts
}

/// From the root inward.
fn folders_of(path: &str) -> impl Iterator<Item = &str> {
    let inner = path.match_indices('/').map(|(at, _)| &path[..at]);
    [""].into_iter().chain(inner)
}

/// The paths are sorted, so the first and the last differ most.
pub(super) fn common_folder(paths: &[String]) -> &str {
    let Some((first, last)) = paths.first().zip(paths.last()) else {
        return "";
    };
    let mut ends = first.rmatch_indices('/').map(|(at, _)| at);
    ends.find(|&at| last.starts_with(&first[..=at]))
        .map_or("", |at| &first[..at])
}
