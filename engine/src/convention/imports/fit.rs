//! Finds the order that explains most pairs of neighbouring imports, one pattern at a time.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::collation::{Collation, parts};
use super::order::{Group, Order, Pattern};
use super::read::{Entry, Name};

/// The most parts of a path that a pattern has.
const DEPTH: usize = 4;

/// Bounds the search, and how much of a corpus without any order it can learn by heart.
const MOST_STEPS: usize = 24;

/// Neighbouring imports, by their indices among the names.
struct Pair {
    names: [usize; 2],
    is_parted: bool,
    /// Whether they are in the order of the collation.
    is_sorted: bool,
    times: u32,
}

/// Pairs by their groups, whether they are parted, and whether they are sorted.
type Table = BTreeMap<([usize; 2], bool, bool), u32>;

/// Where a pattern could go.
#[derive(Clone, Copy)]
enum Place {
    In(usize),
    /// In a new group before this one, with or without a blank line on each side.
    Before(usize, [bool; 2]),
}

pub struct Corpus<'a> {
    names: Vec<&'a Name>,
    pairs: Vec<Pair>,
    /// The patterns that enough files have, the rough ones first, each with the names that it fits.
    patterns: Vec<(Pattern, Vec<usize>)>,
    /// For each name, the pairs that it is in.
    pairs_of: Vec<Vec<usize>>,
    has_sections: bool,
    least_files: u32,
}

impl<'a> Corpus<'a> {
    /// A pattern must be in `least_files` of the `files`. Unless the corpus `has_sections`, a blank line
    /// parts imports that have nothing to do with each other.
    pub fn new(files: &[&'a [Vec<Entry>]], has_sections: bool, least_files: u32) -> Self {
        let mut users: FxHashMap<&Name, BTreeSet<usize>> = FxHashMap::default();
        for (file, blocks) in files.iter().enumerate() {
            for entry in blocks.iter().flatten() {
                users.entry(&entry.name).or_default().insert(file);
            }
        }
        let users = BTreeMap::from_iter(users);
        let names = Vec::from_iter(users.keys().copied());
        let indices: FxHashMap<_, _> = names.iter().copied().zip(0..).collect();
        let mut counts: BTreeMap<_, u32> = BTreeMap::new();
        for pair in files
            .iter()
            .flat_map(|blocks| blocks.iter())
            .flat_map(|block| block.windows(2))
        {
            let index = |entry: &Entry| indices[&entry.name];
            if has_sections || pair[1].blank_lines == 0 {
                *counts
                    .entry(([index(&pair[0]), index(&pair[1])], pair[1].blank_lines > 0))
                    .or_default() += 1;
            }
        }
        let pair = |((names, is_parted), times)| Pair {
            names,
            is_parted,
            is_sorted: false,
            times,
        };
        let pairs = Vec::from_iter(counts.into_iter().map(pair));
        let mut pairs_of = vec![Vec::new(); names.len()];
        for (index, pair) in pairs.iter().enumerate() {
            pair.names
                .iter()
                .for_each(|&name| pairs_of[name].push(index));
        }
        Self {
            patterns: patterns(&users, least_files),
            names,
            pairs,
            pairs_of,
            has_sections,
            least_files,
        }
    }

    /// The collation that explains most pairs that no blank line parts, and of equals the first.
    pub fn collation(&self) -> Collation {
        let score = |&collation: &Collation| {
            let keys = Vec::from_iter(self.names.iter().map(|name| collation.key(&name.path)));
            let sorted = self
                .pairs
                .iter()
                .filter(|pair| !pair.is_parted && keys[pair.names[0]] <= keys[pair.names[1]]);
            sorted.map(|pair| pair.times).sum::<u32>()
        };
        (Collation::ALL.into_iter().rev().max_by_key(score)).unwrap_or_default()
    }

    /// Moves or adds the pattern that explains most, for as long as one explains enough more.
    pub fn improve(mut self, mut order: Order) -> Order {
        let keys = Vec::from_iter(
            self.names
                .iter()
                .map(|name| order.collation.key(&name.path)),
        );
        for pair in &mut self.pairs {
            pair.is_sorted = keys[pair.names[0]] <= keys[pair.names[1]];
        }
        for _ in 0..MOST_STEPS {
            let Some((pattern, place)) = self.best_step(&order) else {
                break;
            };
            put(&mut order, pattern, place);
        }
        order
    }

    fn best_step(&self, order: &Order) -> Option<(&Pattern, Place)> {
        let homes = Vec::from_iter(self.names.iter().map(|name| order.group_of(name)));
        let cell = |pair: &Pair, groups| (groups, pair.is_parted, pair.is_sorted);
        let mut table = Table::new();
        for pair in &self.pairs {
            *table
                .entry(cell(pair, pair.names.map(|name| homes[name].0)))
                .or_default() += pair.times;
        }
        let (new, places) = (order.groups.len(), self.places(order));
        let unmoved = ranks(order, Place::In(0));
        let (mut best, mut least) = (
            None,
            errors(&table, &unmoved).checked_sub(self.least_files)? + 1,
        );
        for (pattern, names) in &self.patterns {
            let moves = |name: usize| {
                homes[name].1 <= pattern.precision() && names.binary_search(&name).is_ok()
            };
            let moved = names.iter().filter(|&&name| moves(name));
            let pairs = BTreeSet::from_iter(moved.flat_map(|&name| &self.pairs_of[name]));
            let pairs = pairs.iter().map(|&&pair| &self.pairs[pair]);
            let was = |pair: &Pair| cell(pair, pair.names.map(|name| homes[name].0));
            let wrong = pairs
                .clone()
                .map(|pair| pair.times * error(was(pair), &unmoved));
            if wrong.sum::<u32>() < self.least_files {
                continue;
            }
            let mut table = table.clone();
            for pair in pairs {
                let groups = pair
                    .names
                    .map(|name| if moves(name) { new } else { homes[name].0 });
                table
                    .entry(was(pair))
                    .and_modify(|times| *times -= pair.times);
                *table.entry(cell(pair, groups)).or_default() += pair.times;
            }
            for (place, ranks) in &places {
                let errors = errors(&table, ranks);
                if errors < least {
                    (best, least) = (Some((pattern, *place)), errors);
                }
            }
        }
        best
    }

    /// The places that change least come first.
    fn places(&self, order: &Order) -> Vec<(Place, Vec<(usize, usize)>)> {
        let count = order.groups.len();
        let sides = [[false, false], [true, false], [false, true], [true, true]];
        let sides = &sides[..if self.has_sections { sides.len() } else { 1 }];
        let new = sides
            .iter()
            .flat_map(|&sides| (0..=count).map(move |at| Place::Before(at, sides)));
        ((0..count)
            .map(Place::In)
            .chain(new)
            .map(|place| (place, ranks(order, place))))
        .collect()
    }
}

fn patterns(
    users: &BTreeMap<&Name, BTreeSet<usize>>,
    least_files: u32,
) -> Vec<(Pattern, Vec<usize>)> {
    let mut all: BTreeMap<_, (Vec<usize>, BTreeSet<usize>)> = BTreeMap::new();
    for (index, (name, files)) in users.iter().enumerate() {
        let parts = Vec::from_iter(parts(&name.path).take(DEPTH));
        let own = Some(&name.sort).filter(|sort| !sort.is_empty());
        let sorts = [None].into_iter().chain(own.map(Some));
        for (sort, depth) in
            sorts.flat_map(|sort| (0..=parts.len()).map(move |depth| (sort, depth)))
        {
            let (names, users) = all
                .entry((depth, sort, parts[..depth].to_vec()))
                .or_default();
            names.push(index);
            users.extend(files.iter().take(least_files as usize));
        }
    }
    let known = all
        .into_iter()
        .filter(|(_, (_, users))| users.len() >= least_files as usize);
    let pattern = |((_, sort, prefix), (names, _)): ((_, Option<&String>, Vec<&str>), (_, _))| {
        let prefix = prefix.into_iter().map(String::from).collect();
        (
            Pattern {
                sort: sort.cloned(),
                prefix,
            },
            names,
        )
    };
    known.map(pattern).collect()
}

/// The section and the position of each group, and last those of a pattern in this place.
fn ranks(order: &Order, place: Place) -> Vec<(usize, usize)> {
    let (mut ranks, mut section, mut own) = (Vec::new(), 0, (0, 0));
    for index in 0..=order.groups.len() {
        let mut is_parted = order.groups.get(index).is_some_and(|group| group.is_parted);
        if let Place::Before(at, [above, below]) = place
            && at == index
        {
            section += usize::from(above);
            (own, is_parted) = ((section, 2 * index), below);
        }
        section += usize::from(is_parted);
        ranks.push((section, 2 * index + 1));
    }
    ranks[order.groups.len()] = match place {
        Place::In(group) => ranks[group],
        Place::Before(..) => own,
    };
    ranks
}

/// A pair may be wrong in its order, and in its blank line.
fn error(
    (groups, is_parted, is_sorted): ([usize; 2], bool, bool),
    ranks: &[(usize, usize)],
) -> u32 {
    let [one, next] = groups.map(|group| ranks[group]);
    let is_in_order = one < next || one == next && is_sorted;
    u32::from(!is_in_order) + u32::from(is_parted != (one.0 != next.0))
}

fn errors(table: &Table, ranks: &[(usize, usize)]) -> u32 {
    table
        .iter()
        .map(|(&cell, times)| times * error(cell, ranks))
        .sum()
}

fn put(order: &mut Order, pattern: &Pattern, place: Place) {
    let groups = &mut order.groups;
    groups
        .iter_mut()
        .for_each(|group| group.patterns.retain(|other| other != pattern));
    match place {
        Place::In(group) => groups[group].patterns.push(pattern.clone()),
        Place::Before(at, [above, below]) => {
            if let Some(next) = groups.get_mut(at) {
                next.is_parted = below;
            }
            let patterns = vec![pattern.clone()];
            groups.insert(
                at,
                Group {
                    patterns,
                    is_parted: above,
                },
            );
        }
    }
    if let Some(empty) = groups.iter().position(|group| group.patterns.is_empty()) {
        let was_parted = groups.remove(empty).is_parted;
        groups
            .get_mut(empty)
            .into_iter()
            .for_each(|next| next.is_parted |= was_parted);
    }
}
