//! Chooses the column at which a line starts.

use super::decide::Pass;
use super::doubt::{Question, Slips};
use super::intent::{is_lined_up, leads_code, level_with_sibling};
use crate::context::{Anchor, Context, Feature, Layout};
use crate::source::{Node, SourceFile};

/// How much it counts for the author that others indent so in rough likenesses.
const HABIT: f32 = 0.3;

/// How much it counts for the author that the corpus has no one way: for a line within a statement,
/// and for the item of a block. More makes fewer needless edits, and mends fewer slips.
const NOVELTY: f32 = 0.3;
const BLOCK_NOVELTY: f32 = 0.1;

/// Odds that an item's typed column must have to stand when its block has moved.
const LEFT_BEHIND: f32 = 0.1;

/// What a column loses in appeal for each column away from the one that the author meant.
const DISTANCE_COST: f32 = 0.1;

/// A column with lower odds than this is not looked into.
const CONTENDER: f32 = 0.02;

/// Lets a forest that is sure enough choose a column that no rough likeness has.
const LEAST_HABIT: f32 = 0.01;

/// What is left of a column's credit if it was typed with the wrong one of tabs and spaces. Its
/// author's tabs may have had another width.
const FOREIGN_FILL: f32 = 0.1;

impl Pass<'_> {
    pub fn likeliest_column(&self, context: &Context, layout: &Layout) -> u32 {
        let positions = &self.rules.style.positions;
        let best = self.set_column(layout).or_else(|| {
            let context = positions.view(context);
            let columns = positions.columns(&context, layout);
            // A forest can be led astray by a few odd lines, and plain counts cannot.
            columns.best_by(|column| {
                let is_contender = columns.of(column) >= CONTENDER;
                let habit = is_contender.then(|| positions.habit(&context, layout, column));
                (habit.unwrap_or(0.0) + LEAST_HABIT).sqrt()
            })
        });
        best.or(layout.anchor(Anchor::PreviousLine)).unwrap_or(0)
    }

    /// The column of a line in a block, if the team has set the indent of blocks.
    fn set_column(&self, layout: &Layout) -> Option<u32> {
        let indent = self.rules.indent?;
        let junction = self.file.syntax.junction(layout.gap());
        let is_bare = |block: &Node| {
            let first = self
                .file
                .syntax
                .node(self.file.syntax.tokens[block.first as usize].leaf);
            !first.kind.is_fixed() || !std::ptr::eq(self.file.syntax.node(first.parent), block)
        };
        if junction.right.is_block && !junction.node.is_block && is_bare(junction.right) {
            return Some(layout.anchor(Anchor::NodeLine)? + u32::from(indent));
        }
        if is_bare(junction.node) {
            return None;
        }
        let is_item =
            !junction.right.kind.is_fixed() || self.file.syntax.tokens[layout.gap()].is_comment();
        let header = layout
            .anchor(Anchor::OuterLine)
            .filter(|_| junction.node.is_block && junction.node.parent != 0)?;
        Some(header + if is_item { indent.into() } else { 0 })
    }
}

/// Weighs the columns that were typed against the model's.
pub struct Indenter<'a> {
    pass: &'a Pass<'a>,
    typed_indents: Vec<u32>,
    /// Columns by which the author indents a block.
    typed_step: u32,
}

impl<'a> Indenter<'a> {
    pub fn new(pass: &'a Pass) -> Self {
        let typed_indents = line_indents(pass.file);
        let is_pasted = pass.doubt.is_some_and(|doubt| doubt.is_pasted());
        let step = is_pasted
            .then(|| block_step(pass.file, &typed_indents))
            .flatten();
        let typed_step = step.unwrap_or(pass.rules.style.indent.into()).max(1);
        Self {
            pass,
            typed_indents,
            typed_step,
        }
    }

    pub fn choose(&self, context: &Context, layout: &Layout, slips: &mut Slips) -> u32 {
        let typed = self.pass.file.typed[layout.gap()];
        let Some(doubt) = self.pass.doubt.filter(|_| typed.gap.is_break()) else {
            return self.pass.likeliest_column(context, layout);
        };
        if self.pass.is_uncharted(context) || !doubt.is_pasted() && self.hangs_out(context, layout)
        {
            return self.carried(layout);
        }
        if self.is_commented_out(layout) {
            return typed.column;
        }
        if self.pass.further_remarks[layout.gap()] {
            return layout.placed(layout.gap() as u32 - 1).column;
        }
        let bound = || level_with_sibling(self.pass.file, layout);
        if let Some(column) = self.pass.set_column(layout).or_else(bound) {
            return column;
        }
        let positions = &self.pass.rules.style.positions;
        let mut context = *context;
        if leads_code(self.pass.file, layout.gap()) {
            context[Feature::RightComment] = 0;
        }
        let context = &positions.view(&context);
        let is_misplaced = |column| positions.is_for_other_kinds(context, layout, column);
        if positions.is_usual(context, layout, typed.column) && !is_misplaced(typed.column) {
            return typed.column;
        }
        // The author either meant this very column, or this distance from code that has moved.
        let (carried, columns) = (self.carried(layout), positions.columns(context, layout));
        let is_in_block = context[Feature::InBlock] == 1;
        let least = if is_in_block { LEFT_BEHIND } else { 0.0 };
        let meant = if columns.of(typed.column) > columns.of(carried).max(least) {
            typed.column
        } else {
            carried
        };
        let appeal = |column: u32| 1.0 / (1.0 + DISTANCE_COST * column.abs_diff(meant) as f32);
        let best = columns.best_by(appeal).unwrap_or(meant);
        if best == meant {
            return meant;
        }
        let own = if is_misplaced(meant) {
            let record = positions.classifier.fine(context);
            columns
                .of(meant)
                .min(positions.share(record, layout, meant))
        } else {
            let habit = positions.habit(context, layout, meant);
            // Only the forest speaks for a column that no rough likeness has.
            let trust = match habit > 0.0 || columns.of(meant) < CONTENDER {
                true => 1.0,
                false => LEAST_HABIT.sqrt(),
            };
            trust * columns.of(meant) + columns.elsewhere + HABIT * habit
        };
        let own = own + self.novelty(context, layout, meant, best);
        let own = if self.has_foreign_fill(layout.gap()) {
            FOREIGN_FILL * own
        } else {
            own
        };
        let record = positions.classifier.coarse(context);
        if !doubt.overrules(Question::Indent, record, own, columns.of(best)) {
            return meant;
        }
        slips.add(Question::Indent);
        best
    }

    /// The odds that the author has yet another way, where the corpus has several. In a block, some
    /// file must have the column. Within a statement it takes a sign of care: the line is lined up,
    /// or was drawn left so as to fit.
    fn novelty(&self, context: &Context, layout: &Layout, meant: u32, best: u32) -> f32 {
        let (rules, file) = (self.pass.rules, self.pass.file);
        let positions = &rules.style.positions;
        let fits = |column: u32| {
            column.saturating_add(self.pass.line_width(layout)) <= rules.margins.line.limit.into()
        };
        let is_in_block = context[Feature::InBlock] == 1;
        let is_known =
            || positions.share(positions.classifier.coarse(context), layout, meant) > 0.0;
        let is_careful = || is_lined_up(file, layout.gap()) || fits(meant) && !fits(best);
        let (weight, agreement) = match is_in_block {
            true if is_known() => (BLOCK_NOVELTY, positions.agreement(context, layout, best)),
            false if is_careful() => (NOVELTY, positions.habit(context, layout, best).min(1.0)),
            _ => return 0.0,
        };
        weight * (1.0 - agreement) * (1.0 - agreement)
    }

    fn has_foreign_fill(&self, gap: usize) -> bool {
        let file = self.pass.file;
        self.pass
            .rules
            .margins
            .rejects(file.indent_text(gap), file.tab_width)
    }

    /// The typed column, moved as far as the line on which the enclosing code starts has moved,
    /// and counted in the style's steps.
    fn carried(&self, layout: &Layout) -> u32 {
        let (syntax, gap) = (&self.pass.file.syntax, layout.gap());
        let node = syntax.junction(gap).node;
        let column = self.pass.file.typed[gap].column;
        if node.parent == 0 {
            return column;
        }
        let lead = if node.is_block {
            syntax.node(node.outer).first
        } else {
            node.first
        };
        let depth = i64::from(column) - i64::from(self.typed_indents[lead as usize]);
        let depth =
            depth * i64::from(self.pass.rules.style.indent.max(1)) / i64::from(self.typed_step);
        (i64::from(layout.placed(lead).indent) + depth).clamp(0, u32::MAX.into()) as u32
    }

    /// Whether a construct that the corpus never has was put as far left as its block's header, as a
    /// label is. That is no slip of the finger.
    fn hangs_out(&self, context: &Context, layout: &Layout) -> bool {
        let (style, typed) = (self.pass.rules.style, &self.pass.file.typed[layout.gap()]);
        context[Feature::InBlock] == 1
            && layout.hangs_out(typed.column)
            && style
                .blank_lines
                .tallies
                .get(context.right_child_key())
                .files()
                == 0
    }

    /// Editors comment code out at the margin. Such a line stays, if the code around it does.
    fn is_commented_out(&self, layout: &Layout) -> bool {
        let (syntax, gap) = (&self.pass.file.syntax, layout.gap());
        let junction = syntax.junction(gap);
        let (before, after) = (junction.left.last, junction.right.first);
        let indent = |token: u32| self.typed_indents[token as usize];
        syntax.tokens[gap].is_comment()
            && self.pass.file.typed[gap].column == 0
            && indent(before).max(indent(after)) > 0
            && layout.placed(before).indent == indent(before)
            && !self.pass.doubt.is_some_and(|doubt| doubt.is_pasted())
    }
}

/// The commonest step from a block's line to its first statement.
fn block_step(file: &SourceFile, indents: &[u32]) -> Option<u32> {
    let mut counts = [0_u32; 9];
    for gap in (1..indents.len()).filter(|&gap| file.typed[gap].gap.is_break()) {
        let junction = file.syntax.junction(gap);
        if junction.node.is_block && junction.right.index == 1 {
            let step = indents[gap].saturating_sub(indents[junction.node.first as usize]);
            if let Some(count) = counts.get_mut(step as usize) {
                *count += 1;
            }
        }
    }
    (0..9)
        .max_by_key(|&step| counts[step as usize])
        .filter(|&step| step > 0 && counts[step as usize] > 0)
}

/// For each token, the indent of the line on which it was typed.
pub fn line_indents(file: &SourceFile) -> Vec<u32> {
    let mut indent = 0;
    let indents = file.typed.iter().map(|typed| {
        if typed.gap.is_break() {
            indent = typed.column;
        }
        indent
    });
    indents.collect()
}
