//! Where whitespace carries meaning. These gaps are settled before any model is asked, so that
//! the guard has nothing to refuse.

use super::{Syntax, has_break, macros, suppressions};
use crate::language::Keep;

/// Fills in `keeps`, once the tree is linked. Gives the gaps at which the grammar may have missed
/// the end of a statement.
pub(super) fn constrain(syntax: &mut Syntax) -> Vec<usize> {
    let mut ends = Vec::new();
    let (definition, count) = (&syntax.grammar.definition, syntax.tokens.len());
    syntax.keeps = vec![Keep::Nothing; count];
    syntax.pinned = vec![false; count];
    if !definition.constraints.is_empty() {
        let fitting: Vec<_> = fitting_constraints(syntax).collect();
        for (gap, bits) in fitting.into_iter().enumerate() {
            if let Some(first) = definition.constraints.get(bits.trailing_zeros() as usize) {
                let node = syntax.junction(gap).node;
                let gaps = match first.throughout {
                    true => node.first as usize + 1..node.last as usize + 1,
                    false => gap..gap + 1 + usize::from(first.and_next),
                };
                syntax.keep(gaps, first.keep);
                ends.extend((first.may_end && breaks_before_code(syntax, gap)).then_some(gap));
            }
        }
    }
    for index in 0..count {
        let text = syntax.token_text(index);
        if syntax.tokens[index].is_comment() && !syntax.is_masked(index) {
            constrain_comment(syntax, index, text);
        }
        // What follows a backslash decides whether it joins two lines.
        if text.ends_with('\\') {
            syntax.keep(index..index + 2, Keep::All);
        }
    }
    macros::keep_quoted_arguments(syntax);
    syntax.keep_masked();
    suppressions::pin_covered_lines(syntax);
    ends
}

/// For each gap, a bit for each constraint that fits it.
fn fitting_constraints(syntax: &Syntax) -> impl Iterator<Item = u64> {
    let matcher = &syntax.grammar.matcher;
    let mut gaps = vec![matcher.always; syntax.tokens.len() + 1];
    let comments = (syntax.tokens.iter().zip(0..))
        .filter(|(token, _)| token.is_comment())
        .map(|(token, index)| (token.kind, index, index));
    let nodes = (syntax.nodes[1..].iter()).map(|node| (node.kind, node.first, node.last));
    for (kind, first, last) in nodes.chain(comments) {
        let [after, before, _] = matcher.fits(kind);
        gaps[last as usize + 1][0] |= after;
        gaps[first as usize][1] |= before;
    }
    gaps.pop();
    (gaps.into_iter().enumerate()).map(|(gap, [after, before, within])| {
        after & before & (within | matcher.fits(syntax.junction(gap).node.kind)[2])
    })
}

/// Whether a line ends between a gap's start and the next code token.
fn breaks_before_code(syntax: &Syntax, gap: usize) -> bool {
    let start = syntax.tokens[gap].start as usize - syntax.gap_text(gap).len();
    let end = syntax.tokens[syntax.junction(gap).right.first as usize].start as usize;
    syntax.text.get(start..end).is_some_and(has_break)
}

fn constrain_comment(syntax: &mut Syntax, index: usize, text: &str) {
    let definition = &syntax.grammar.definition;
    let is_shebang = index == 0 && text.starts_with("#!");
    if is_shebang || (definition.pragmas.iter()).any(|pragma| text.contains(pragma)) {
        syntax.keep(index..index + 2, Keep::All);
    }
    // A comment that stays where it is keeps its inner lines too.
    if definition.is_doc(text) && has_break(text) {
        syntax.keep(index..index + 1, Keep::All);
    }
    // Comments that lead up to a directive may be placed as it is, and not as the code.
    if definition.is_directive(text) {
        let leads = |&before: &usize| {
            syntax.tokens[before].is_comment()
                && syntax.keeps[before] != Keep::All
                && has_break(syntax.gap_text(before))
        };
        let first = (0..index).rev().take_while(leads).last();
        syntax.keep(first.unwrap_or(index)..index + 1, Keep::All);
    }
}
