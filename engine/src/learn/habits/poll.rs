//! Counts the corpus's answers to the questions that a style guide settles, and keeps a place to show
//! for each.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::questions::{LINED_UP, PADDED, Point, answers};
use super::roles::Roles;
use crate::context::{Anchor, Feature as F};
use crate::learn::{Exemplar, Sample};

/// An example reads best if its lines end about here: it is whole, and it fits on a page.
const EXAMPLE_WIDTH: u16 = 44;

/// A point, the kind of token or item that it is about (or 0), and the kind of node around it.
pub type Subject = (Point, u16, u16);

/// A gap that shows an outcome. Of two, the lesser is the better to show.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Witness {
    awkwardness: u16,
    pub file: usize,
    pub line: u32,
    pub follows_break: bool,
}

impl Witness {
    pub fn of(file: usize, exemplar: &Exemplar) -> Self {
        let (context, follows_break) = (&exemplar.context(), exemplar.directive.is_break());
        let end = context[if follows_break {
            F::Here
        } else {
            F::StatementEnd
        }];
        let flaws = [
            context.touches_comment(),
            context[F::StatementLines] > 0,
            follows_break && context[F::ChildEndBelow] > 2 * EXAMPLE_WIDTH,
        ];
        let flaws = flaws.into_iter().filter(|&flaw| flaw).count() as u16;
        Self {
            awkwardness: end
                .abs_diff(EXAMPLE_WIDTH)
                .saturating_add(flaws * EXAMPLE_WIDTH),
            file,
            line: exemplar.line,
            follows_break,
        }
    }
}

/// One file's gaps that answer one question in one way.
#[derive(Clone, Copy)]
struct Vote {
    outcome: i8,
    file: usize,
    times: usize,
    /// All gaps of the subject. A common subject makes the better example.
    subject_times: usize,
    witness: Option<Witness>,
}

/// The votes on one subject, or on several that are taken together.
#[derive(Clone, Default)]
pub struct Poll(Vec<Vote>);

impl Poll {
    pub fn merge(&mut self, other: &Self) {
        self.0.extend(&other.0);
    }

    pub fn total(&self) -> usize {
        self.0.iter().map(|vote| vote.times).sum()
    }

    pub fn times(&self, outcome: i8) -> usize {
        self.votes_for(outcome).map(|vote| vote.times).sum()
    }

    pub fn files(&self, outcome: i8) -> usize {
        distinct_files(self.votes_for(outcome)).len()
    }

    /// The outcomes that anything voted for, commonest first.
    pub fn ranking(&self) -> Vec<i8> {
        let mut times: BTreeMap<i8, usize> = BTreeMap::new();
        for vote in self.0.iter().filter(|vote| vote.times > 0) {
            *times.entry(vote.outcome).or_default() += vote.times;
        }
        let mut outcomes = Vec::from_iter(times.keys().copied());
        outcomes.sort_by_key(|outcome| Reverse(times[outcome]));
        outcomes
    }

    pub fn winner(&self) -> i8 {
        self.ranking().first().copied().unwrap_or(PADDED)
    }

    /// How many gaps are in files that face the choice more than once, and always make it alike.
    pub fn steady_times(&self) -> usize {
        let votes = (self.ranking().into_iter()).flat_map(|outcome| self.unanimous(outcome));
        votes
            .map(|vote| vote.times)
            .filter(|&times| times > 1)
            .sum()
    }

    /// A gap with this outcome, in a file that has no other. So no gap of its line has.
    pub fn spotless_witness(&self, outcome: i8) -> Option<Witness> {
        best_witness(self.unanimous(outcome))
    }

    pub fn witness(&self, outcome: i8) -> Option<Witness> {
        best_witness(self.votes_for(outcome))
    }

    fn votes_for(&self, outcome: i8) -> impl Iterator<Item = &Vote> {
        self.0.iter().filter(move |vote| vote.outcome == outcome)
    }

    fn unanimous(&self, outcome: i8) -> impl Iterator<Item = &Vote> {
        let dissenters = distinct_files(self.0.iter().filter(|vote| vote.outcome != outcome));
        (self.votes_for(outcome)).filter(move |vote| dissenters.binary_search(&vote.file).is_err())
    }
}

fn distinct_files<'a>(votes: impl Iterator<Item = &'a Vote>) -> Vec<usize> {
    let mut files = Vec::from_iter(votes.map(|vote| vote.file));
    files.sort_unstable();
    files.dedup();
    files
}

fn best_witness<'a>(votes: impl Iterator<Item = &'a Vote>) -> Option<Witness> {
    let ranked = votes.filter_map(|vote| Some((Reverse(vote.subject_times), vote.witness?)));
    ranked.min().map(|(_, witness)| witness)
}

pub fn poll(roles: &Roles, samples: &[Sample]) -> BTreeMap<Subject, Poll> {
    let by_file: Vec<_> = (samples.par_iter().enumerate())
        .map(|(file, sample)| votes_of(roles, file, sample))
        .collect();
    let mut polls: BTreeMap<Subject, Poll> = BTreeMap::new();
    for ((subject, _), vote) in by_file.into_iter().flatten() {
        polls.entry(subject).or_default().0.push(vote);
    }
    for poll in polls.values_mut() {
        let total = poll.total();
        (poll.0.iter_mut()).for_each(|vote| vote.subject_times = total);
    }
    polls
}

fn votes_of(roles: &Roles, file: usize, sample: &Sample) -> FxHashMap<(Subject, i8), Vote> {
    let mut votes = FxHashMap::default();
    // The gaps before a file's first code are in no node.
    for exemplar in (sample.exemplars.iter()).filter(|it| it.context()[F::Node] != 0) {
        let (node, witness) = (exemplar.context()[F::Node], Witness::of(file, exemplar));
        for (point, about, outcome) in answers(exemplar, roles) {
            let subject = (point, roles.namesake(about), roles.namesake(node));
            let vote = votes.entry((subject, outcome)).or_insert(Vote {
                outcome,
                file,
                times: 0,
                subject_times: 0,
                witness: None,
            });
            if outcome != PADDED {
                vote.times += exemplar.count as usize;
            }
            if is_in_sight(exemplar, point, outcome) {
                vote.witness = Some(vote.witness.map_or(witness, |best| best.min(witness)));
            }
        }
    }
    votes
}

/// Whether a reader would see the outcome. An example has only the line above to measure an indent from.
fn is_in_sight(exemplar: &Exemplar, point: Point, outcome: i8) -> bool {
    let context = &exemplar.context();
    let is_measured = exemplar.directive.offset(Anchor::PreviousLine) == Some(outcome);
    match point {
        Point::BlockIndent | Point::Continuation if context.touches_comment() => false,
        Point::BlockIndent => is_measured && context.is_fixed(F::LeftChild),
        Point::Continuation if outcome == LINED_UP => {
            context[F::NodeBreaks] == 0 && context[F::LeftLines] == 0
        }
        Point::Continuation => is_measured,
        _ => true,
    }
}
