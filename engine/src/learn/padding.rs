//! Where a team pads gaps so that a column lines up.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::cost_of;
use crate::source::{Between, Peers, Place, SourceFile};

/// Padding of this many columns is asked about apart: many teams let so long a row stick out.
const FAR: u32 = 16;

/// A file counts for at most this many pairs of one sort.
const MAX_FILE_PAIRS: f32 = 4.0;

/// Files that must have pairs of a sort before anything follows from them.
const MIN_FILES: u32 = 2;

/// Pairs imagined on each side beside the real ones, so that a few are not taken for a law.
const PRIOR_PAIRS: f32 = 0.5;

/// The same when an author is to be overruled. More takes more files to enforce a column.
const UNSEEN_PAIRS: f32 = 0.05;

/// What lies between a pair's gaps, and whether it takes much padding, if that is told apart.
type Sort = (Between, Option<bool>);

const NEIGHBOURS: Sort = (Between::Nothing, None);

/// What one file does with its pairs of one sort. A pair that lines up by itself shows nothing.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Count {
    /// As the tokens start, and with their signs hanging out.
    lined_up: [u32; 2],
    out_of: u32,
    /// For each of the two, a gap that lines up with the one above.
    line: [u32; 2],
}

/// What one file shows of padding, by place and sort.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct PaddingCounts(BTreeMap<(Place, Sort), Count>);

impl PaddingCounts {
    pub fn of(file: &SourceFile) -> Self {
        let mut counts = Self::default();
        for peers in file.peers(|_| true) {
            let gaps = [peers.above, peers.below];
            let [above, below] = gaps.map(|gap| file.typed[gap].column);
            let [one, other] = gaps.map(|gap| file.typed[gap - 1].end);
            if one == other && above == below || gaps.iter().any(|&gap| file.frozen[gap]) {
                continue;
            }
            for sort in sorts(&peers, one.abs_diff(other)) {
                let count = counts.0.entry((peers.place, sort)).or_default();
                count.out_of += 1;
                for way in [false, true] {
                    if file.edge(peers.above, way) == file.edge(peers.below, way) {
                        count.lined_up[usize::from(way)] += 1;
                        count.line[usize::from(way)] = file.typed[peers.below].line;
                    }
                }
            }
        }
        counts
    }
}

/// What the corpus does with pairs of one sort.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Lining {
    /// Pairs that line up, and all pairs.
    pub times: u32,
    pub out_of: u32,
    /// One that does: the index of a style's file, and a line.
    pub file: u32,
    pub line: u32,
    /// Whether it is the words that line up, and not the signs before them.
    pub signs_hang: bool,
    /// The same two counts, with no file counting for much.
    votes: [f32; 2],
    /// Files with a pair that lines up, and with any pair.
    files: [u32; 2],
}

impl Lining {
    /// The probability that such a pair lines up.
    pub fn share(&self) -> f32 {
        (self.votes[0] + PRIOR_PAIRS) / (self.votes[1] + 2.0 * PRIOR_PAIRS)
    }

    /// How much more it costs to leave such a pair ragged than to line it up.
    pub fn regret(&self) -> f32 {
        let [lined_up, all] = self.votes;
        cost_of((all - lined_up + UNSEEN_PAIRS) / (lined_up + UNSEEN_PAIRS))
    }

    pub fn is_habit(&self) -> bool {
        self.files[0] >= MIN_FILES && self.share() > 0.5
    }

    fn add(&mut self, file: u32, count: Count) {
        let way = usize::from(self.signs_hang);
        let weight = (MAX_FILE_PAIRS / count.out_of as f32).min(1.0);
        self.times = self.times.saturating_add(count.lined_up[way]);
        self.out_of = self.out_of.saturating_add(count.out_of);
        self.votes[0] += weight * count.lined_up[way] as f32;
        self.votes[1] += weight * count.out_of as f32;
        self.files[1] += 1;
        if count.lined_up[way] > 0 {
            self.files[0] += 1;
            (self.file, self.line) = (file, count.line[way]);
        }
    }
}

/// The places at which a style lines columns up, each with its sorts of pairs.
#[derive(Clone, Serialize, Deserialize)]
pub struct Padding(BTreeMap<Place, BTreeMap<Sort, Lining>>);

impl Padding {
    pub fn learn<'a>(files: impl Iterator<Item = &'a PaddingCounts> + Clone) -> Self {
        // How many more files speak for hanging signs than against.
        let mut leads: BTreeMap<Place, i32> = BTreeMap::new();
        for (&(place, sort), count) in files.clone().flat_map(|counts| &counts.0) {
            if sort == NEIGHBOURS {
                *leads.entry(place).or_default() +=
                    count.lined_up[1].cmp(&count.lined_up[0]) as i32;
            }
        }
        let mut places: BTreeMap<Place, BTreeMap<Sort, Lining>> = BTreeMap::new();
        for (file, counts) in (0..).zip(files) {
            for (&(place, sort), &count) in &counts.0 {
                let lining = places.entry(place).or_default().entry(sort).or_default();
                lining.signs_hang = leads
                    .get(&place)
                    .is_some_and(|&lead| lead >= MIN_FILES as i32);
                lining.add(file, count);
            }
        }
        places.retain(|_, sorts| sorts.values().any(Lining::is_habit));
        Self(places)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_place(&self, place: Place) -> bool {
        self.0.contains_key(&place)
    }

    /// The places at which rows on neighbouring lines line up.
    pub fn habits(&self) -> impl Iterator<Item = (Place, &Lining)> {
        let places = self.0.iter();
        places
            .filter_map(|(&place, sorts)| Some((place, sorts.get(&NEIGHBOURS)?)))
            .filter(|(_, lining)| lining.is_habit())
    }

    /// What the corpus does with such a pair, whose rows differ by so many columns before the gaps.
    pub fn lining(&self, peers: &Peers, difference: u32) -> Option<&Lining> {
        let known = self.0.get(&peers.place)?;
        let mut linings =
            (sorts(peers, difference).into_iter()).filter_map(|sort| known.get(&sort));
        // Until a file shows otherwise, here or in other places, these do not end a column.
        let is_next = matches!(peers.between, Between::TallRow | Between::Remark);
        let goes_on = is_next && linings.clone().all(|lining| lining.share() > 0.5);
        let own = linings.find(|lining| lining.files[1] >= MIN_FILES);
        own.or_else(|| {
            known
                .get(&NEIGHBOURS)
                .filter(|_| goes_on && !self.mostly_ends_columns(peers.between))
        })
    }

    fn mostly_ends_columns(&self, between: Between) -> bool {
        let linings = self
            .0
            .values()
            .filter_map(|sorts| sorts.get(&(between, None)));
        linings
            .map(|it| 2.0 * it.votes[0] - it.votes[1])
            .sum::<f32>()
            < 0.0
    }
}

/// The narrower first.
fn sorts(peers: &Peers, difference: u32) -> [Sort; 2] {
    [Some(difference >= FAR), None].map(|is_far| (peers.between, is_far))
}
