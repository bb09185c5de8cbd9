//! Where whitespace carries meaning. These gaps are settled before any model is asked, so that
//! the guard has nothing to refuse.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Kind, Syntax, count_breaks};

/// How much of a gap must stay as typed. Each includes the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Keep {
    Nothing,
    /// Tokens that touch go on doing so. Others may come to touch.
    Touch,
    /// Whether the line breaks here. Spaces, indent and blank lines may change.
    Line,
    /// That, and the spaces if it does not.
    Spaces,
    /// Every byte.
    All,
}

/// Gaps of which something must stay. Each list holds names of tokens and nodes, with spaces
/// between them. An empty list fits every gap.
#[derive(Clone, Copy, Serialize)]
pub struct Constraint {
    pub(crate) keep: Keep,
    /// One of these ends at the gap.
    pub(crate) after: &'static str,
    /// One of these starts at it.
    pub(crate) before: &'static str,
    /// One of these is the lowest node that spans it.
    pub(crate) within: &'static str,
    /// Whether it holds for the next gap too, and so on both sides of a token.
    pub(crate) and_next: bool,
    /// Whether it holds for all gaps of the lowest node that spans it.
    pub(crate) throughout: bool,
    /// Whether a line break there may end the statement, though the grammar reads on.
    pub(crate) may_end: bool,
}

pub const FREE: Constraint = Constraint::keeping(Keep::Nothing);
pub const TOUCH: Constraint = Constraint::keeping(Keep::Touch);
pub const LINE: Constraint = Constraint::keeping(Keep::Line);
pub const END: Constraint = Constraint {
    may_end: true,
    ..LINE
};
pub const SPACES: Constraint = Constraint::keeping(Keep::Spaces);
pub const ALL: Constraint = Constraint::keeping(Keep::All);

impl Constraint {
    /// A language may have one for each bit of `Fits`.
    pub(crate) const MAX: usize = u64::BITS as usize;

    pub(crate) const fn keeping(keep: Keep) -> Self {
        Self {
            keep,
            after: "",
            before: "",
            within: "",
            and_next: false,
            throughout: false,
            may_end: false,
        }
    }

    pub const fn after(self, after: &'static str) -> Self {
        Self { after, ..self }
    }

    pub const fn before(self, before: &'static str) -> Self {
        Self { before, ..self }
    }

    pub const fn within(self, within: &'static str) -> Self {
        Self { within, ..self }
    }

    pub const fn and_next(self) -> Self {
        Self {
            and_next: true,
            ..self
        }
    }

    pub const fn throughout(self) -> Self {
        Self {
            throughout: true,
            ..self
        }
    }

    pub(crate) fn lists(&self) -> [&'static str; 3] {
        [self.after, self.before, self.within]
    }
}

/// For `after`, `before` and `within`, a bit for each constraint that is met there.
type Fits = [u64; 3];

/// A language's constraints, by the kinds that they name.
#[derive(Clone, Default)]
pub struct Matcher {
    by_kind: FxHashMap<u16, Fits>,
    always: Fits,
}

impl Matcher {
    pub fn new(constraints: &[Constraint], kinds: &BTreeMap<(&str, bool), Kind>) -> Self {
        let mut matcher = Self::default();
        for (bit, constraint) in constraints.iter().enumerate().take(Constraint::MAX) {
            for (side, names) in constraint.lists().into_iter().enumerate() {
                matcher.always[side] |= u64::from(names.is_empty()) << bit;
                let keys =
                    (names.split_whitespace()).flat_map(|name| [(name, true), (name, false)]);
                for kind in keys.filter_map(|key| kinds.get(&key)) {
                    matcher.by_kind.entry(kind.0).or_default()[side] |= 1 << bit;
                }
            }
        }
        matcher
    }

    fn fits(&self, kind: Kind) -> Fits {
        self.by_kind.get(&kind.0).copied().unwrap_or_default()
    }

    /// For each gap, a bit for each constraint that fits it.
    fn fitting(&self, syntax: &Syntax) -> impl Iterator<Item = u64> {
        let mut gaps = vec![self.always; syntax.tokens.len() + 1];
        let comments = (syntax.tokens.iter().zip(0..))
            .filter(|(token, _)| token.is_comment())
            .map(|(token, index)| (token.kind, index, index));
        let nodes = (syntax.nodes[1..].iter()).map(|node| (node.kind, node.first, node.last));
        for (kind, first, last) in nodes.chain(comments) {
            let [after, before, _] = self.fits(kind);
            gaps[last as usize + 1][0] |= after;
            gaps[first as usize][1] |= before;
        }
        gaps.pop();
        (gaps.into_iter().enumerate()).map(|(gap, [after, before, within])| {
            after & before & (within | self.fits(syntax.junction(gap).node.kind)[2])
        })
    }
}

impl Syntax<'_> {
    /// Fills in `keeps`, once the tree is linked. Gives the gaps at which the grammar may have missed
    /// the end of a statement.
    pub(super) fn constrain(&mut self) -> Vec<usize> {
        let mut ends = Vec::new();
        let (definition, count) = (&self.grammar.definition, self.tokens.len());
        self.keeps = vec![Keep::Nothing; count];
        self.pinned = vec![false; count];
        if !definition.constraints.is_empty() {
            let fitting: Vec<_> = self.grammar.matcher.fitting(self).collect();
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
