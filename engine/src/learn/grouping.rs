//! Sorts a corpus into styles. Files belong together if they make the same choices where a
//! style leaves no room: spacing, forced breaks, and the indent of blocks.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::exemplar::Exemplar;
use super::sample::Sample;
use crate::context::{Anchor, Feature};
use crate::hash;

/// Files tried as the seed of each style.
const SEEDS: usize = 16;

/// Files on which the seeds are compared. A small style is found once the large ones are taken out.
const JURY: usize = 100;

/// More styles than this are not told apart.
const MAX_STYLES: usize = 6;

/// Files that it takes to make a second style.
const MIN_STYLE_FILES: usize = 5;

/// Share of a style's files that must agree before a choice is one of its marks.
const AGREEMENT: f32 = 0.8;

/// Conflicts for each line from which a file is in another style, and not just careless. Moving
/// every opening brace gives about 0.15; another indent, about 0.7.
const FOREIGN: f32 = 0.08;

/// Where the typical file has conflicts too, a file needs this many times as many to be foreign.
/// Otherwise an untidy corpus would be learned from its tidiest files alone, and seem strict.
const SPREAD: f32 = 6.0;

/// How much further than that a group of files must lie from every earlier style to be a style
/// too. A nearer one is that style's fringe, and shows how much it varies.
const DISTINCT: f32 = 1.5;

/// The share of a file's conflicts with a style that a clean-up may leave. More lets a partial one
/// choose the style, and so leaves more of the file in the other.
const LEFT_BY_CLEAN_UP: f32 = 0.5;

/// A question that a style leaves no room on, and what was done.
pub type Choice = (u64, i8);

/// What one gap shows of its style.
pub fn choices_of(exemplar: &Exemplar) -> impl Iterator<Item = Choice> {
    let (context, directive) = (&exemplar.context(), &exemplar.directive);
    let in_block = context[Feature::InBlock] == 1;
    // Breaks elsewhere may be wrapping, which tells more of the code than of its style.
    let is_forced =
        in_block || context[Feature::RightIsTall] == 1 && context[Feature::Statement] != 0;
    let outcomes = [
        is_forced.then_some(directive.is_break().into()),
        exemplar.spacing().map(|spaces| spaces.min(1) as i8),
        in_block
            .then(|| directive.offset(Anchor::OuterLine))
            .flatten(),
    ];
    let key = (!context.touches_comment()).then(|| context.coarse_key());
    (0..)
        .zip(outcomes)
        .filter_map(move |(question, outcome)| Some((hash::stable([key?, question]), outcome?)))
}

/// One file's choices: how many gaps had each outcome of each question.
pub struct Signature {
    /// Sorted.
    choices: Vec<(Choice, u32)>,
    lines: u32,
}

impl Signature {
    pub fn of(sample: &Sample) -> Self {
        let mut choices: FxHashMap<Choice, u32> = FxHashMap::default();
        let mut lines = 0;
        for exemplar in &sample.exemplars {
            for choice in choices_of(exemplar) {
                *choices.entry(choice).or_default() += exemplar.count;
            }
            let is_line = exemplar.directive.is_break() && !exemplar.context().touches_comment();
            lines += exemplar.count * u32::from(is_line);
        }
        let [spaces, tabs, _] = sample.lines.allowed;
        choices.insert((0, i8::from(tabs > spaces)), spaces.abs_diff(tabs));
        let mut choices: Vec<_> = choices.into_iter().filter(|choice| choice.1 > 0).collect();
        choices.sort_unstable();
        Self { choices, lines }
    }

    /// Each choice that the file makes at all.
    pub fn choices(&self) -> impl Iterator<Item = Choice> {
        self.choices.iter().map(|choice| choice.0)
    }

    /// The commonest outcome of each question.
    fn habits(&self) -> impl Iterator<Item = (u64, i8)> {
        let questions = self.choices.chunk_by(|one, other| one.0.0 == other.0.0);
        questions.filter_map(|outcomes| Some(outcomes.iter().max_by_key(|choice| choice.1)?.0))
    }
}

/// The choices that mark a style: question and outcome, sorted.
#[derive(Clone, Serialize, Deserialize)]
pub struct Profile(Vec<(u64, i8)>);

impl Profile {
    fn of(members: &[&Signature]) -> Self {
        let mut votes: FxHashMap<Choice, u32> = FxHashMap::default();
        for habit in members.iter().flat_map(|member| member.habits()) {
            *votes.entry(habit).or_default() += 1;
        }
        let mut votes: Vec<_> = votes.into_iter().collect();
        votes.sort_unstable();
        let questions = votes.chunk_by(|one, other| one.0.0 == other.0.0);
        let marks = questions.filter_map(|outcomes| {
            let total: u32 = outcomes.iter().map(|vote| vote.1).sum();
            let agreed = outcomes
                .iter()
                .find(|vote| vote.1 as f32 >= AGREEMENT * total as f32);
            agreed.map(|vote| vote.0)
        });
        Self(marks.collect())
    }

    /// Conflicts with this style for each line of the file.
    pub fn distance(&self, file: &Signature) -> f32 {
        self.conflicts(file) / file.lines.max(1) as f32
    }

    /// Whether a change has brought a file's own code round to this style. To add code in it does not.
    pub fn is_adopted(&self, old: &Signature, new: &Signature) -> bool {
        self.conflicts(new) < LEFT_BY_CLEAN_UP * self.conflicts(old)
    }

    fn conflicts(&self, file: &Signature) -> f32 {
        let mut marks = self.0.iter().peekable();
        let conflicts = file.choices.iter().filter(|((key, outcome), _)| {
            while marks.next_if(|mark| mark.0 < *key).is_some() {}
            marks
                .peek()
                .is_some_and(|mark| mark.0 == *key && mark.1 != *outcome)
        });
        conflicts.map(|choice| choice.1 as f32).sum()
    }
}

/// The styles that were found, commonest first.
pub struct Grouping {
    pub profiles: Vec<Profile>,
    /// For each file, the styles that it fits equally well. None if it is badly formatted.
    pub fits: Vec<Vec<usize>>,
    /// The distance within which a file fits a style.
    pub reach: f32,
    /// The distance from any style that one file in five exceeds.
    pub discord: f32,
}

pub fn group(files: &[Signature]) -> Grouping {
    let strict = group_within(files, FOREIGN);
    let nearest = |file| {
        let distances = strict.profiles.iter().map(|profile| profile.distance(file));
        distances.fold(f32::INFINITY, f32::min)
    };
    let mut distances: Vec<_> = files.iter().map(nearest).collect();
    distances.sort_by(f32::total_cmp);
    let usual = distances.get(files.len() / 2).copied().unwrap_or(0.0);
    let grouping = match SPREAD * usual {
        reach if reach > FOREIGN => group_within(files, reach),
        _ => strict,
    };
    Grouping {
        discord: distances.get(files.len() * 4 / 5).copied().unwrap_or(0.0),
        ..grouping
    }
}

fn group_within(files: &[Signature], reach: f32) -> Grouping {
    let mut rest = Vec::from_iter(0..files.len());
    let mut profiles: Vec<Profile> = Vec::new();
    let mut adopted = vec![None; files.len()];
    for _ in 0..MAX_STYLES {
        let candidates: Vec<_> = rest.iter().map(|&file| &files[file]).collect();
        let profile = commonest_style(&candidates, reach);
        let is_member = |&file: &usize| profile.distance(&files[file]) < reach;
        let members: Vec<_> = rest.extract_if(.., |file| is_member(file)).collect();
        if members.len() < MIN_STYLE_FILES {
            break;
        }
        let together = |other: &Profile| {
            let files = members.iter().map(|&file| &files[file]);
            let conflicts = files
                .clone()
                .map(|file| other.distance(file) * file.lines as f32);
            conflicts.sum::<f32>() / files.map(|file| file.lines as f32).sum::<f32>()
        };
        match (profiles.iter()).position(|other| together(other) < DISTINCT * reach) {
            Some(style) => members.iter().for_each(|&file| adopted[file] = Some(style)),
            None => profiles.push(profile),
        }
    }
    if profiles.is_empty() {
        // Too few files to tell a style from an accident: learn from all of them.
        return Grouping {
            profiles: vec![Profile(Vec::new())],
            fits: vec![vec![0]; files.len()],
            reach,
            discord: 0.0,
        };
    }
    let (profiles, fits) = by_size(files, profiles, adopted, reach);
    Grouping {
        profiles,
        fits,
        reach,
        discord: 0.0,
    }
}

/// Orders styles by the files that fit them alone, and gives each file's fits. A later style may suit
/// nearly all files of an earlier one, which is then dropped.
fn by_size(
    files: &[Signature],
    mut profiles: Vec<Profile>,
    mut adopted: Vec<Option<usize>>,
    reach: f32,
) -> (Vec<Profile>, Vec<Vec<usize>>) {
    loop {
        let fits: Vec<_> = (files.iter().zip(&adopted))
            .map(|(file, style)| {
                style.map_or_else(|| closest(&profiles, file, reach), |style| vec![style])
            })
            .collect();
        let size = |style: usize| fits.iter().filter(|fits| fits[..] == [style]).count();
        let mut order = Vec::from_iter(0..profiles.len());
        order.sort_by_cached_key(|&style| std::cmp::Reverse(size(style)));
        if order.len() > 1 {
            order.pop_if(|&mut smallest| size(smallest) < MIN_STYLE_FILES);
        }
        if order.iter().copied().eq(0..profiles.len()) {
            return (profiles, fits);
        }
        profiles = order.iter().map(|&style| profiles[style].clone()).collect();
        for style in &mut adopted {
            *style = order.iter().position(|&kept| Some(kept) == *style);
        }
    }
}

/// The styles nearest to a file, if they are nearer than `within`.
pub fn closest(profiles: &[Profile], file: &Signature, within: f32) -> Vec<usize> {
    let distances: Vec<_> = profiles
        .iter()
        .map(|profile| profile.distance(file))
        .collect();
    let least = distances.iter().copied().fold(f32::INFINITY, f32::min);
    let is_close =
        |&style: &usize| distances[style] < within && distances[style] <= least + FOREIGN / 4.0;
    (0..profiles.len()).filter(is_close).collect()
}

/// Grows a style from each of several files, and takes the one that most files join.
fn commonest_style(files: &[&Signature], reach: f32) -> Profile {
    let refine = |mut profile: Profile, files: &[&Signature]| {
        let members_of = |profile: &Profile| -> Vec<&Signature> {
            let fits = |file: &&Signature| profile.distance(file) < reach;
            files.iter().copied().filter(fits).collect()
        };
        for _ in 0..2 {
            let members = members_of(&profile);
            if members.is_empty() {
                break;
            }
            profile = Profile::of(&members);
        }
        let members = members_of(&profile).len();
        (profile, members)
    };
    let step = files.len().div_ceil(JURY).max(1);
    let jury: Vec<_> = files.iter().copied().step_by(step).collect();
    // Short files show too few choices to set a style apart from its rivals.
    let mut seeds = files.to_vec();
    seeds.sort_by_key(|file| std::cmp::Reverse(file.choices.len()));
    seeds.truncate(files.len().div_ceil(2));
    let grown: Vec<_> = (seeds.par_iter().step_by(seeds.len().div_ceil(SEEDS).max(1)))
        .map(|&seed| refine(Profile::of(&[seed]), &jury))
        .collect();
    let best = grown.into_iter().rev().max_by_key(|(_, members)| *members);
    match best {
        Some((profile, _)) if step > 1 => refine(profile, files).0,
        Some((profile, _)) => profile,
        None => Profile(Vec::new()),
    }
}
