//! Chooses the column at which a line starts.

use super::carry::{carried_column, meant_column};
use super::cost::{FINISHING, Limit, cheapest};
use super::intent::{code_above, code_led_by};
use super::levels::Tie;
use super::pass::Pass;
use super::record::{Bound, Reason};
use super::statement::MAX_TOKENS;
use crate::context::{Anchor, Context, Feature, Layout, is_regular};
use crate::learn::{Question, cost_of};
use crate::source::Gap;

/// What an edit costs more by the logarithm of how far it moves a line, and of how many lines. It
/// settles a close call for the smaller change.
const DISTANCE_COST: f32 = 0.5;

/// The odds of a column that is out of step, against one that is in step, where the corpus has neither.
const IRREGULAR: f32 = 0.03;

/// The part of its price that an edit costs under code that was misplaced itself. Less mends more of
/// a short paste, and keeps less of its shape.
const MISPLACED: f32 = 0.5;

/// Where a line starts.
pub struct Placement {
    pub column: u32,
    /// For a line that is new: the cost of its column.
    pub cost: f32,
    /// Whether the author is overruled on a rule.
    pub is_slip: bool,
    pub reason: Reason,
}

impl Placement {
    fn at(column: u32, reason: Reason) -> Self {
        Self {
            column,
            cost: 0.0,
            is_slip: false,
            reason,
        }
    }
}

/// `is_rewrapped` says that the statement no longer breaks where it was typed to.
pub fn place_line(
    pass: &Pass,
    context: &Context,
    layout: &Layout,
    is_rewrapped: bool,
) -> Placement {
    let gap = layout.gap();
    if let Gap::Break { column, .. } = pass.file.typed[gap].gap
        && !pass.freedoms[gap].may_move
    {
        return Placement::at(column, Reason::Bound(pass.freedoms[gap].bound));
    }
    let mut placement = Placement::at(0, Reason::Level);
    let wanted = || {
        placement = match pass.heard(gap) {
            Some(Gap::Break { .. }) => place_typed_line(pass, context, layout, is_rewrapped),
            _ => place_new_line(pass, context, layout),
        };
        placement.column
    };
    let column_of = |token| layout.placed(token).column;
    let column = pass.file.syntax.level_column(gap, column_of, wanted);
    let is_own = column == placement.column;
    Placement {
        column,
        reason: if is_own {
            placement.reason
        } else {
            Reason::Level
        },
        ..placement
    }
}

fn place_new_line(pass: &Pass, context: &Context, layout: &Layout) -> Placement {
    if let Some(column) = set_column(pass, layout) {
        return Placement::at(column, Reason::Setting);
    }
    let positions = &pass.rules.style.positions;
    let columns = positions.columns(&positions.view(context), layout);
    let column = columns.best().or(layout.anchor(Anchor::PreviousLine));
    let column = column.unwrap_or(0);
    Placement {
        cost: cost_of(columns.share(column)),
        ..Placement::at(column, Reason::Likeliest)
    }
}

/// For a line that was typed to start on the other side of a sign, at `column`.
pub fn place_passed_line(
    pass: &Pass,
    context: &Context,
    layout: &Layout,
    column: u32,
) -> Placement {
    Placement {
        reason: Reason::Likeliest,
        ..cheapest_column(pass, context, layout, [column; 2], false)
    }
}

fn place_typed_line(
    pass: &Pass,
    context: &Context,
    layout: &Layout,
    is_rewrapped: bool,
) -> Placement {
    let (file, gap) = (pass.file, layout.gap());
    let typed = file.typed[gap].column;
    if pass.continues_comment[gap] {
        return Placement::at(layout.placed(gap as u32 - 1).column, Reason::Comment);
    }
    let (mut context, code) = (*context, code_led_by(file, gap));
    if code.is_none() && is_commented_out(pass, layout) {
        return Placement::at(typed, Reason::Comment);
    }
    if code.is_some() {
        context[Feature::RightComment] = 0;
    } else if let Some(above) = code_above(file, &pass.typed_indents, gap) {
        return Placement::at(layout.placed(above).indent, Reason::Comment);
    }
    let line = code.unwrap_or(gap);
    if !pass.freedoms[line].may_move {
        return Placement::at(typed, Reason::Comment);
    }
    let weigh = |typed| match set_column(pass, layout) {
        Some(column) => Placement::at(column, Reason::Setting),
        None => cheapest_column(pass, &context, layout, typed, is_rewrapped),
    };
    let tied = |column, with: u32| Placement {
        is_slip: with != typed && code.is_none(),
        ..Placement::at(column, Reason::Level)
    };
    match pass.ties.get(&line) {
        Some(Tie::HangsOut) => as_meant(
            pass,
            layout,
            carried_column(pass, layout, typed),
            [typed; 2],
            Reason::Unfamiliar,
        ),
        Some(&Tie::Set(column)) => tied(column, column),
        Some(&Tie::Follows(leader)) if layout.placed(leader).starts_line => {
            let column = layout.placed(leader).column;
            let was = file.typed[leader as usize].column;
            tied(column, if column == typed { typed } else { was })
        }
        Some(&Tie::Outvotes { typed, set }) => {
            let is_right = place_new_line(pass, &context, layout).column == typed;
            let column = if is_right { typed } else { set };
            tied(column, column)
        }
        Some(&Tie::Leads(columns)) => {
            let placement = weigh(columns);
            Placement {
                is_slip: placement.is_slip || !columns.contains(&typed),
                ..placement
            }
        }
        _ => weigh([typed; 2]),
    }
}

/// Weighs the columns that were typed against the model's.
fn cheapest_column(
    pass: &Pass,
    context: &Context,
    layout: &Layout,
    typed: [u32; 2],
    is_rewrapped: bool,
) -> Placement {
    let (file, positions) = (pass.file, &pass.rules.style.positions);
    let context = positions.view(context);
    let carried = typed.map(|column| carried_column(pass, layout, column));
    let taught = positions.taught(&context, layout);
    let replacement = taught.as_ref().and_then(|it| it.replacement(carried[0]));
    if pass.facts[layout.gap()].is_rare && replacement.is_none() {
        return as_meant(pass, layout, carried[0], typed, Reason::Unfamiliar);
    }
    let is_regular = |column: u32| {
        let offset = |anchor| Some(i64::from(column) - i64::from(layout.anchor(anchor)?));
        is_regular(pass.rules.style.indent, offset)
    };
    let question = Question::of_column(&context, is_regular(carried[0]));
    // A new block may be indented as the file's old ones are.
    let header = layout
        .anchor(Anchor::OuterLine)
        .filter(|_| context[Feature::InBlock] == 1);
    if let Some((header, step)) = header.zip(pass.old_step)
        && carried[0] == header + step
        && !context.is_fixed(Feature::RightChild)
    {
        return as_meant(
            pass,
            layout,
            carried[0],
            typed,
            Reason::Bound(Bound::OldLines),
        );
    }
    if let Some(column) = replacement {
        return Placement {
            is_slip: true,
            ..Placement::at(column, Reason::Likeliest)
        };
    }
    let counted = match &taught {
        Some(columns) => columns.of(carried[0]),
        None => positions.counted(&context, layout, carried[0]),
    };
    if carried == typed && typed[0] == typed[1] && pass.lambda.spares(question, counted) {
        return as_meant(pass, layout, typed[0], typed, Reason::Usual);
    }
    // A line that must be written anew with tabs or spaces may have been typed for tabs of another width.
    let is_refilled = (pass.rules.margins).rejects(file.indent_text(layout.gap()), file.tab_width);
    let share = match () {
        () if is_rewrapped || is_refilled => FINISHING,
        () if carried != typed => MISPLACED,
        () => 1.0,
    };
    let price = share * pass.lambda.of(question);
    let columns = taught.unwrap_or_else(|| positions.columns(&context, layout));
    let cost = |column: u32| {
        let novelty = if is_regular(column) { 1.0 } else { IRREGULAR };
        cost_of(columns.of(column) + novelty * columns.elsewhere)
    };
    let meant = meant_column(cost, carried, typed, price);
    // A line within a statement may have been drawn left so as to fit.
    let (width, line) = (widest_line(pass, layout), &pass.rules.margins.line);
    let limit = match context.is_at_block() {
        true => Limit::NONE,
        false => Limit::new(meant.saturating_add(width).max(line.limit.into()), line),
    };
    let price = price + block_price(pass, layout, is_regular(meant));
    let price = |column: u32| {
        let distance = DISTANCE_COST * libm::logf(column.abs_diff(meant) as f32);
        price + distance + limit.cost(column.saturating_add(width))
    };
    let others = columns.probabilities.iter().map(|it| it.0);
    let best = cheapest(Some(meant), others, cost, price);
    if best.answer == meant {
        return as_meant(pass, layout, meant, typed, best.reason);
    }
    Placement {
        is_slip: question.is_rule(),
        ..Placement::at(best.answer, best.reason)
    }
}

/// A line at the column that its author meant. `reason` is why that stands, and `typed` are the
/// columns of the lines that it is tied to.
fn as_meant(
    pass: &Pass,
    layout: &Layout,
    column: u32,
    typed: [u32; 2],
    reason: Reason,
) -> Placement {
    let reason = match () {
        () if column == pass.file.typed[layout.gap()].column => reason,
        () if typed.contains(&column) => Reason::Level,
        () => Reason::Carried,
    };
    Placement::at(column, reason)
}

/// What it costs more to move the first item of a block, which takes all the block's lines along.
/// One that the grammar cannot read would be left behind.
fn block_price(pass: &Pass, layout: &Layout, is_regular: bool) -> f32 {
    let (syntax, typed) = (&pass.file.syntax, &pass.file.typed);
    let node = syntax.junction(layout.gap()).node;
    let leads = matches!(pass.ties.get(&layout.gap()), Some(Tie::Leads(_)));
    if !(leads && node.is_block && is_regular) || pass.lambda.is_pasted {
        return 0.0;
    }
    let (first, last) = (layout.gap(), node.last as usize);
    match (first..=last).any(|token| syntax.is_masked(token)) {
        true => f32::INFINITY,
        false => DISTANCE_COST * libm::logf((typed[last].line + 1 - typed[first].line) as f32),
    }
}

/// The width of the next line's code, or of a line of the same list that moves with it.
fn widest_line(pass: &Pass, layout: &Layout) -> u32 {
    let (syntax, typed, gap) = (&pass.file.syntax, &pass.file.typed, layout.gap());
    let last = syntax.node(syntax.junction(gap).node.chain).last as usize;
    let mut ahead = (gap + 1..typed.len()).take(MAX_TOKENS);
    let end = ahead.find(|&next| next > last && typed[next].gap.is_break());
    let end = end.unwrap_or(typed.len().min(gap + MAX_TOKENS));
    let tokens = (gap..end).take_while(|&token| token == gap || !layout.widths.starts_run(token));
    let code = tokens.filter(|&token| !syntax.tokens[token].is_comment());
    let ends = code.map(|token| typed[token].column.saturating_add(typed[token].width));
    ends.max().unwrap_or(0).saturating_sub(typed[gap].column)
}

/// The column of a line in a block, if the team has set the indent of blocks.
fn set_column(pass: &Pass, layout: &Layout) -> Option<u32> {
    let (indent, syntax) = (pass.rules.indent?, &pass.file.syntax);
    let junction = syntax.junction(layout.gap());
    if junction.right.is_block && !junction.node.is_block && syntax.is_bare(junction.right) {
        return Some(layout.anchor(Anchor::NodeLine)? + u32::from(indent));
    }
    if syntax.is_bare(junction.node) {
        return None;
    }
    let is_item = !junction.right.kind.is_fixed() || syntax.tokens[layout.gap()].is_comment();
    let header = layout
        .anchor(Anchor::OuterLine)
        .filter(|_| junction.node.is_block && junction.node.parent != 0)?;
    Some(header + if is_item { indent.into() } else { 0 })
}

/// Editors comment code out at the margin. Such a line stays, if the code around it does.
fn is_commented_out(pass: &Pass, layout: &Layout) -> bool {
    let (syntax, gap) = (&pass.file.syntax, layout.gap());
    let junction = syntax.junction(gap);
    let (before, after) = (junction.left.last, junction.right.first);
    let indent = |token: u32| pass.typed_indents[token as usize];
    syntax.tokens[gap].is_comment()
        && pass.file.typed[gap].column == 0
        && indent(before).max(indent(after)) > 0
        && layout.placed(before).indent == indent(before)
        && !pass.lambda.is_pasted
}
