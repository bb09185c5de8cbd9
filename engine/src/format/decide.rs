//! Chooses every gap, from the first to the last.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::doubt::{Doubt, Question, Slips};
use super::given::Given;
use super::indent::Indenter;
use super::intent::further_remarks;
use super::selection::{Freedom, Selection};
use super::{Mode, Rules};
use crate::context::{Context, Feature, Layout, Widths};
use crate::learn::{MAX_BLANK_LINES, Odds, Record};
use crate::source::{Gap, SourceFile};

/// How much it counts for the author that others put as many blank lines in rough likenesses.
const BLANK_HABIT: f32 = 0.1;

/// Blank lines that fewer than this share of so many files have go against a rule, not a taste.
const RULE_SHARE: f32 = 0.01;
const RULE_FILES: u32 = 10;

/// How often a pass asks whether it has seen enough. Asking takes a look at every gap.
const STRETCHES: usize = 8;

/// The layout that was chosen.
pub struct Plan {
    pub gaps: Vec<Gap>,
    /// Whether nothing of the typed layout is worth keeping for its own sake.
    pub is_strict: bool,
    /// For each token, whether it was typed as a further line of a comment after code.
    pub further_remarks: Vec<bool>,
}

/// Conforming takes two passes: one that finds the plain slips, and one that is as strict as their
/// number calls for. So code without a plain slip is never touched, whichever lines are selected.
/// The first ends early if further slips could make the second no stricter.
pub fn plan(rules: &Rules, file: &SourceFile, selection: &Selection, mode: Mode) -> Plan {
    let freedom = |gap| selection.freedom(file, gap);
    let (givens, freedoms) = rayon::join(
        || Given::all(rules.style, &file.syntax),
        || Vec::from_iter((0..file.typed.len()).map(freedom)),
    );
    let spacing_odds = RefCell::default();
    let further_remarks = match mode {
        Mode::FromScratch => vec![false; file.typed.len()],
        _ => further_remarks(file),
    };
    let pass = |doubt| Pass {
        rules,
        file,
        freedoms: &freedoms,
        givens: &givens,
        spacing_odds: &spacing_odds,
        further_remarks: &further_remarks,
        mode,
        doubt,
    };
    let whole = |doubt| pass(doubt).run(|_, _| false).0;
    if mode == Mode::FromScratch {
        return Plan {
            gaps: whole(None),
            is_strict: true,
            further_remarks,
        };
    }
    let tidy = rules.tidy_doubt(mode);
    // Gaps that are yet to be chosen count as typed.
    let doubt_after = |gaps: &[Gap], slips: &Slips| {
        let starts_line = |&gap: &usize| {
            let is_break = gaps.get(gap).unwrap_or(&file.typed[gap].gap).is_break();
            is_break && freedoms[gap].may_move && !file.syntax.tokens[gap].is_comment()
        };
        let lines = (0..file.typed.len()).filter(starts_line).count();
        tidy.after(slips, lines, rules.style.untidiness)
    };
    let is_enough =
        |gaps: &[Gap], slips: &Slips| slips.are_several() && doubt_after(gaps, slips).is_least();
    let (gaps, slips) = pass(Some(tidy)).run(is_enough);
    if !slips.are_several() {
        return Plan {
            gaps,
            is_strict: false,
            further_remarks,
        };
    }
    let doubt = doubt_after(&gaps, &slips);
    Plan {
        gaps: whole(Some(doubt)),
        is_strict: doubt.is_pasted(),
        further_remarks,
    }
}

/// What one pass over a file goes by. `spacing`, `wrap` and `indent` each answer one question.
pub struct Pass<'a> {
    pub rules: &'a Rules<'a>,
    pub file: &'a SourceFile<'a>,
    pub freedoms: &'a [Freedom],
    pub givens: &'a [Given],
    /// What the forest has said so far, which a second pass need not ask again.
    pub spacing_odds: &'a RefCell<FxHashMap<Context, Odds>>,
    /// For each token, whether it was typed as a further line of a comment after code.
    pub further_remarks: &'a [bool],
    pub mode: Mode,
    /// `None` from scratch.
    pub doubt: Option<Doubt>,
}

impl Pass<'_> {
    /// Stops short once `is_enough` says so of the gaps and the slips so far.
    fn run(&self, is_enough: impl Fn(&[Gap], &Slips) -> bool) -> (Vec<Gap>, Slips) {
        let file = self.file;
        let mut slips = Slips::default();
        let widths = Widths::new(&file.syntax, &file.typed, self.choose_spaces(&mut slips));
        let mut layout = Layout::new(file, &widths);
        let indenter = Indenter::new(self);
        let stretch = file.typed.len().div_ceil(STRETCHES);
        let mut is_overlong = false;
        let mut gaps = Vec::with_capacity(file.typed.len());
        for (index, typed) in file.typed.iter().enumerate() {
            if index % stretch == 0 && is_enough(&gaps, &slips) {
                return (gaps, slips);
            }
            let gap = self.choose(&mut layout, &indenter, is_overlong, &mut slips);
            if let Gap::Break { column, .. } = gap
                && (typed.gap.is_break() || widths.starts_run(index))
            {
                is_overlong = self.is_overlong(&widths, index, column);
            }
            layout.push(gap);
            gaps.push(gap);
        }
        self.line_up(&mut gaps);
        (gaps, slips)
    }

    fn choose(
        &self,
        layout: &mut Layout,
        indenter: &Indenter,
        is_overlong: bool,
        slips: &mut Slips,
    ) -> Gap {
        let index = layout.gap();
        let (typed, freedom) = (self.file.typed[index].gap, self.freedoms[index]);
        let breaks = self.changed_side(layout, slips);
        match typed {
            Gap::Spaces(_) if !breaks.unwrap_or_else(|| self.could_split(layout, is_overlong)) => {
                return self.inline(layout);
            }
            Gap::Break { .. } if !freedom.may_move && freedom.least_blank_lines.is_none() => {
                return typed;
            }
            _ => {}
        }
        let context = self.context(layout);
        if freedom.may_rebreak
            && !breaks.unwrap_or_else(|| self.choose_break(&context, layout, is_overlong, slips))
        {
            return self.inline(layout);
        }
        let column = match typed {
            Gap::Break { column, .. } if !freedom.may_move => column,
            _ => self.file.syntax.level_column(
                index,
                |token| layout.placed(token).column,
                || indenter.choose(&context, layout, slips),
            ),
        };
        Gap::Break {
            blank_lines: self.choose_blank_lines(&context, index, slips),
            column,
        }
    }

    pub fn context(&self, layout: &Layout) -> Context {
        layout.context().against(self.rules.margins.line.limit)
    }

    /// Whether the gap is inside a construct that the corpus does not have at all, such as markup
    /// in plain TypeScript. There the author knows best, except for the blocks in it.
    pub fn is_uncharted(&self, context: &Context) -> bool {
        let is_at_block = context[Feature::InBlock] == 1 || context[Feature::RightIsBlock] == 1;
        !is_at_block && self.breaks_in_node(context).files() == 0
    }

    /// Whether the corpus breaks, over all gaps of this kind of node.
    pub fn breaks_in_node(&self, context: &Context) -> Record<'_> {
        self.rules.style.breaking.tallies.get(context.node_key())
    }

    fn choose_blank_lines(&self, context: &Context, index: usize, slips: &mut Slips) -> u32 {
        let classifier = &self.rules.style.blank_lines;
        let Gap::Break {
            blank_lines: typed, ..
        } = self.file.typed[index].gap
        else {
            return classifier.best(context);
        };
        let Some(least) = self.freedoms[index].least_blank_lines else {
            return typed;
        };
        if self.further_remarks[index] {
            return 0;
        }
        // A blank line under a comment says that the comment is not about what follows.
        let is_under_comment = self.file.syntax.tokens[index - 1].is_comment()
            && self.file.typed[index - 1].gap.is_break();
        if is_under_comment && typed == 0 {
            return 0;
        }
        let least = least.max(is_under_comment.into());
        let Some(doubt) = self.doubt else {
            return classifier.best(context).max(least);
        };
        let class = typed.min(MAX_BLANK_LINES);
        if classifier.fine(context).settled() == Some(class) {
            return typed;
        }
        let record = classifier.tallies.get(context.children_key());
        let is_unheard_of = record.files() >= RULE_FILES && record.share(class) < RULE_SHARE;
        let question = if class == MAX_BLANK_LINES || is_unheard_of {
            Question::Forced
        } else {
            Question::BlankLines
        };
        let (best, is_overruled) = if is_unheard_of {
            // The forest knows no better than counts that leave no doubt. It only picks among
            // the numbers that the corpus does use.
            let odds = classifier.odds(context);
            let weigh = |class| record.share(class) * (odds.of(class) + RULE_SHARE);
            let best = Odds((0..=MAX_BLANK_LINES).map(weigh).collect()).best();
            let own = BLANK_HABIT * record.share(class);
            (best, doubt.overrules(question, record, own, 1.0))
        } else {
            let habit = BLANK_HABIT * classifier.habit(context)(class);
            if doubt.accepts(question, habit) {
                return typed;
            }
            let (odds, coarse) = (classifier.odds(context), classifier.coarse(context));
            let (best, own) = (odds.best(), odds.of(class) + habit);
            (best, doubt.overrules(question, coarse, own, odds.of(best)))
        };
        if best.max(least) == typed || !is_overruled {
            return typed;
        }
        slips.add(question);
        best.max(least)
    }
}
