//! Chooses the spaces between tokens. That needs no layout, so it is done first, and for broken
//! gaps too: the widths that wrapping goes by depend on it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::decide::Pass;
use super::doubt::{Question, Slips};
use crate::context::Context;
use crate::learn::{MAX_SPACES, Odds};
use crate::source::Gap;

/// How much it counts for the author that others put as many spaces in rough likenesses.
const HABIT: f32 = 0.3;

/// Once one gap of a node is mended, its others are if they are this much less likely than the
/// best. `a!= b` would be worse than the `a!=b` that was typed.
const FINISHING: f32 = 0.3;

impl Pass<'_> {
    pub fn choose_spaces(&self, slips: &mut Slips) -> Vec<u32> {
        let (syntax, spacing) = (&self.file.syntax, &self.rules.style.spacing);
        let mut known: FxHashMap<Context, Odds> = FxHashMap::default();
        let mut mended = FxHashSet::default();
        let mut unlikely = Vec::new();
        let mut spaces = Vec::with_capacity(self.file.typed.len());
        for gap in 0..self.file.typed.len() {
            let typed = match self.file.typed[gap].gap {
                Gap::Spaces(typed) if self.is_fixed(gap) => {
                    spaces.push(typed);
                    continue;
                }
                Gap::Spaces(typed) => Some(typed).zip(self.doubt),
                Gap::Break { .. } => None,
            };
            let context = Context::of_syntax(syntax, gap);
            let settled = spacing.fine(&context).settled();
            if let Some(settled) =
                settled.filter(|&settled| typed.is_none_or(|(typed, _)| typed == settled))
            {
                spaces.push(self.keeping_apart(gap, settled));
                continue;
            }
            let odds = known
                .entry(context)
                .or_insert_with(|| spacing.odds(&context));
            let best = self.keeping_apart(gap, odds.best());
            let Some((typed, doubt)) = typed.filter(|&(typed, _)| typed != best) else {
                spaces.push(best);
                continue;
            };
            let (class, node) = (typed.min(MAX_SPACES), syntax.junction(gap).right.parent);
            let own = odds.of(class) + HABIT * spacing.habit(&context)(class);
            if doubt.overrules(
                Question::Spacing,
                spacing.coarse(&context),
                own,
                odds.of(best),
            ) {
                slips.add(Question::Spacing);
                mended.insert(node);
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

    /// Whether the spaces that were typed here stay, whatever the model thinks.
    fn is_fixed(&self, gap: usize) -> bool {
        let is_handmade = self.doubt.is_some() && self.file.aligned[gap];
        !self.freedoms[gap].may_move || is_handmade || self.must_touch(gap)
    }

    /// Tokens that touch although they look like one, such as `>>` closing two lists, stay so.
    pub fn must_touch(&self, gap: usize) -> bool {
        self.file.typed[gap].gap == Gap::Spaces(0) && self.would_fuse(gap)
    }

    fn keeping_apart(&self, gap: usize, spaces: u32) -> u32 {
        if spaces == 0 && self.would_fuse(gap) {
            1
        } else {
            spaces
        }
    }

    fn would_fuse(&self, gap: usize) -> bool {
        let syntax = &self.file.syntax;
        gap > 0
            && syntax
                .grammar
                .would_fuse(syntax.token_text(gap - 1), syntax.token_text(gap))
    }
}
