//! Where whitespace carries meaning. These gaps are settled before any model is asked, so that
//! the guard has nothing to refuse.

use super::{Syntax, count_breaks};
use crate::language::Keep;

impl Syntax<'_> {
    /// Fills in `keeps`, once the tree is linked. Gives the gaps at which the grammar may have missed
    /// the end of a statement.
    pub(super) fn constrain(&mut self) -> Vec<usize> {
        let mut ends = Vec::new();
        let (definition, count) = (&self.grammar.definition, self.tokens.len());
        self.keeps = vec![Keep::Nothing; count];
        self.pinned = vec![false; count];
        if !definition.constraints.is_empty() {
            let fitting: Vec<_> = self.fitting_constraints().collect();
            for (gap, bits) in fitting.into_iter().enumerate() {
                if let Some(first) = definition.constraints.get(bits.trailing_zeros() as usize) {
                    let node = self.junction(gap).node;
                    let gaps = match first.throughout {
                        true => node.first as usize + 1..node.last as usize + 1,
                        false => gap..gap + 1 + usize::from(first.and_next),
                    };
                    self.keep(gaps, first.keep);
                    ends.extend((first.may_end && self.breaks_before_code(gap)).then_some(gap));
                }
            }
        }
        for index in 0..count {
            let text = self.token_text(index);
            if self.tokens[index].is_comment() && !self.is_masked(index) {
                self.constrain_comment(index, text);
            }
            // What follows a backslash decides whether it joins two lines.
            if text.ends_with('\\') {
                self.keep(index..index + 2, Keep::All);
            }
        }
        self.keep_quoted_arguments();
        self.keep_masked();
        self.pin_covered_lines();
        ends
    }

    /// For each gap, a bit for each constraint that fits it.
    fn fitting_constraints(&self) -> impl Iterator<Item = u64> {
        let matcher = &self.grammar.matcher;
        let mut gaps = vec![matcher.always; self.tokens.len() + 1];
        let comments = (self.tokens.iter().zip(0..))
            .filter(|(token, _)| token.is_comment())
            .map(|(token, index)| (token.kind, index, index));
        let nodes = (self.nodes[1..].iter()).map(|node| (node.kind, node.first, node.last));
        for (kind, first, last) in nodes.chain(comments) {
            let [after, before, _] = matcher.fits(kind);
            gaps[last as usize + 1][0] |= after;
            gaps[first as usize][1] |= before;
        }
        gaps.pop();
        (gaps.into_iter().enumerate()).map(|(gap, [after, before, within])| {
            after & before & (within | matcher.fits(self.junction(gap).node.kind)[2])
        })
    }

    /// Whether a line ends between a gap's start and the next code token.
    fn breaks_before_code(&self, gap: usize) -> bool {
        let start = self.tokens[gap].start as usize - self.gap_text(gap).len();
        let end = self.tokens[self.junction(gap).right.first as usize].start as usize;
        self.text
            .get(start..end)
            .is_some_and(|between| count_breaks(between) > 0)
    }

    fn constrain_comment(&mut self, index: usize, text: &str) {
        let definition = &self.grammar.definition;
        let is_shebang = index == 0 && text.starts_with("#!");
        if is_shebang || (definition.pragmas.iter()).any(|pragma| text.contains(pragma)) {
            self.keep(index..index + 2, Keep::All);
        }
        // A comment that stays where it is keeps its inner lines too.
        if definition.is_doc(text) && count_breaks(text) > 0 {
            self.keep(index..index + 1, Keep::All);
        }
        // Comments that lead up to a directive may be placed as it is, and not as the code.
        if definition.is_directive(text) {
            let leads = |&before: &usize| {
                self.tokens[before].is_comment()
                    && self.keeps[before] != Keep::All
                    && count_breaks(self.gap_text(before)) > 0
            };
            let first = (0..index).rev().take_while(leads).last();
            self.keep(first.unwrap_or(index)..index + 1, Keep::All);
        }
    }

    pub(super) fn keep(&mut self, gaps: std::ops::Range<usize>, keep: Keep) {
        let end = gaps.end.min(self.keeps.len());
        for kept in &mut self.keeps[gaps.start.min(end)..end] {
            *kept = keep.max(*kept);
        }
    }

    /// Keeps the lines as they are across some gaps, blank lines too.
    pub(super) fn pin(&mut self, gaps: std::ops::Range<usize>) {
        let end = gaps.end.min(self.pinned.len());
        self.pinned[gaps.start.min(end)..end].fill(true);
        self.keep(gaps, Keep::Line);
    }

    /// Whether this gap is empty, and must stay so. It is an exemplar all the same.
    pub fn keeps_touching(&self, gap: usize) -> bool {
        self.keeps[gap] == Keep::Touch && self.gap_text(gap).is_empty()
    }

    /// Whether a line that breaks at this gap must do so, and one that does not must not.
    pub fn keeps_line(&self, gap: usize) -> bool {
        self.keeps[gap] >= Keep::Line
    }
}
