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

/// The advice for each folder, if there are several styles. The root is "".
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Guide(BTreeMap<String, Folder>);

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Folder {
    /// For a new file in the folder itself.
    inside: Advice,
    /// For one in a new folder below it.
    below: Advice,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Advice {
    pub style: usize,
    /// A bit for each style that the folder has, if it is too mixed to insist on one.
    rivals: u8,
}

impl Advice {
    pub fn is_split(self) -> bool {
        self.rivals != 0
    }

    pub fn allows(self, style: usize) -> bool {
        style == self.style || self.rivals.checked_shr(style as u32).unwrap_or(0) & 1 == 1
    }

    /// From a folder's files in each style. Too few of them leave it to the parent folder.
    fn of(files: &[usize], inherited: Self) -> Self {
        let styles = 0..files.len();
        let own = (styles.clone()).max_by_key(|&style| (files[style], style == inherited.style));
        let Some(style) = own.filter(|&style| files[style] >= FOLDER_FILES) else {
            return inherited;
        };
        let is_split = (files[style] as f32) < MOVED_ON * files.iter().sum::<usize>() as f32;
        let rivals = styles.filter(|&style| is_split && files[style] > 0);
        Self {
            style,
            rivals: rivals.map(|style| 1 << style).sum(),
        }
    }
}

impl Guide {
    pub fn learn(members: &[Member], styles: usize) -> Self {
        let mut guide = Self::default();
        if styles < 2 {
            return guide;
        }
        let counts: Vec<_> = (0..styles).map(|style| is_habit(members, style)).collect();
        let members: Vec<_> = (members.iter())
            .filter(|member| counts[member.style])
            .collect();
        let successors: Vec<_> = (0..styles)
            .map(|style| successor(&members, style, styles))
            .collect();
        let mut folders: BTreeMap<&str, Vec<&Member>> = BTreeMap::new();
        for &member in &members {
            for folder in folders_of(member.path) {
                folders.entry(folder).or_default().push(member);
            }
        }
        for (folder, members) in folders {
            let mut files = vec![0; styles];
            for member in &members {
                files[successors[member.style]] += 1;
            }
            let parent = folders_of(folder).find_map(|parent| guide.0.get(parent));
            let inside = Advice::of(&files, parent.map(|it| it.inside).unwrap_or_default());
            let latest = recent_style(members.into_iter(), inside.style, styles);
            let below = latest.map_or(inside, |style| Advice { style, rivals: 0 });
            guide.0.insert(folder.to_string(), Folder { inside, below });
        }
        guide
    }

    pub fn advice_for(&self, path: &str) -> Advice {
        let advice = folders_of(path).enumerate().find_map(|(depth, folder)| {
            let folder = self.0.get(folder)?;
            Some(if depth == 0 {
                folder.inside
            } else {
                folder.below
            })
        });
        advice.unwrap_or_default()
    }

    /// The styles that count as the house's for a path: those that new files get in its folder, or in
    /// any above it. A stray file may have stray neighbours.
    pub fn house_styles(&self, path: &str) -> BTreeSet<usize> {
        let folders = folders_of(path).filter_map(|folder| self.0.get(folder));
        let styles = folders.flat_map(|folder| [folder.inside.style, folder.below.style]);
        styles.chain([self.advice_for(path).style]).collect()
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
    let neighbours = (members.iter()).filter(|member| homes.contains(folder(member.path)));
    recent_style(neighbours.copied(), old, styles).unwrap_or(old)
}

/// The style that nearly all of the latest commits that added these files used, if there is one.
fn recent_style<'a>(
    members: impl Iterator<Item = &'a Member<'a>>,
    old: usize,
    styles: usize,
) -> Option<usize> {
    let mut commits: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for member in members {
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
    (0..styles).find(has_taken_over)
}
