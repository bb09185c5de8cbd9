//! Chooses the column at which a line starts.

use super::decide::MIN_PRECEDENT;
use super::strictness::{Question, Slips, Strictness};
use crate::context::{Anchor, Context, Layout};
use crate::learn::Style;
use crate::source::SourceFile;
use crate::tune;

pub struct Indenter<'a> {
    style: &'a Style,
    file: &'a SourceFile<'a>,
    /// `None` from scratch.
    strictness: Option<&'a Strictness>,
    /// For each token, the indent of the line on which it was typed.
    typed_indents: Vec<u32>,
    /// Columns by which the author indents a block.
    typed_step: u32,
}

impl<'a> Indenter<'a> {
    pub fn new(style: &'a Style, file: &'a SourceFile, strictness: Option<&'a Strictness>) -> Self {
        let mut indent = 0;
        let typed_indents: Vec<_> = (file.typed.iter())
            .map(|typed| {
                if typed.gap.is_break() {
                    indent = typed.column;
                }
                indent
            })
            .collect();
        let is_pasted = strictness.is_some_and(Strictness::is_pasted);
        let step = is_pasted
            .then(|| block_step(file, &typed_indents))
            .flatten();
        let typed_step = step.unwrap_or(style.indent.into()).max(1);
        Self {
            style,
            file,
            strictness,
            typed_indents,
            typed_step,
        }
    }

    pub fn choose(&mut self, context: &Context, layout: &Layout, slips: &mut Slips) -> u32 {
        let (positions, context) = (&self.style.positions, &context.past_comment());
        let typed = self.file.typed[layout.gap()];
        let Some(strictness) = self.strictness.filter(|_| typed.gap.is_break()) else {
            let best = positions.columns(context, layout).best_by(|_| 1.0);
            return best.or(layout.anchor(Anchor::PreviousLine)).unwrap_or(0);
        };
        if positions
            .usual(context, layout)
            .any(|column| column == typed.column)
            || self.is_commented_out(layout)
        {
            return typed.column;
        }
        // The author either meant this very column, or this distance from code that has moved.
        let carried = self.carried(layout);
        let precedent = positions.classifier.coarse(context).files();
        if precedent < MIN_PRECEDENT && !strictness.is_pasted() {
            return carried;
        }
        let columns = positions.columns(context, layout);
        let meant = if columns.of(typed.column) > columns.of(carried) {
            typed.column
        } else {
            carried
        };
        let near = tune("NEARBY", 0.1);
        let best = columns.best_by(|column| 1.0 / (1.0 + near * column.abs_diff(meant) as f32));
        let best = best.unwrap_or(meant);
        let odds = columns.of(meant)
            + columns.elsewhere * tune("ELSE", 0.2)
            + tune("IH", 0.1) * positions.habit(context, layout, meant);
        if best == meant || !strictness.overrules(Question::Indent, odds, columns.of(best)) {
            if meant != typed.column
                && strictness.overrules(
                    Question::Indent,
                    columns.of(typed.column),
                    columns.of(meant),
                )
                && tune("CARRY", 1.0) > 0.5
            {
                slips.add(Question::Indent);
            }
            return meant;
        }
        slips.add(Question::Indent);
        best
    }

    /// The typed column, moved as far as the line on which the enclosing code starts has moved.
    fn carried(&self, layout: &Layout) -> u32 {
        let (syntax, gap) = (&self.file.syntax, layout.gap());
        let node = syntax.junction(gap).node;
        let column = self.file.typed[gap].column;
        if node.parent == 0 {
            return column;
        }
        let lead = if node.is_block {
            syntax.node(node.outer).first
        } else {
            node.first
        };
        let depth = i64::from(column) - i64::from(self.typed_indents[lead as usize]);
        let depth = depth * i64::from(self.style.indent.max(1)) / i64::from(self.typed_step);
        (i64::from(layout.placed(lead).indent) + depth).clamp(0, u32::MAX.into()) as u32
    }

    /// Editors comment code out at the margin. Such a line stays, if the code around it does.
    fn is_commented_out(&self, layout: &Layout) -> bool {
        let (syntax, gap) = (&self.file.syntax, layout.gap());
        let junction = syntax.junction(gap);
        let (before, after) = (junction.left.last, junction.right.first);
        let indent = |token: u32| self.typed_indents[token as usize];
        syntax.tokens[gap].is_comment()
            && self.file.typed[gap].column == 0
            && indent(before).max(indent(after)) > 0
            && layout.placed(before).indent == indent(before)
            && !self.strictness.is_some_and(Strictness::is_pasted)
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
