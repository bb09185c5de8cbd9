//! Which style a new file gets: that of its folder, unless recent work has moved on from it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

/// Commits that it takes to show a habit, and not one import of foreign code.
const HABIT_COMMITS: usize = 3;

/// A style that came in fewer commits still counts if it has this share of the files.
const MAJOR_SHARE: f32 = 0.2;

/// Latest commits that are asked whether the team has moved on, and the share that must say so.
const RECENT_COMMITS: usize = 10;
const MOVED_ON: f32 = 0.8;

/// Files that it takes for a folder to have a style of its own.
const FOLDER_FILES: usize = 2;

/// A file that is plainly in one style.
pub struct Member<'a> {
    pub path: &'a str,
    pub style: usize,
    pub added: Option<u32>,
}

/// The style for new files in each folder that differs from its parent. The root is "".
#[derive(Clone, Serialize, Deserialize)]
pub struct Guide(BTreeMap<String, Advice>);

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Advice {
    pub style: usize,
    /// Whether the folder has so many files in other styles that it leaves the choice open.
    pub is_split: bool,
}

impl Guide {
    pub fn learn(members: &[Member], styles: usize) -> Self {
        let members: Vec<_> = {
            let counts: Vec<_> = (0..styles).map(|style| is_habit(members, style)).collect();
            members
                .iter()
                .filter(|member| counts[member.style])
                .collect()
        };
        let mut folders: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        let successors: Vec<_> = (0..styles)
            .map(|style| successor(&members, style, styles))
            .collect();
        for member in &members {
            for folder in folders_of(member.path) {
                folders.entry(folder).or_insert_with(|| vec![0; styles])
                    [successors[member.style]] += 1;
            }
        }
        let mut guide = Self(BTreeMap::new());
        for (folder, files) in folders {
            let inherited = guide.advice_for(folder);
            let own = (0..styles).max_by_key(|&style| (files[style], style == inherited.style));
            let style = own.unwrap_or(0);
            let is_split = (files[style] as f32) < MOVED_ON * files.iter().sum::<usize>() as f32;
            let advice = Advice { style, is_split };
            if advice != inherited && files[style] >= FOLDER_FILES {
                guide.0.insert(folder.to_string(), advice);
            }
        }
        guide
    }

    pub fn advice_for(&self, path: &str) -> Advice {
        folders_of(path)
            .find_map(|folder| self.0.get(folder).copied())
            .unwrap_or_default()
    }
}

/// The folders that hold a path, from the nearest to the root.
fn folders_of(path: &str) -> impl Iterator<Item = &str> {
    path.rmatch_indices('/')
        .map(|(at, _)| &path[..at])
        .chain([""])
}

/// False for a small style that a commit or two brought into a repository that was there before.
fn is_habit(members: &[Member], style: usize) -> bool {
    let age = |member: &Member| member.added.unwrap_or(u32::MAX);
    let own: Vec<_> = members
        .iter()
        .filter(|member| member.style == style)
        .map(age)
        .collect();
    let commits: BTreeSet<_> = own.iter().collect();
    let oldest = members.iter().map(age).max();
    commits.len() >= HABIT_COMMITS
        || own.len() as f32 >= MAJOR_SHARE * members.len() as f32
        || oldest.is_some_and(|oldest| commits.contains(&oldest))
}

/// The style that new files get where `old` prevails. Another takes over when the latest commits
/// that added files beside files of `old` nearly all used it.
fn successor(members: &[&Member], old: usize, styles: usize) -> usize {
    let folder = |path| folders_of(path).next().unwrap_or_default();
    let homes: BTreeSet<_> = (members.iter())
        .filter(|member| member.style == old)
        .map(|member| folder(member.path))
        .collect();
    let mut commits: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for member in members
        .iter()
        .filter(|member| homes.contains(folder(member.path)))
    {
        let added = member.added.unwrap_or(u32::MAX);
        commits.entry(added).or_insert_with(|| vec![0; styles])[member.style] += 1;
    }
    // The oldest commit shows where the team came from, and has no say in where it is going.
    commits.pop_last();
    let recent: Vec<_> = (commits.values().take(RECENT_COMMITS))
        .filter_map(|files| (0..styles).max_by_key(|&style| (files[style], style == old)))
        .collect();
    let has_taken_over = |&style: &usize| {
        let votes = recent.iter().filter(|&&vote| vote == style).count();
        votes >= HABIT_COMMITS && votes as f32 >= MOVED_ON * recent.len() as f32
    };
    (0..styles).find(has_taken_over).unwrap_or(old)
}
