//! Finds the cheapest layout of one statement.
//!
//! The author's layout is tried first. Nearly always no edit could pay for itself, and that is the
//! end. Otherwise its cost bounds a beam search, which keeps the few cheapest layouts up to each token.

use std::ops::Range;

use super::Mode;
use super::breaks::{Progress, Step, Way};
use super::cost::Limit;
use super::decide::Pass;
use super::record::Records;
use super::statement::{MAX_TOKENS, Statement, next_tokens};
use crate::context::{Context, Layout, mirrored_gap};
use crate::learn::cost_of;
use crate::source::Gap;

/// Layouts that are kept at each token. More find a better way to wrap a long statement, and take longer.
const BEAM: usize = 6;

/// About what a break costs in a likely place. A line that is bound to overflow is ranked as if it had
/// paid that, or the beam would be filled with layouts that put the break off.
const LIKELY_BREAK: f32 = 3.0;

#[derive(Clone, Default)]
struct Candidate {
    gaps: Vec<Gap>,
    /// Where its last step is in the [`Trail`].
    last: Option<usize>,
    progress: Progress,
    /// What it is taken to cost in the end.
    rank: f32,
}

/// Every step that a search has tried, each with the place of the one before it.
type Trail = Vec<(Option<usize>, Step)>;

impl Pass<'_> {
    /// Adds the next statement's gaps to `layout` and to `gaps`, and says how many slips it had.
    pub fn lay_out_statement(
        &self,
        layout: &mut Layout,
        gaps: &mut Vec<Gap>,
        records: &mut Records,
    ) -> u32 {
        let tokens = next_tokens(self, layout);
        layout.mark();
        let slips = self.keep_breaks(tokens.clone(), layout, gaps, records);
        let statement = Statement::measure(self, tokens, layout);
        if let Some(slips) = slips.filter(|_| !statement.is_overlong()) {
            return slips;
        }
        let start = statement.tokens.start;
        let mut shown = Shown {
            gaps: gaps.split_off(start),
            start,
            layout,
        };
        let trail = &mut Trail::new();
        let first = (self.beam(&statement, &mut shown, None, trail))
            .expect("without a bound, every gap has a way to go on");
        let better = self.beam(&statement, &mut shown, Some(first.progress.total()), trail);
        let best = better.unwrap_or(first);
        shown.show(&best.gaps);
        gaps.extend(best.gaps);
        let steps = std::iter::successors(best.last, |&step| trail[step].0);
        for (index, step) in statement.tokens.rev().zip(steps) {
            trail[step]
                .1
                .record(index, self.file.typed[index].gap, records);
        }
        best.progress.slips
    }

    /// Lays the tokens out with the breaks that were typed, and gives the slips in the rest. `None` if
    /// the breaks are in doubt.
    fn keep_breaks(
        &self,
        tokens: Range<usize>,
        layout: &mut Layout,
        gaps: &mut Vec<Gap>,
        records: &mut Records,
    ) -> Option<u32> {
        let (mut progress, mut is_in_doubt) = (Progress::default(), false);
        for index in tokens {
            let mut known = None;
            let mut context = || *known.get_or_insert_with(|| self.context(layout));
            if !is_in_doubt && self.is_open(index, false) {
                if self.mode == Mode::FromScratch {
                    return None;
                }
                is_in_doubt = !self.plainly_goes_on(layout) && self.is_unlikely(&context(), index);
            }
            is_in_doubt |= self.side_regret(index).is_some();
            let (way, step);
            way = self.way_as_typed(index);
            (step, progress) = self.follow(way, &mut context, layout, &progress, Limit::NONE);
            step.record(index, self.file.typed[index].gap, records);
            layout.push(step.gap);
            gaps.push(step.gap);
        }
        (!is_in_doubt).then_some(progress.slips)
    }

    /// Whether the line was typed to go on where most files let it, and nothing calls for a break.
    fn plainly_goes_on(&self, layout: &Layout) -> bool {
        let gap = layout.gap();
        let is_broken = |first: usize| layout.placed(first as u32).starts_line;
        self.facts[gap].mostly_goes_on
            && !self.breaks_as_typed(gap)
            && !mirrored_gap(&self.file.syntax, gap).is_some_and(is_broken)
    }

    /// Whether what was typed at a gap costs half an edit. Two gaps may share one.
    fn is_unlikely(&self, context: &Context, gap: usize) -> bool {
        let (breaking, typed) = (&self.rules.style.breaking, self.breaks_as_typed(gap).into());
        let question = self.break_question(context, gap);
        let counted = breaking.counted(context, |class| class == typed);
        !self.lambda.spares(question, counted)
            && 2.0 * cost_of(self.break_probabilities(context).of(typed)) > self.lambda.of(question)
    }

    /// The cheapest layout that the beam finds below a bound. With no bound, it is the author's layout
    /// or, from scratch, that which takes the likeliest way at each gap.
    fn beam(
        &self,
        statement: &Statement,
        shown: &mut Shown,
        bound: Option<f32>,
        trail: &mut Trail,
    ) -> Option<Candidate> {
        // What has to be cut into parts is a table or the work of a program, and is not worth the time.
        let width = if statement.tokens.len() < MAX_TOKENS {
            BEAM
        } else {
            2
        };
        let mut beam = vec![Candidate::default()];
        for _ in statement.tokens.clone() {
            let mut next = Vec::new();
            for candidate in beam {
                let layout = shown.show(&candidate.gaps);
                self.extend(&candidate, statement, layout, bound, &mut next, trail);
            }
            next.sort_by(|one, other| one.rank.total_cmp(&other.rank));
            next.truncate(bound.map_or(1, |_| width));
            beam = next;
        }
        let total = |candidate: &Candidate| candidate.progress.total();
        (beam.into_iter()).min_by(|one, other| total(one).total_cmp(&total(other)))
    }

    /// Adds to `next` what a candidate becomes by each way to fill its next gap.
    fn extend(
        &self,
        candidate: &Candidate,
        statement: &Statement,
        layout: &Layout,
        bound: Option<f32>,
        next: &mut Vec<Candidate>,
        trail: &mut Trail,
    ) {
        let (index, before) = (layout.gap(), &candidate.progress);
        let (is_typed, rest) = (self.breaks_as_typed(index), statement.rest_of_line(index));
        let mut known = None;
        let mut context = || *known.get_or_insert_with(|| self.context(layout));
        let ways = match self.is_open(index, rest.is_some()) || before.is_passing {
            true => self.ways(&context(), layout, before, rest.is_some()),
            // Tokens that have come to touch stay so. They cost what they did while they were apart, or
            // a second run would weigh the layouts otherwise.
            false if self.file.syntax.keeps_touching(index) && !self.facts[index].never_breaks => {
                [self.ways(&context(), layout, before, false)[0], None, None]
            }
            false => [Some(self.way_as_typed(index)), None, None],
        };
        let is_wanted = |way: &Way| match bound {
            Some(bound) => before.total() + way.cost < bound,
            None => way.breaks == is_typed || self.mode == Mode::FromScratch,
        };
        for way in ways.into_iter().flatten().filter(is_wanted) {
            let (step, progress) = self.follow(way, &mut context, layout, before, statement.limit);
            let gap = step.gap;
            let end = rest.map_or(0, |rest| layout.column_after(gap).saturating_add(rest));
            let ahead = (statement.limit.cost(end) - progress.overflow).clamp(0.0, LIKELY_BREAK);
            if bound.is_none_or(|bound| progress.total() < bound) {
                next.push(Candidate {
                    gaps: [&candidate.gaps[..], &[gap]].concat(),
                    rank: progress.total() + ahead,
                    last: Some(trail.len()),
                    progress,
                });
                trail.push((candidate.last, step));
            }
        }
    }
}

/// The one layout that all candidates take turns to be put into.
struct Shown<'a, 'b> {
    layout: &'a mut Layout<'b>,
    start: usize,
    /// The statement's gaps that it has now.
    gaps: Vec<Gap>,
}

impl<'b> Shown<'_, 'b> {
    fn show(&mut self, gaps: &[Gap]) -> &Layout<'b> {
        let pairs = self.gaps.iter().zip(gaps);
        let shared = pairs.take_while(|(one, other)| one == other).count();
        self.layout.rewind(self.start + shared);
        self.gaps.truncate(shared);
        for &gap in &gaps[shared..] {
            self.layout.push(gap);
            self.gaps.push(gap);
        }
        self.layout
    }
}
