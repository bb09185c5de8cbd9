//! The ways in which a layout can go on at one gap, each with what it adds to the cost.

use super::blank_lines::choose_blank_lines;
use super::cost::{FINISHING, Limit};
use super::indent::{place_line, place_passed_line};
use super::operator::{is_infix, side_regret};
use super::pass::Pass;
use super::record::{Choice, Reason, Records, Weighing};
use super::spacing::{inline, must_touch};
use crate::context::{Context, Feature, Layout, mirrored_gap};
use crate::learn::{Probabilities, Question, cost_of};
use crate::source::Gap;

/// What a break costs more in a place where the corpus has none, and again if the tokens would touch.
/// Less wraps more lines that a learned limit finds too long, in odder places.
const UNPRECEDENTED: f32 = 4.0;

/// The least probability of what an author did between the last two items as well. Without it, one odd
/// choice counts as a slip for each item, and a list that is long enough is always laid out anew.
const REPEATED: f32 = 0.5;

/// A layout of a statement up to some token.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// Of its choices and edits, and of the overflow of the lines that have ended.
    pub cost: f32,
    /// Edits that went against rules.
    pub slips: u32,
    /// What the last line would cost for its length if it ended here.
    pub overflow: f32,
    /// Whether a break has come or gone.
    pub is_rewrapped: bool,
    /// Whether a break is changing sides: the next gap must be edited too, and that is paid for.
    pub is_passing: bool,
}

impl Progress {
    pub fn total(&self) -> f32 {
        self.cost + self.overflow
    }
}

/// One way to fill the next gap.
#[derive(Clone, Copy)]
pub struct Way {
    pub breaks: bool,
    /// Of the choice, and of the edit if it is one.
    pub cost: f32,
    is_slip: bool,
    is_passing: bool,
    reason: Reason,
}

impl Way {
    fn free(breaks: bool, reason: Reason) -> Self {
        Self {
            breaks,
            cost: 0.0,
            is_slip: false,
            is_passing: false,
            reason,
        }
    }
}

/// A gap as one way fills it, with the reason for each of its choices.
#[derive(Clone, Copy)]
pub struct Step {
    pub gap: Gap,
    /// In the order of [`Choice::all`]. Spaces were chosen and recorded before, unless they have one.
    reasons: [Option<Reason>; 3],
}

impl Step {
    pub fn record(&self, index: usize, typed: Gap, records: &mut Records) {
        if self.gap != typed || records.watches(index) {
            for (choice, reason) in Choice::all(self.gap).zip(self.reasons) {
                reason.inspect(|&reason| records.note(index, typed, choice, reason));
            }
        }
    }
}

/// Whether the cost has a say in whether a gap breaks. Where the corpus never does, only an
/// overlong line or a break after the opening bracket is a reason to look into it.
pub fn is_open(pass: &Pass, gap: usize, is_overlong: bool) -> bool {
    let breaks = |gap| pass.heard(gap).is_some_and(Gap::is_break);
    let closes_tall_pair = || {
        pass.file.syntax.tokens[gap].kind.is_fixed()
            && mirrored_gap(&pass.file.syntax, gap)
                .is_some_and(|first| breaks(first) || pass.heard(first).is_none())
    };
    let is_typed = breaks(gap);
    pass.freedoms[gap].may_rebreak
        && !must_touch(pass, gap)
        && (is_typed || is_overlong || !pass.facts[gap].never_breaks || closes_tall_pair())
}

/// Whether a gap breaks if nothing is edited. From scratch, only one that must does.
pub fn breaks_as_typed(pass: &Pass, gap: usize) -> bool {
    let counts = pass.heard(gap).is_some() || !pass.freedoms[gap].may_rebreak;
    counts && pass.file.typed[gap].gap.is_break()
}

/// The one way for a gap that is not weighed.
pub fn way_as_typed(pass: &Pass, gap: usize) -> Way {
    let reason = match pass.freedoms[gap] {
        freedom if freedom.may_rebreak => Reason::Usual,
        freedom => Reason::Bound(freedom.bound),
    };
    Way::free(breaks_as_typed(pass, gap), reason)
}

/// The ways for an open gap, the author's first. `is_overlong` says that the line on which it was typed is.
pub fn open_ways(
    pass: &Pass,
    context: &Context,
    layout: &Layout,
    progress: &Progress,
    is_overlong: bool,
) -> [Option<Way>; 3] {
    let (gap, probabilities) = (layout.gap(), break_probabilities(pass, context));
    let is_typed = breaks_as_typed(pass, gap);
    if progress.is_passing {
        let way = Way::free(!is_typed, Reason::Side(gap as u32 - 1));
        return [Some(way), None, None];
    }
    let question = break_question(pass, context, gap);
    let is_changed =
        |gap: usize| layout.placed(gap as u32).starts_line != pass.file.typed[gap].gap.is_break();
    let finishes = mirrored_gap(&pass.file.syntax, gap).is_some_and(is_changed)
        || progress.is_rewrapped && !is_typed && context[Feature::InBlock] == 1;
    // An overlong line was not laid out at all, so no place in it is the author's choice.
    let share = match () {
        () if is_overlong && !is_typed => 0.0,
        () if finishes => FINISHING,
        () => 1.0,
    };
    let analogy = if is_typed {
        0.0
    } else {
        analogy_cost(pass, context, layout)
    };
    let price = share * pass.lambda.of(question) + analogy;
    let repeats = || {
        layout
            .last_twin()
            .is_some_and(|it| layout.placed(it).starts_line == is_typed)
    };
    let least = match () {
        () if pass.heard(gap).is_none() => 0.0,
        // The model knows nothing of such a place, and its doubt would make the first break the cheapest.
        () if is_overlong && analogy > 0.0 => 1.0,
        () if !is_overlong && repeats() => REPEATED,
        () => 0.0,
    };
    let cost = |breaks: bool| {
        let probability = probabilities.of(breaks.into());
        cost_of(if breaks == is_typed {
            probability.max(least)
        } else {
            probability
        })
    };
    let way = |breaks: bool, extra: f32| {
        let [cost, rival_cost] = [breaks, !breaks].map(cost);
        let weighing = Weighing {
            cost,
            rival: u32::from(!breaks),
            rival_cost,
            price,
        };
        let reason = match is_overlong && breaks && !is_typed {
            true => Reason::Overlong(weighing),
            false => Reason::Weighed(weighing),
        };
        Way {
            cost: cost + extra,
            ..Way::free(breaks, reason)
        }
    };
    let edit = Way {
        is_slip: share == 1.0 && question.is_rule(),
        ..way(!is_typed, price)
    };
    // That a line ends about here is the author's choice either way. Only the side is weighed.
    let regret = cost_of_side(pass, gap);
    let other_side = Way {
        cost: pass.lambda.of(Question::Lines),
        is_slip: true,
        is_passing: true,
        ..Way::free(!is_typed, Reason::Side(gap as u32))
    };
    let stay = way(is_typed, regret.unwrap_or(0.0));
    [Some(stay), Some(edit), regret.and(Some(other_side))]
}

/// The forest would put a closing bracket on a line of its own only after what the corpus has
/// there, such as a last comma, which formatting cannot add. So that is left to the counts.
pub fn break_probabilities(pass: &Pass, context: &Context) -> Probabilities {
    let breaking = &pass.rules.style.breaking;
    if !context.closes_tall_pair() {
        return breaking.probabilities(context);
    }
    let counted = [0, 1].map(|wanted| breaking.counted(context, |class| class == wanted));
    let rest = (1.0 - counted[0] - counted[1]).max(0.0) / 2.0;
    Probabilities(counted.map(|share| share + rest).into())
}

/// What a break costs more where the corpus has none. The model cannot rank such places, so one
/// is taken to be better if it parts more of the statement, tokens that are apart anyway, and a fuller line.
fn analogy_cost(pass: &Pass, context: &Context, layout: &Layout) -> f32 {
    let (syntax, gap) = (&pass.file.syntax, layout.gap());
    let node = syntax.junction(gap).node;
    let record = pass.rules.style.breaking.coarse(context);
    // From scratch, a rare place in a known construct has to be laid out by analogy.
    let is_rare = record.files() == 0 && !pass.facts[gap].is_unknown;
    if context.is_at_block()
        || context.closes_tall_pair()
        || record.files_with(1) > 0
        || is_rare && pass.heard(gap).is_none()
    {
        return 0.0;
    }
    let [part, whole] =
        [node, syntax.node(node.statement)].map(|node| (node.last - node.first + 1) as f32);
    let touches = layout.widths.spaces(gap) == 0;
    let filled =
        layout.column_after(Gap::Spaces(1)) as f32 / f32::from(pass.rules.margins.line.limit);
    UNPRECEDENTED * (1.0 + f32::from(touches)) + cost_of((part / whole).min(1.0) * filled.min(1.0))
}

/// A block is not on one line, whatever was typed at this gap, if it ends on another than it starts
/// on. And a short statement is not wrapped by a break between tokens that always touch.
pub fn break_question(pass: &Pass, context: &Context, gap: usize) -> Question {
    let (typed, node) = (&pass.file.typed, pass.file.syntax.junction(gap).node);
    let is_tall = || typed[node.first as usize].line != typed[node.last as usize].line;
    let facts = pass.facts[gap];
    let is_odd = || {
        let is_inside = context.is_fixed(Feature::LeftChild)
            || is_infix(&pass.file.syntax, gap)
            || mirrored_gap(&pass.file.syntax, gap).is_some();
        facts.never_breaks && facts.spaces == Some(0) && !is_inside && context.is_roomy()
    };
    match Question::of_break(context, typed[gap].gap.is_break()) {
        Question::OneLiner if is_tall() => Question::Lines,
        Question::Wrapped if is_odd() => Question::Lines,
        question => question,
    }
}

/// What a break costs for its side of an operator or a separator, if it could be on the other and
/// that is worth an edit.
pub fn cost_of_side(pass: &Pass, token: usize) -> Option<f32> {
    let breaks = |gap| pass.heard(gap).map(Gap::is_break);
    let may_pass = token + 1 < pass.file.typed.len()
        && breaks(token) != breaks(token + 1)
        && is_infix(&pass.file.syntax, token)
        && is_open(pass, token, true)
        && is_open(pass, token + 1, true);
    let regret = may_pass.then(|| side_regret(pass.rules.style, pass.file, token))?;
    (regret > pass.lambda.of(Question::Lines)).then_some(regret)
}

/// The gap that a way gives, and the layout's progress with the token after it. A line may be
/// as long as `limit`.
pub fn follow(
    pass: &Pass,
    way: Way,
    context: &mut impl FnMut() -> Context,
    layout: &Layout,
    before: &Progress,
    limit: Limit,
) -> (Step, Progress) {
    let (index, file) = (layout.gap(), pass.file);
    let (typed, freedom) = (file.typed[index], pass.freedoms[index]);
    let mut progress = Progress {
        cost: before.cost + way.cost,
        slips: before.slips + u32::from(way.is_slip),
        is_rewrapped: before.is_rewrapped || way.breaks != typed.gap.is_break(),
        is_passing: way.is_passing,
        ..*before
    };
    let (gap, [second, third]) = match typed.gap {
        _ if !way.breaks => {
            let gap = inline(pass, layout);
            let is_new = gap != Gap::Spaces(layout.widths.spaces(index));
            (gap, [is_new.then_some(Reason::Likeliest), None])
        }
        Gap::Break { .. } if !freedom.may_move && freedom.least_blank_lines.is_none() => {
            (typed.gap, [Some(Reason::Bound(freedom.bound)); 2])
        }
        _ => {
            let context = context();
            let is_within = !file.syntax.junction(index).node.is_block;
            let placement = match (way.is_passing, before.is_passing) {
                (true, _) => {
                    place_passed_line(pass, &context, layout, file.typed[index + 1].column)
                }
                (_, true) => {
                    place_passed_line(pass, &context, layout, file.typed[index - 1].column)
                }
                _ => place_line(pass, &context, layout, before.is_rewrapped && is_within),
            };
            progress.cost += placement.cost;
            progress.slips += u32::from(placement.is_slip);
            let (blank_lines, reason) = choose_blank_lines(pass, &context, index);
            let gap = Gap::Break {
                blank_lines,
                column: placement.column,
            };
            (gap, [reason, placement.reason].map(Some))
        }
    };
    if gap.is_break() {
        progress.cost += std::mem::take(&mut progress.overflow);
    }
    if freedom.may_move && !file.syntax.tokens[index].is_comment() {
        let overflow = limit.cost(layout.column_after(gap).saturating_add(typed.width));
        progress.overflow = progress.overflow.max(overflow);
    }
    let reasons = [Some(way.reason), second, third];
    (Step { gap, reasons }, progress)
}
