//! Chooses where lines break.

use super::decide::Pass;
use super::doubt::{Doubt, Question, Slips};
use crate::context::{Context, Feature, Layout, Widths, mirrored_gap};
use crate::source::{Gap, Junction};

/// How much it counts for the author that others do the same in rough likenesses: for a line that
/// goes on, and for a break, which is seldom typed by accident.
const HABIT: [f32; 2] = [0.05, 0.3];

/// A choice that fewer of a context's files make than this goes against a rule, not a taste.
const RULE_SHARE: f32 = 0.1;

/// The same for a break within an expression, which long lines make legitimate at any rate.
const NEVER_SHARE: f32 = 0.003;

/// Files from which the fine key says better than the coarse one what the rule is.
const FINE_FILES: u32 = 10;

/// Files that must break a construct somewhere to show where it is not broken.
const WRAPPING_FILES: u32 = 3;

/// Between these odds of a break, both ways are tried out.
const OPEN: std::ops::Range<f32> = 0.1..0.9;

/// Gaps that such a trial looks ahead. It bounds the cost for each gap.
const LOOK_AHEAD: usize = 60;

/// Tokens still to come in a statement from which nothing is tried out. That is a table or the
/// work of a program, and trials would make it a hundred times slower than other code.
const LONGEST_TRIED: usize = 400;

/// A row with this share of another's length is of the same table.
const AS_LONG: f32 = 0.9;

/// From this share of the limit on, a line may have been wrapped for its length. A higher one joins
/// more lines that are broken in an odd place.
const LONG: f32 = 0.6;

/// A line with no more columns than this, such as `}` or `);`, is not the half of a wrapped one.
const SCRAP: u32 = 8;

impl Pass<'_> {
    /// False where a break that was not typed is out of the question.
    pub fn could_break(&self, gap: usize) -> bool {
        self.freedoms[gap].may_rebreak && !self.givens[gap].never_breaks && !self.must_touch(gap)
    }

    /// The same for the next gap, given that the author did not break it. False also where going
    /// on is so common that no context could tell against it.
    pub fn could_split(&self, layout: &Layout, is_overlong: bool) -> bool {
        let gap = layout.gap();
        let is_common = |doubt: Doubt| {
            let context = Context::of_syntax(&self.file.syntax, gap);
            let habit = HABIT[0] * self.rules.style.breaking.habit(&context)(0);
            doubt.accepts(self.question(&context, false), habit)
        };
        self.could_break(gap)
            && (self.is_void(layout, is_overlong) || !self.doubt.is_some_and(is_common))
    }

    /// The author's not breaking a line counts for nothing if it is overlong, or at one end of a
    /// pair of brackets whose other end is broken.
    fn is_void(&self, layout: &Layout, is_overlong: bool) -> bool {
        is_overlong
            || self.is_at_tall_block(layout)
            || (self.opening(layout)).is_some_and(|first| self.has_split(layout, first))
    }

    /// Whether the next gap is at one end of a block that was typed with a break at the other.
    /// Habit speaks for short blocks on one line, which that is not.
    fn is_at_tall_block(&self, layout: &Layout) -> bool {
        let (syntax, typed) = (&self.file.syntax, &self.file.typed);
        let Junction { node, left, .. } = syntax.junction(layout.gap());
        let opens = || {
            left.index == 0
                && mirrored_gap(syntax, node.last as usize) == Some(layout.gap())
                && typed[node.last as usize].gap.is_break()
        };
        let closes = || {
            (self.opening(layout)).is_some_and(|first| {
                typed[first].gap.is_break() && layout.placed(first as u32).starts_line
            })
        };
        node.is_block && (opens() || closes())
    }

    /// Whether what was typed would go against a rule or a taste, if it were wrong.
    fn question(&self, context: &Context, is_typed: bool) -> Question {
        let breaking = &self.rules.style.breaking;
        let (fine, coarse) = (breaking.fine(context), breaking.coarse(context));
        let record = if fine.files() >= FINE_FILES {
            fine
        } else {
            coarse
        };
        let may_be_wrap =
            is_typed && context[Feature::RightIsTall] == 0 && coarse.share(1) >= NEVER_SHARE;
        // Where a block opens is never a matter of wrapping, however split the corpus is on it.
        let opens_block = context[Feature::RightIsBlock] == 1 && context[Feature::InBlock] == 0;
        match opens_block || record.share(is_typed.into()) < RULE_SHARE && !may_be_wrap {
            true => Question::Forced,
            false => Question::Wrap,
        }
    }

    pub fn choose_break(
        &self,
        context: &Context,
        layout: &mut Layout,
        is_overlong: bool,
        slips: &mut Slips,
    ) -> bool {
        let breaking = &self.rules.style.breaking;
        let is_typed = self.file.typed[layout.gap()].gap.is_break();
        let is_heard = is_typed || !self.is_void(layout, is_overlong);
        let Some(doubt) = self.doubt.filter(|_| is_heard) else {
            let breaks = self.likeliest_break(context, layout);
            if breaks && !is_heard && self.is_at_tall_block(layout) {
                slips.add(Question::Forced);
            }
            return breaks;
        };
        let typed = u32::from(is_typed);
        if breaking.fine(context).settled() == Some(typed) {
            return is_typed;
        }
        // Breaking before the closing bracket alone would leave the pair half mended.
        let line = |gap: usize| layout.placed(gap as u32 - 1).line;
        if !is_typed
            && (self.opening(layout)).is_some_and(|first| line(first) == line(layout.gap()))
        {
            return false;
        }
        if is_typed && self.closes_as_opened(context, layout) {
            return true;
        }
        // However odd a break is, a long line would be no better.
        if is_typed && context[Feature::RightIsBlock] == 0 && self.would_be_long(layout) {
            return true;
        }
        let question = self.question(context, is_typed);
        // Whoever wraps a line where the team sometimes does has done so on purpose.
        let is_unknown = context[Feature::RightIsBlock] == 0 && !self.knows_wrapping(context);
        if is_typed && (question == Question::Wrap || is_unknown) || self.is_uncharted(context) {
            return is_typed;
        }
        let habit = HABIT[typed as usize] * breaking.habit(context)(typed);
        if doubt.accepts(question, habit) {
            return is_typed;
        }
        let (odds, coarse) = (breaking.odds(context), breaking.coarse(context));
        let is_overruled =
            doubt.overrules(question, coarse, odds.of(typed) + habit, odds.of(1 - typed));
        if is_overruled {
            slips.add(question);
        }
        is_typed != is_overruled
    }

    /// Whether the next token closes a bracket that a break follows, and the corpus has such
    /// brackets on lines of their own. What comes before it, such as a last comma, makes no difference.
    fn closes_as_opened(&self, context: &Context, layout: &Layout) -> bool {
        if !(self.opening(layout)).is_some_and(|first| layout.placed(first as u32).starts_line) {
            return false;
        }
        let [_, before_closer] = context.node_side_keys();
        let record = self.rules.style.breaking.tallies.get(before_closer);
        record.files_with(1) >= WRAPPING_FILES && record.share(1) >= RULE_SHARE
    }

    /// False for a construct that the corpus lacks, and for one in a long statement, if the corpus
    /// has never had to wrap it.
    fn knows_wrapping(&self, context: &Context) -> bool {
        let record = self.breaks_in_node(context);
        let is_long = !context.is_roomy() && context[Feature::NodeIsTall] == 0;
        record.files() > 0 && (record.files_with(1) >= WRAPPING_FILES || !is_long)
    }

    /// Whether the typed line after the next gap would make this one long enough to be worth
    /// wrapping. Where either is a mere scrap, only the limit says so.
    fn would_be_long(&self, layout: &Layout) -> bool {
        let gap = layout.gap();
        let above = (layout.column()).saturating_sub(layout.placed(gap as u32 - 1).indent);
        let below = self.line_width(layout);
        let is_wrap = above.min(below) > SCRAP && !self.file.syntax.junction(gap).node.is_block;
        let end = (layout.column()).saturating_add(layout.widths.spaces(gap) + below);
        end as f32 > f32::from(self.rules.margins.line.limit) * if is_wrap { LONG } else { 1.0 }
    }

    /// The width of the typed line from the next gap on.
    pub fn line_width(&self, layout: &Layout) -> u32 {
        let (gap, widths) = (layout.gap(), layout.widths);
        widths.span(gap, self.line_end(widths, gap))
    }

    /// The last token of the typed line that goes on from `first`, or of its statement.
    fn line_end(&self, widths: &Widths, first: usize) -> usize {
        let typed = &self.file.typed;
        let goes_on = |&next: &usize| !typed[next].gap.is_break() && !widths.starts_run(next);
        (first + 1..typed.len())
            .take_while(goes_on)
            .last()
            .unwrap_or(first)
    }

    /// The gap inside the opening bracket, if the next gap is before a closing one.
    fn opening(&self, layout: &Layout) -> Option<usize> {
        let (syntax, gap) = (&self.file.syntax, layout.gap());
        mirrored_gap(syntax, gap).filter(|_| syntax.junction(gap).right.kind.is_fixed())
    }

    /// Whether an earlier gap has been given a break that was not typed.
    fn has_split(&self, layout: &Layout, gap: usize) -> bool {
        layout.placed(gap as u32).starts_line && !self.file.typed[gap].gap.is_break()
    }

    fn likeliest_break(&self, context: &Context, layout: &mut Layout) -> bool {
        let odds = self.break_odds(context);
        if !OPEN.contains(&odds) || layout.widths.run_length(layout.gap()) > LONGEST_TRIED {
            return odds > 0.5;
        }
        // A new line is right only if its column is right too.
        let placed = self.rules.style.positions.certainty(context, layout);
        let broken =
            odds * placed * layout.try_out(|layout| self.finish_statement(layout, context, true));
        let unbroken =
            (1.0 - odds) * layout.try_out(|layout| self.finish_statement(layout, context, false));
        broken > unbroken
    }

    fn break_odds(&self, context: &Context) -> f32 {
        let breaking = &self.rules.style.breaking;
        let settled = breaking.fine(context).settled();
        settled.map_or_else(|| breaking.odds(context).of(1), |class| class as f32)
    }

    /// Makes one choice and then the likeliest ones, and says how likely those are together.
    fn finish_statement(&self, layout: &mut Layout, context: &Context, breaks: bool) -> f32 {
        self.push(layout, breaks.then_some(context));
        let mut odds = 1.0;
        let end = self.file.typed.len().min(layout.gap() + LOOK_AHEAD);
        while layout.gap() < end && !layout.widths.starts_run(layout.gap()) {
            let context = self.could_break(layout.gap()).then(|| self.context(layout));
            let share = context
                .as_ref()
                .map_or(0.0, |context| self.break_odds(context));
            odds *= share.max(1.0 - share);
            self.push(layout, context.as_ref().filter(|_| share > 0.5));
        }
        odds
    }

    /// Puts the next token on this line or, given its context, on a new one.
    fn push(&self, layout: &mut Layout, broken: Option<&Context>) {
        layout.push(match broken {
            Some(context) => Gap::Break {
                blank_lines: 0,
                column: self.likeliest_column(context, layout),
            },
            None => Gap::Spaces(layout.widths.spaces(layout.gap())),
        });
    }

    /// Whether the typed line that goes on from `first` would end beyond all precedent. A row of a
    /// table is not, if the row above or below is about as long.
    pub fn is_overlong(&self, widths: &Widths, first: usize, column: u32) -> bool {
        let typed = &self.file.typed;
        let starts_line = |&token: &usize| typed[token].gap.is_break() || widths.starts_run(token);
        let end = |first| column.saturating_add(widths.span(first, self.line_end(widths, first)));
        let is_long_row = |row: usize| {
            let is_as_long = || end(row) as f32 >= AS_LONG * end(first) as f32;
            !widths.starts_run(row) && typed[row].column == typed[first].column && is_as_long()
        };
        let is_in_table = || {
            let below = Some(self.line_end(widths, first) + 1).filter(|&next| next < typed.len());
            let neighbours = [(0..first).rfind(starts_line), below];
            !widths.starts_run(first) && neighbours.into_iter().flatten().any(is_long_row)
        };
        end(first) > self.rules.margins.line.longest.into() && !is_in_table()
    }
}
