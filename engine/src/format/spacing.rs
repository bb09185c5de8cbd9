//! Chooses the spaces between tokens. That needs no layout, so it is done first, and for broken
//! gaps too: the widths that wrapping goes by depend on it.

use super::cost::{FINISHING, cheapest};
use super::pass::Pass;
use super::record::{Bound, Choice, Reason, Records};
use crate::context::{Context, Feature as F, Layout, mirrored_gap};
use crate::learn::{MAX_SPACES, Question, cost_of};
use crate::source::Gap;

/// Also gives the number of slips.
pub fn choose_spaces(pass: &Pass, records: &mut Records) -> (Vec<u32>, u32) {
    let (mut spaces, mut slips) = (Vec::with_capacity(pass.file.typed.len()), 0);
    let mut note = |gap: usize, count: u32, reason| {
        records.note(gap, pass.file.typed[gap].gap, Choice::Spaces(count), reason);
        count
    };
    for gap in 0..pass.file.typed.len() {
        let (typed, settled) = (typed_spaces(pass, gap), pass.facts[gap].spaces);
        if let Some((kept, reason)) = kept_spaces(pass, gap) {
            spaces.push(note(gap, kept, reason));
            continue;
        }
        if let Some(settled) = settled.filter(|&it| typed.is_none_or(|typed| typed == it)) {
            spaces.push(note(
                gap,
                keeping_apart(pass, gap, settled),
                Reason::Likeliest,
            ));
            continue;
        }
        let question = Question::of_spaces(&Context::of_junction(&pass.file.syntax, gap));
        let price = pass.lambda.of(question);
        let first = mirrored_gap(&pass.file.syntax, gap);
        let is_edited = |gap, count| typed_spaces(pass, gap).is_some_and(|it| it != count);
        let choose = |mirrored: Option<u32>| {
            let is_finishing = first.zip(mirrored).is_some_and(|it| is_edited(it.0, it.1));
            let price = if is_finishing { FINISHING } else { 1.0 } * price;
            // Whoever typed two spaces meant one at least, so taking both away is two edits.
            let price = |count| price * (1.0 + f32::from((typed, count) == (Some(2), 0)));
            let cost = spacing_cost(pass, gap, mirrored);
            cheapest(typed, possible_spaces(pass, gap), cost, price)
        };
        let mut best = choose(first.map(|first| spaces[first]));
        // A lopsided pair can be mended at either end, and a pair that is wrong at both is one slip.
        if let Some(first) = first
            .filter(|&first| typed.is_some() && is_open_to_pair(pass, first, &spaces, best.total))
        {
            let own = spacing_cost(pass, first, None);
            let other = keeping_apart(pass, first, u32::from(spaces[first] == 0));
            let second = choose(Some(other));
            if own(other) + price + second.total < own(spaces[first]) + best.total {
                (spaces[first], best) = (note(first, other, Reason::Mirrored), second);
                slips += u32::from(!is_edited(gap, best.answer));
            }
        }
        slips += u32::from(is_edited(gap, best.answer) && question.is_rule());
        spaces.push(note(gap, best.answer, best.reason));
    }
    (spaces, slips)
}

/// Whether the first gap of a pair is as typed, and the second costs enough to look at both.
fn is_open_to_pair(pass: &Pass, first: usize, spaces: &[u32], second: f32) -> bool {
    second > cost_of(0.5)
        && typed_spaces(pass, first) == Some(spaces[first])
        && kept_spaces(pass, first).is_none()
}

/// The cost of each number of spaces, given those in the gap that this one mirrors.
fn spacing_cost(pass: &Pass, gap: usize, mirrored: Option<u32>) -> impl Fn(u32) -> f32 + use<> {
    let mut context = Context::of_syntax(&pass.file.syntax, gap).mirroring(mirrored);
    context[F::AfterLeader] = was_after_leader(pass, gap).into();
    let costs = pass.rules.style.spacing_costs(&context);
    move |count| costs[count.min(MAX_SPACES) as usize]
}

fn possible_spaces(pass: &Pass, gap: usize) -> impl Iterator<Item = u32> + use<> {
    // Where no file has a comment, no analogy with code is a reason to make one touch.
    let is_unknown = || {
        let context = Context::of_junction(&pass.file.syntax, gap);
        let sides = [F::LeftComment, F::RightComment]
            .into_iter()
            .zip(context.side_keys());
        let tallies = &pass.rules.style.spacing.tallies;
        (sides.into_iter()).any(|(side, key)| context[side] != 0 && tallies.get(key).files() == 0)
    };
    let is_apart = pass.file.syntax.touches_comment(gap) && is_unknown();
    keeping_apart(pass, gap, is_apart.into())..=MAX_SPACES
}

/// The spaces of the next gap, if the line goes on. They were chosen before it was known
/// whether the token on the left starts a line, and are chosen again if that has changed.
pub fn inline(pass: &Pass, layout: &Layout) -> Gap {
    let gap = layout.gap();
    let (spaces, is_after_leader) = (layout.widths.spaces(gap), layout.is_after_leader());
    if is_after_leader == was_after_leader(pass, gap)
        || pass.file.syntax.touches_comment(gap)
        || kept_spaces(pass, gap).is_some()
    {
        return Gap::Spaces(spaces);
    }
    let (spacing, mut context) = (&pass.rules.style.spacing, layout.context());
    let now = spacing.best(&context);
    context[F::AfterLeader] = (!is_after_leader).into();
    let has_changed = now != spacing.best(&context);
    Gap::Spaces(if has_changed {
        keeping_apart(pass, gap, now)
    } else {
        spaces
    })
}

fn was_after_leader(pass: &Pass, gap: usize) -> bool {
    let is_leader = |left: usize| {
        pass.heard(left).is_some_and(Gap::is_break) && pass.file.syntax.tokens[left].kind.is_fixed()
    };
    gap.checked_sub(1).is_some_and(is_leader)
}

fn typed_spaces(pass: &Pass, gap: usize) -> Option<u32> {
    match pass.heard(gap)? {
        Gap::Spaces(spaces) => Some(spaces),
        Gap::Break { .. } => None,
    }
}

/// The spaces that were typed here, if they stay whatever the model thinks.
fn kept_spaces(pass: &Pass, gap: usize) -> Option<(u32, Reason)> {
    let Gap::Spaces(spaces) = pass.file.typed[gap].gap else {
        return None;
    };
    let is_handmade = pass.heard(gap).is_some() && pass.file.aligned[gap];
    // In a construct that the corpus lacks, such as markup in plain TypeScript, the author knows
    // best. Even from scratch, nothing speaks for parting its tokens.
    let is_unknown = pass.facts[gap].is_unknown && spaces <= pass.heard(gap).is_some().into();
    let reason = match () {
        () if !pass.freedoms[gap].may_move => Reason::Bound(pass.freedoms[gap].bound),
        () if must_touch(pass, gap) => Reason::Bound(Bound::Language),
        () if is_handmade => Reason::Handmade,
        () if is_unknown => Reason::Unfamiliar,
        () => return None,
    };
    Some((spaces, reason))
}

/// Tokens that touch although they look like one, such as `>>` closing two lists, stay so.
pub fn must_touch(pass: &Pass, gap: usize) -> bool {
    pass.file.typed[gap].gap == Gap::Spaces(0) && pass.facts[gap].would_fuse
}

pub fn keeping_apart(pass: &Pass, gap: usize, spaces: u32) -> u32 {
    spaces.max(pass.facts[gap].would_fuse.into())
}
