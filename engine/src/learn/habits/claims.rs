//! Gathers the corpus's polls into claims, as few as will say it all.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::habit::is_split;
use super::poll::{Poll, Subject};
use super::questions::Point;
use super::roles::Roles;

/// A point is described once one file in this many shows it, and two at least.
const RARE: usize = 25;

/// With fewer gaps, a split or an exception in blank lines may well be chance.
const FEWEST_CHOICES: usize = 10;

/// The kinds of node that a reader takes in from one sentence.
pub const MOST_NODES: usize = 4;

/// All that a sentence says, but for the tokens or items that it says it of.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Claim {
    pub point: Point,
    /// Whether it is about operators, which prose does not list together with commas or colons.
    pub is_of_operators: bool,
    /// The nodes in which it holds, commonest first. Empty for the general rule.
    pub scope: Vec<u16>,
    is_split: bool,
    pub outcome: i8,
}

/// Polls with one winner, taken together.
#[derive(Default)]
pub struct Group {
    /// Kinds, and how often each occurred.
    members: Vec<(usize, u16)>,
    /// Of a group of tokens, the nodes in which the last is found.
    nodes: Vec<u16>,
    pub poll: Poll,
}

impl Group {
    fn add(&mut self, kind: u16, poll: &Poll) {
        self.members.push((poll.total(), kind));
        self.poll.merge(poll);
    }

    /// Commonest first.
    pub fn kinds(&self) -> Vec<u16> {
        let mut members = self.members.clone();
        members.sort_unstable_by(|one, other| other.cmp(one));
        members.into_iter().map(|member| member.1).collect()
    }
}

/// In the order of the guide, in which an exception follows the rules that it can be one to.
pub fn claims(
    mut polls: BTreeMap<Subject, Poll>,
    roles: &Roles,
    files: usize,
) -> Vec<(Claim, Group)> {
    join_commented(&mut polls);
    drop_unread_signs(&mut polls);
    polls.retain(|&(point, ..), poll| {
        let outcome = poll.winner();
        // That a line goes on is not worth saying.
        let is_idle = matches!(point, Point::StartsLine | Point::EndsLine) && outcome == 0;
        poll.total() > 0 && poll.files(outcome) >= (files / RARE).max(2) && !is_idle
    });
    polls.retain(|&(point, ..), poll| point < Point::BlankBetween || !is_left_to_author(poll));
    join_sides(&mut polls);
    let mut claims = Vec::from_iter(gather(&polls, roles));
    claims.retain(|(claim, group)| {
        let is_taste =
            claim.is_split || claim.point >= Point::BlankBetween && !claim.scope.is_empty();
        let is_idle = claim.point == Point::BlankBefore && claim.outcome == 0;
        !is_idle && (!is_taste || group.poll.total() >= FEWEST_CHOICES)
    });
    // A sign that is alone in its ways, such as `...`, is best known by where it is used.
    for (claim, group) in &mut claims {
        if claim.is_of_operators && group.members.len() == 1 && group.nodes.len() <= MOST_NODES {
            claim.scope = group.nodes.clone();
        }
    }
    claims.sort_by_key(|(claim, group)| {
        let family = match claim.point {
            Point::SpaceBefore | Point::SpaceAfter => Point::SpaceAround,
            point => point,
        };
        let order = (claim.point, Reverse(group.poll.total()));
        (
            family,
            claim.is_of_operators,
            !claim.scope.is_empty(),
            order,
        )
    });
    claims
}

/// Whether the same files may go both ways, as they do with the blank lines that make paragraphs of statements.
/// Then there is no habit, and no split either.
fn is_left_to_author(poll: &Poll) -> bool {
    is_split(poll.times(poll.winner()), poll.total()) && is_split(poll.steady_times(), poll.total())
}

/// A sign whose spaces are never a choice, as among a macro's tokens, is no operator to wrap at.
fn drop_unread_signs(polls: &mut BTreeMap<Subject, Poll>) {
    let spaced = polls.keys().filter(|key| is_beside_a_sign(key.0));
    let spaced = BTreeSet::from_iter(spaced.map(|&(_, token, node)| (token, node)));
    polls.retain(|&(point, token, node), _| {
        point != Point::WrapSide || spaced.contains(&(token, node))
    });
}

/// Items with comments get a sentence of their own only where they are parted otherwise than those without.
fn join_commented(polls: &mut BTreeMap<Subject, Poll>) {
    let commented = polls.extract_if(.., |key, _| key.0 == Point::BlankBetweenCommented);
    for (subject @ (_, item, node), poll) in Vec::from_iter(commented) {
        let plain = polls.entry((Point::BlankBetween, item, node)).or_default();
        if plain.total() == 0 || plain.winner() == poll.winner() {
            plain.merge(&poll);
        } else {
            polls.insert(subject, poll);
        }
    }
}

/// Makes one poll of the two sides of a token, where they agree, or where neither has a habit.
fn join_sides(polls: &mut BTreeMap<Subject, Poll>) {
    let befores = polls.keys().filter(|key| key.0 == Point::SpaceBefore);
    for (_, token, node) in Vec::from_iter(befores.copied()) {
        let sides = [Point::SpaceBefore, Point::SpaceAfter].map(|side| (side, token, node));
        let [before, after] = sides.map(|side| polls.get(&side).map(Poll::winner));
        let is_open = |side| {
            (polls.get(side)).is_some_and(|it: &Poll| is_split(it.times(it.winner()), it.total()))
        };
        if before == after || sides.iter().all(is_open) {
            let mut around = Poll::default();
            for side in sides.iter().filter_map(|side| polls.remove(side)) {
                around.merge(&side);
            }
            polls.insert((Point::SpaceAround, token, node), around);
        }
    }
}

/// Gathers first the nodes in which a token behaves alike, and then the tokens that do so in the
/// same nodes.
fn gather(polls: &BTreeMap<Subject, Poll>, roles: &Roles) -> BTreeMap<Claim, Group> {
    let mut uses: BTreeMap<u16, BTreeMap<(Point, i8), Group>> = BTreeMap::new();
    for (&(point, about, node), poll) in polls {
        let key = (point, poll.winner());
        (uses.entry(about).or_default().entry(key).or_default()).add(node, poll);
    }
    let mut claims: BTreeMap<Claim, Group> = BTreeMap::new();
    for (&about, groups) in &uses {
        for (&(point, outcome), group) in groups {
            // The rule for both sides has said it.
            let around = groups.get(&(Point::SpaceAround, outcome));
            let is_one_side = matches!(point, Point::SpaceBefore | Point::SpaceAfter);
            if is_one_side && around.is_some_and(|it| it.poll.total() > group.poll.total()) {
                continue;
            }
            let rivals = (groups.iter()).filter(|other| contradict((point, outcome), *other.0));
            let against = rivals.map(|(_, rival)| rival.poll.total()).sum();
            let is_mark = matches!(roles.text(about), "," | ";" | ":" | ".");
            let claim = Claim {
                point,
                is_of_operators: is_beside_a_sign(point) && !is_mark,
                scope: match is_general(point, group, against) {
                    true => Vec::new(),
                    false => group.kinds(),
                },
                is_split: is_split(group.poll.times(outcome), group.poll.total()),
                outcome,
            };
            let tokens = claims.entry(claim).or_default();
            tokens.add(about, &group.poll);
            tokens.nodes = group.kinds();
        }
    }
    claims
}

fn is_beside_a_sign(point: Point) -> bool {
    (Point::SpaceAround..=Point::SpaceBeforeSuffix).contains(&point)
}

/// Whether a rule may go without naming its nodes, given how many gaps keep other rules.
fn is_general(point: Point, group: &Group, against: usize) -> bool {
    let times = group.poll.total();
    match point {
        // In other nodes, the same tokens meet under another question, or none.
        Point::StartsLine
        | Point::EndsLine
        | Point::SpaceBeforeBracket
        | Point::SpaceAfterBracket => false,
        _ if group.members.len() > MOST_NODES => times > against,
        _ => !is_split(times, times + against),
    }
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
