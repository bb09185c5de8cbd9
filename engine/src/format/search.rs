//! Finds the cheapest layout of one statement.
//!
//! The author's layout is tried first. Nearly always no edit could pay for itself, and that is the
//! end. Otherwise its cost bounds a beam search, which keeps the few cheapest layouts up to each token.

use std::ops::Range;

use super::Mode;
use super::breaks::{
    Progress, Step, Way, break_probabilities, break_question, breaks_as_typed, cost_of_side,
    follow, is_open, open_ways, way_as_typed,
};
use super::cost::Limit;
use super::pass::Pass;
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

/// Adds the next statement's gaps to `layout` and to `gaps`, and says how many slips it had.
pub fn lay_out_statement(
    pass: &Pass,
    layout: &mut Layout,
    gaps: &mut Vec<Gap>,
    records: &mut Records,
) -> u32 {
    let tokens = next_tokens(pass, layout);
    layout.mark();
    if (tokens.clone()).all(|gap| pass.freedoms[gap].is_none() && !records.watches(gap)) {
        for typed in &pass.file.typed[tokens] {
            layout.push(typed.gap);
            gaps.push(typed.gap);
        }
        return 0;
    }
    let slips = keep_breaks(pass, tokens.clone(), layout, gaps, records);
    let statement = Statement::measure(pass, tokens, layout);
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
    let first = (search(pass, &statement, &mut shown, None, trail))
        .expect("without a bound, every gap has a way to go on");
    let better = search(
        pass,
        &statement,
        &mut shown,
        Some(first.progress.total()),
        trail,
    );
    let best = better.unwrap_or(first);
    shown.show(&best.gaps);
    gaps.extend(best.gaps);
    let steps = std::iter::successors(best.last, |&step| trail[step].0);
    for (index, step) in statement.tokens.rev().zip(steps) {
        trail[step]
            .1
            .record(index, pass.file.typed[index].gap, records);
    }
    best.progress.slips
}

/// Lays the tokens out with the breaks that were typed, and gives the slips in the rest. `None` if
/// the breaks are in doubt.
fn keep_breaks(
    pass: &Pass,
    tokens: Range<usize>,
    layout: &mut Layout,
    gaps: &mut Vec<Gap>,
    records: &mut Records,
) -> Option<u32> {
    let (mut progress, mut is_in_doubt) = (Progress::default(), false);
    for index in tokens {
        let mut known = None;
        let mut context = || *known.get_or_insert_with(|| pass.context(layout));
        if !is_in_doubt && is_open(pass, index, false) {
            if pass.mode == Mode::FromScratch {
                return None;
            }
            is_in_doubt = !plainly_goes_on(pass, layout) && is_unlikely(pass, &context(), index);
        }
        is_in_doubt |= cost_of_side(pass, index).is_some();
        let (way, step);
        way = way_as_typed(pass, index);
        (step, progress) = follow(pass, way, &mut context, layout, &progress, Limit::NONE);
        step.record(index, pass.file.typed[index].gap, records);
        layout.push(step.gap);
        gaps.push(step.gap);
    }
    (!is_in_doubt).then_some(progress.slips)
}

/// Whether the line was typed to go on where most files let it, and nothing calls for a break.
fn plainly_goes_on(pass: &Pass, layout: &Layout) -> bool {
    let gap = layout.gap();
    let is_broken = |first: usize| layout.placed(first as u32).starts_line;
    pass.facts[gap].mostly_goes_on
        && !breaks_as_typed(pass, gap)
        && !mirrored_gap(&pass.file.syntax, gap).is_some_and(is_broken)
}

/// Whether what was typed at a gap costs half an edit. Two gaps may share one.
fn is_unlikely(pass: &Pass, context: &Context, gap: usize) -> bool {
    let (breaking, typed) = (
        &pass.rules.style.breaking,
        breaks_as_typed(pass, gap).into(),
    );
    let question = break_question(pass, context, gap);
    let counted = breaking.counted(context, |class| class == typed);
    !pass.lambda.spares(question, counted)
        && 2.0 * cost_of(break_probabilities(pass, context).of(typed)) > pass.lambda.of(question)
}

/// The cheapest layout that the beam finds below a bound. With no bound, it is the author's layout
/// or, from scratch, that which takes the likeliest way at each gap.
fn search(
    pass: &Pass,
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
            extend(pass, &candidate, statement, layout, bound, &mut next, trail);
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
    pass: &Pass,
    candidate: &Candidate,
    statement: &Statement,
    layout: &Layout,
    bound: Option<f32>,
    next: &mut Vec<Candidate>,
    trail: &mut Trail,
) {
    let (index, before) = (layout.gap(), &candidate.progress);
    let (is_typed, rest) = (breaks_as_typed(pass, index), statement.rest_of_line(index));
    let mut known = None;
    let mut context = || *known.get_or_insert_with(|| pass.context(layout));
    let ways = match is_open(pass, index, rest.is_some()) || before.is_passing {
        true => open_ways(pass, &context(), layout, before, rest.is_some()),
        // Tokens that have come to touch stay so. They cost what they did while they were apart, or
        // a second run would weigh the layouts otherwise.
        false if pass.file.syntax.keeps_touching(index) && !pass.facts[index].never_breaks => [
            open_ways(pass, &context(), layout, before, false)[0],
            None,
            None,
        ],
        false => [Some(way_as_typed(pass, index)), None, None],
    };
    let is_wanted = |way: &Way| match bound {
        Some(bound) => before.total() + way.cost < bound,
        None => way.breaks == is_typed || pass.mode == Mode::FromScratch,
    };
    for way in ways.into_iter().flatten().filter(is_wanted) {
        let (step, progress) = follow(pass, way, &mut context, layout, before, statement.limit);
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
