//! Chooses the spaces between tokens. That needs no layout, so it is done first, and for broken
//! gaps too: the widths that wrapping goes by depend on it.

use rustc_hash::FxHashSet;

use super::decide::Pass;
use super::doubt::{Question, Slips};
use crate::context::{Context, Feature as F, Layout, PUNCTUATION, mirrored_gap};
use crate::learn::{MAX_SPACES, Record};
use crate::source::Gap;

/// How much it counts for the author that others put as many spaces in rough likenesses.
const HABIT: f32 = 0.3;

/// Once one gap of a node is mended, its others are if they are this much less likely than the
/// best. `a!= b` would be worse than the `a!=b` that was typed.
const FINISHING: f32 = 0.3;

impl Pass<'_> {
    pub fn choose_spaces(&self, slips: &mut Slips) -> Vec<u32> {
        let (syntax, spacing) = (&self.file.syntax, &self.rules.style.spacing);
        let mut known = self.spacing_odds.borrow_mut();
        let mut mended = FxHashSet::default();
        let mut unlikely = Vec::new();
        let mut spaces = Vec::with_capacity(self.file.typed.len());
        for gap in 0..self.file.typed.len() {
            let typed = match self.file.typed[gap].gap {
                Gap::Spaces(typed) if self.is_kept(gap) => {
                    spaces.push(typed);
                    continue;
                }
                Gap::Spaces(typed) => Some(typed).zip(self.doubt),
                Gap::Break { .. } => None,
            };
            let settled = self.givens[gap].spaces;
            if let Some(settled) =
                settled.filter(|&settled| typed.is_none_or(|(typed, _)| typed == settled))
            {
                spaces.push(self.keeping_apart(gap, settled));
                continue;
            }
            let context = Context::of_syntax(syntax, gap);
            // Even from scratch, nothing speaks for parting tokens in a construct that is unknown.
            let touches = self.file.typed[gap].gap == Gap::Spaces(0) && self.is_uncharted(&context);
            let heard = typed.map(|(typed, _)| typed).or(touches.then_some(0));
            if let Some(kept) = self.without_precedent(&context, heard) {
                spaces.push(kept);
                continue;
            }
            let mirrored = mirrored_gap(syntax, gap);
            let mut context = context.mirroring(mirrored.map(|gap| spaces[gap]));
            context[F::AfterLeader] = self.was_after_leader(gap).into();
            let odds = known
                .entry(context)
                .or_insert_with(|| spacing.odds(&context));
            let padding = self.rules.style.padded.get(context.coarse_key());
            // Whoever typed two spaces meant one at least, and so did a team that pads such gaps.
            let is_meant = padding.share(1) >= 0.5
                || typed.is_some_and(|(typed, _)| typed > 1)
                    && odds.of(1) >= FINISHING * odds.of(0);
            let best = self.keeping_apart(gap, odds.best().max(is_meant.into()));
            let Some((typed, doubt)) = typed.filter(|&(typed, _)| typed != best) else {
                spaces.push(best);
                continue;
            };
            let (class, node) = (typed.min(MAX_SPACES), syntax.junction(gap).right.parent);
            let habit = match spacing.coarse(&context).is_familiar() {
                true => spacing.habit_by(&context, Record::prevalence)(class),
                false => spacing.habit_of_sides(&context, class),
            };
            let padded = if typed > 1 {
                padding.prevalence(1)
            } else {
                0.0
            };
            let own = odds.of(class) + HABIT * (habit + padded);
            if doubt.overrules(
                Question::Spacing,
                spacing.evidence(&context),
                own,
                odds.of(best),
            ) {
                slips.add(Question::Spacing);
                mended.insert(node);
                let other = mirrored.and_then(|first| {
                    let mend = self.mend_first(first, spaces[first], context, class, odds.of(best));
                    Some((first, mend?))
                });
                spaces.push(other.map_or(best, |_| typed));
                if let Some((first, mend)) = other {
                    spaces[first] = mend;
                }
                continue;
            }
            // Habit speaks for the pair as it was typed, and not for one that is half mended.
            let is_moved = |first: usize| {
                let typed = self.file.typed[first].gap;
                !typed.is_break() && typed != Gap::Spaces(spaces[first])
            };
            if mirrored.is_some_and(is_moved) {
                spaces.push(best);
                continue;
            }
            if own < FINISHING * odds.of(best) {
                unlikely.push((gap, node, best));
            }
            spaces.push(typed);
        }
        for (gap, _, best) in unlikely
            .into_iter()
            .filter(|(_, node, _)| mended.contains(node))
        {
            spaces[gap] = best;
        }
        spaces
    }

    /// The spaces of the next gap, if the line goes on. They were chosen before it was known
    /// whether the token on the left starts a line, and are chosen again if that has changed.
    pub fn inline(&self, layout: &Layout) -> Gap {
        let gap = layout.gap();
        let (spaces, is_after_leader) = (layout.widths.spaces(gap), layout.is_after_leader());
        if is_after_leader == self.was_after_leader(gap)
            || self.file.syntax.touches_comment(gap)
            || self.is_kept(gap)
        {
            return Gap::Spaces(spaces);
        }
        let (spacing, mut context) = (&self.rules.style.spacing, layout.context());
        let now = spacing.best(&context);
        context[F::AfterLeader] = (!is_after_leader).into();
        let has_changed = now != spacing.best(&context);
        Gap::Spaces(if has_changed {
            self.keeping_apart(gap, now)
        } else {
            spaces
        })
    }

    fn was_after_leader(&self, gap: usize) -> bool {
        let is_leader = |left: usize| {
            self.file.typed[left].gap.is_break() && self.file.syntax.tokens[left].kind.is_fixed()
        };
        self.doubt.is_some() && gap.checked_sub(1).is_some_and(is_leader)
    }

    /// The spaces beside a sign or a comment that the corpus never has. Analogy is not enough to
    /// overrule an author there: `a::b` would go the way of `a && b`.
    fn without_precedent(&self, context: &Context, typed: Option<u32>) -> Option<u32> {
        let [left, right] = self.rules.style.spacing.knows_sides(context);
        let is_new = |left_has: bool, right_has: bool| !left && left_has || !right && right_has;
        if is_new(context[F::LeftComment] != 0, context[F::RightComment] != 0) {
            return typed.or(Some(1));
        }
        let is_sign = |shape| context[shape] == PUNCTUATION;
        let is_new_sign = is_new(is_sign(F::LeftShape), is_sign(F::RightShape));
        typed.filter(|&typed| typed <= 1 && (is_new_sign || self.is_uncharted(context)))
    }

    /// A lopsided pair of gaps can be mended at either end. Gives the spaces for the first gap, if
    /// that end is the likelier one. The other arguments are about the second gap: its context,
    /// what was typed there, and the odds of its own best mend.
    fn mend_first(
        &self,
        first: usize,
        spaces: u32,
        context: Context,
        typed: u32,
        rival: f32,
    ) -> Option<u32> {
        let spacing = &self.rules.style.spacing;
        if self.file.typed[first].gap != Gap::Spaces(spaces) || self.is_kept(first) {
            return None;
        }
        let other = self.keeping_apart(first, u32::from(spaces == 0));
        let mut opening = Context::of_syntax(&self.file.syntax, first);
        opening[F::AfterLeader] = self.was_after_leader(first).into();
        let odds = spacing.odds(&opening);
        let second = spacing.odds(&context.mirroring(Some(other))).of(typed);
        (other != spaces && odds.of(other) * second > odds.of(spaces) * rival).then_some(other)
    }

    /// Whether the spaces that were typed here stay, whatever the model thinks.
    fn is_kept(&self, gap: usize) -> bool {
        let is_handmade = self.doubt.is_some() && self.file.aligned[gap];
        !self.freedoms[gap].may_move || is_handmade || self.must_touch(gap)
    }

    /// Tokens that touch although they look like one, such as `>>` closing two lists, stay so.
    pub fn must_touch(&self, gap: usize) -> bool {
        self.file.typed[gap].gap == Gap::Spaces(0) && self.givens[gap].would_fuse
    }

    pub fn keeping_apart(&self, gap: usize, spaces: u32) -> u32 {
        if spaces == 0 && self.givens[gap].would_fuse {
            1
        } else {
            spaces
        }
    }
}
