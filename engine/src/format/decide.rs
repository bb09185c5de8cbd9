//! Chooses every gap: first the spaces, then statement by statement the lines, and last the columns
//! that line up.

use rustc_hash::FxHashMap;

use super::carry::block_step;
use super::cost::Lambda;
use super::facts::GapFacts;
use super::intent::continues_comment;
use super::levels::ties;
use super::padding::line_up;
use super::pass::Pass;
use super::record::Records;
use super::search::lay_out_statement;
use super::selection::Selection;
use super::spacing::choose_spaces;
use super::{Mode, Rules, line_indents};
use crate::context::{Layout, Widths};
use crate::source::{Gap, SourceFile};

/// How often a pass asks whether it has seen enough. Asking takes a look at every gap.
const STRETCHES: usize = 8;

/// Old blocks that show a file to have an indent of its own.
const OLD_BLOCKS: u32 = 3;

/// The layout that was chosen.
pub struct Plan {
    pub gaps: Vec<Gap>,
    /// Whether nothing of the typed layout is worth keeping for its own sake.
    pub is_strict: bool,
    /// For each token, whether it was typed as a further line of a comment after code.
    pub continues_comment: Vec<bool>,
    pub records: Records,
}

/// Conforming takes two passes: one that finds the plain slips, and one that is as strict as their
/// number calls for. So code without a plain slip is never touched, whichever lines are selected.
/// The first ends early if further slips could make the second no stricter. Records start from `blank`.
pub fn plan(
    rules: &Rules,
    file: &SourceFile,
    selection: &Selection,
    mode: Mode,
    blank: &Records,
) -> Plan {
    let freedom = |gap| selection.freedom(file, gap);
    let freedoms = Vec::from_iter((0..file.typed.len()).map(freedom));
    let typed_indents = line_indents(file);
    let (facts, (continues_comment, ties)) = rayon::join(
        || GapFacts::all(rules.style, file, &freedoms),
        || match mode {
            Mode::FromScratch => (vec![false; file.typed.len()], FxHashMap::default()),
            _ => (
                continues_comment(file),
                ties(rules.style, file, &freedoms, &typed_indents),
            ),
        },
    );
    let tidy = Lambda::tidy(rules.style, mode, rules.strictness);
    let is_old = |gap: usize| !selection.has(file.typed[gap].line);
    let old_step = block_step(file, &typed_indents, is_old)
        .filter(|it| it.1 >= OLD_BLOCKS && it.0 != u32::from(rules.style.indent));
    let mut pass = Pass {
        rules,
        file,
        freedoms: &freedoms,
        facts: &facts,
        ties: &ties,
        typed_indents,
        old_step: old_step.map(|it| it.0),
        typed_step: None,
        keeps_limit: rules
            .margins
            .line
            .holds_in(file, |line| !selection.has(line)),
        continues_comment: &continues_comment,
        mode,
        lambda: tidy,
    };
    // Gaps that are yet to be chosen count as typed.
    let lambda_after = |gaps: &[Gap], slips: u32| {
        let starts_line = |&gap: &usize| {
            let is_break = gaps.get(gap).unwrap_or(&file.typed[gap].gap).is_break();
            is_break && freedoms[gap].may_move && !file.syntax.tokens[gap].is_comment()
        };
        let lines = (0..file.typed.len()).filter(starts_line).count();
        tidy.after(slips, lines, rules.style.untidiness)
    };
    let is_enough = |gaps: &[Gap], slips| {
        slips > 1 && lambda_after(gaps, slips).is_some_and(|lambda| lambda.is_pasted)
    };
    let (mut gaps, mut stricter) = (Vec::new(), Some(Lambda::ZERO));
    let mut records = blank.clone();
    // Code in the style that the examples have left is not sloppy, so their edits must not count as
    // slips. They get a round to themselves.
    let mut is_taught = false;
    if mode != Mode::FromScratch && rules.style.lessons().is_some() {
        pass.lambda = tidy.for_examples();
        let slips;
        (gaps, slips) = run(&pass, &mut records, |_, _| false);
        is_taught = slips > 0 && gaps.iter().ne(file.typed.iter().map(|typed| &typed.gap));
    }
    if is_taught {
        stricter = None;
    } else if mode != Mode::FromScratch {
        (pass.lambda, records) = (tidy, blank.clone());
        let slips;
        (gaps, slips) = run(&pass, &mut records, is_enough);
        stricter = lambda_after(&gaps, slips);
    }
    if let Some(lambda) = stricter {
        pass.lambda = lambda;
        if lambda.is_pasted {
            let step = block_step(file, &pass.typed_indents, |gap| !is_old(gap));
            pass.typed_step = step.map(|it| it.0);
        }
        records = blank.clone();
        gaps = run(&pass, &mut records, |_, _| false).0;
    }
    records.keep_those_of(&gaps);
    Plan {
        gaps,
        is_strict: pass.lambda.is_pasted,
        continues_comment,
        records,
    }
}

/// Gives the gaps, and how many edits went against rules. Stops short once `is_enough` says so
/// of those so far.
fn run(
    pass: &Pass,
    records: &mut Records,
    is_enough: impl Fn(&[Gap], u32) -> bool,
) -> (Vec<Gap>, u32) {
    let file = pass.file;
    let (spaces, mut slips) = choose_spaces(pass, records);
    if is_enough(&[], slips) {
        return (Vec::new(), slips);
    }
    let widths = Widths::new(&file.syntax, &file.typed, spaces);
    let mut layout = Layout::new(file, &widths);
    let stretch = file.typed.len().div_ceil(STRETCHES);
    let (mut gaps, mut next_look) = (Vec::with_capacity(file.typed.len()), stretch);
    while gaps.len() < file.typed.len() {
        if gaps.len() >= next_look {
            if is_enough(&gaps, slips) {
                return (gaps, slips);
            }
            next_look += stretch;
        }
        slips += lay_out_statement(pass, &mut layout, &mut gaps, records);
    }
    line_up(pass, &mut gaps, records);
    (gaps, slips)
}
