//! Turns the corpus's votes into the sentences of a guide, as few as will say it all.

mod columns;
mod habit;
mod lines;
mod poll;
mod roles;
mod sentence;

use std::cmp::Reverse;
use std::collections::BTreeMap;

pub use columns::lining_example;
pub use habit::{Example, Habit, Rival, Topic};

use self::columns::column_habits;
use self::habit::is_split;
use self::lines::line_habits;
use self::poll::{Point, Poll, Subject, Votes, Witness, name_of, poll};
use self::sentence::{Name, outcome_words, sentence};
use crate::Language;
use crate::language::Kind;
use crate::learn::{Margins, Padding, Sample};

/// A point is described once one file in this many shows it, and two at least.
const RARE: usize = 25;

/// With fewer gaps, a split or an exception in blank lines may well be chance.
const FEWEST_CHOICES: usize = 10;

/// Polls with one winner, taken together.
#[derive(Default)]
struct Group {
    /// Kinds, and how often each occurred.
    members: Vec<(usize, u16)>,
    poll: Poll,
}

impl Group {
    fn add(&mut self, kind: u16, poll: &Poll) {
        self.members.push((total(poll), kind));
        merge(&mut self.poll, poll);
    }

    /// Commonest first.
    fn kinds(&self) -> Vec<u16> {
        let mut members = self.members.clone();
        members.sort_unstable_by(|one, other| other.cmp(one));
        members.into_iter().map(|member| member.1).collect()
    }
}

/// All that a sentence says, but for the tokens or items that it says it of.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    point: Point,
    /// The nodes in which it holds. Empty for the general rule.
    scope: Vec<u16>,
    is_split: bool,
    outcome: i8,
}

/// Takes the samples while their columns are still columns.
pub fn habits(
    language: &Language,
    margins: &Margins,
    padding: &Padding,
    paths: &[String],
    samples: &[Sample],
) -> Vec<Habit> {
    let example = |witness: Option<Witness>| {
        witness.map(|witness| Example {
            path: paths[witness.file].clone(),
            line: witness.line as usize,
            follows_break: witness.follows_break,
        })
    };
    let names = |kinds: &[u16]| {
        let name = |&kind: &u16| Name {
            text: name_of(language, kind),
            is_token: Kind(kind).is_fixed(),
        };
        Vec::from_iter(kinds.iter().map(name))
    };

    let mut polls = poll(language, samples);
    let fewest_files = (paths.len() / RARE).max(2);
    polls.retain(|&(point, about, _), poll| {
        let (outcome, votes) = winner(poll);
        // That a line goes on is not worth saying.
        let is_idle = matches!(point, Point::StartsLine | Point::EndsLine) && outcome == 0;
        // A mark that is spelled like a word, such as `@interface`, is no operator.
        let is_word =
            point == Point::WrapSide && name_of(language, about).contains(char::is_alphabetic);
        votes.files >= fewest_files && !is_idle && !is_word
    });
    join_sides(&mut polls);
    let mut claims = Vec::from_iter(claims(&polls));
    claims.retain(|(claim, group)| {
        let is_taste =
            claim.is_split || claim.point >= Point::BlankBetween && !claim.scope.is_empty();
        !is_taste || total(&group.poll) >= FEWEST_CHOICES
    });
    claims.sort_by_key(|(claim, group)| {
        // An exception follows all the rules that it can be one to.
        let family = match claim.point {
            Point::SpaceBefore | Point::SpaceAfter => Point::SpaceAround,
            point => point,
        };
        (
            family,
            !claim.scope.is_empty(),
            claim.point,
            Reverse(total(&group.poll)),
        )
    });

    let mut habits = line_habits(margins, samples, &example);
    for (claim, group) in claims {
        let (about, scope) = (names(&group.kinds()), names(&claim.scope));
        let how = outcome_words(claim.point, claim.outcome, margins);
        let (topic, text) = sentence(claim.point, &about, &scope, &how);
        let others = group.poll.iter().filter(|other| *other.0 != claim.outcome);
        let rival = others.max_by_key(|(_, votes)| votes.times);
        let own = group.poll[&claim.outcome];
        habits.push(Habit {
            topic,
            text,
            times: own.times,
            out_of: total(&group.poll),
            example: example(own.example),
            rival: rival.map(|(&other, votes)| Rival {
                text: outcome_words(claim.point, other, margins),
                times: votes.times,
                example: example(votes.example),
            }),
        });
    }
    habits.extend(column_habits(language, padding, paths));
    habits.sort_by_key(|habit| habit.topic);
    habits
}

/// Makes one poll of the two sides of a token, where they agree.
fn join_sides(polls: &mut BTreeMap<Subject, Poll>) {
    let befores = polls.keys().filter(|key| key.0 == Point::SpaceBefore);
    for (_, token, node) in Vec::from_iter(befores.copied()) {
        let sides = [Point::SpaceBefore, Point::SpaceAfter].map(|side| (side, token, node));
        let [before, after] = sides.map(|side| polls.get(&side).map(|poll| winner(poll).0));
        if before == after {
            let mut around = Poll::new();
            for side in sides.iter().filter_map(|side| polls.remove(side)) {
                merge(&mut around, &side);
            }
            polls.insert((Point::SpaceAround, token, node), around);
        }
    }
}

/// Gathers first the nodes in which a token behaves alike, and then the tokens that do so in the
/// same nodes.
fn claims(polls: &BTreeMap<Subject, Poll>) -> BTreeMap<Claim, Group> {
    let mut uses: BTreeMap<u16, BTreeMap<(Point, i8), Group>> = BTreeMap::new();
    for (&(point, about, node), poll) in polls {
        let key = (point, winner(poll).0);
        (uses.entry(about).or_default().entry(key).or_default()).add(node, poll);
    }
    let mut claims: BTreeMap<Claim, Group> = BTreeMap::new();
    for (about, groups) in &uses {
        for (&(point, outcome), group) in groups {
            let times = total(&group.poll);
            let is_exception = groups.iter().any(|(&other, rival)| {
                contradict((point, outcome), other)
                    && (total(&rival.poll), other) > (times, (point, outcome))
            });
            // These were kept only for the nodes in which the line does break.
            let is_local = matches!(point, Point::StartsLine | Point::EndsLine);
            let claim = Claim {
                point,
                scope: if is_exception || is_local {
                    group.kinds()
                } else {
                    Vec::new()
                },
                is_split: is_split(group.poll[&outcome].times, times),
                outcome,
            };
            claims.entry(claim).or_default().add(*about, &group.poll);
        }
    }
    claims
}

/// Whether two things said of one token cannot both hold everywhere.
fn contradict(one: (Point, i8), other: (Point, i8)) -> bool {
    let points = [one.0.min(other.0), one.0.max(other.0)];
    let share_a_side = matches!(
        points,
        [Point::SpaceAround, Point::SpaceBefore | Point::SpaceAfter]
    );
    one.1 != other.1 && (one.0 == other.0 || share_a_side)
}

fn winner(poll: &Poll) -> (i8, Votes) {
    let outcomes = poll.iter().map(|(&outcome, &votes)| (outcome, votes));
    (outcomes.max_by_key(|(_, votes)| (votes.times, votes.files))).unwrap_or_default()
}

fn total(poll: &Poll) -> usize {
    poll.values().map(|votes| votes.times).sum()
}

fn merge(into: &mut Poll, poll: &Poll) {
    for (&outcome, &votes) in poll {
        into.entry(outcome).or_default().merge(votes);
    }
}
