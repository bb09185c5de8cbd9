//! How a definition says where whitespace carries meaning.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::kind::Kind;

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
    pub always: Fits,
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

    pub fn fits(&self, kind: Kind) -> Fits {
        self.by_kind.get(&kind.0).copied().unwrap_or_default()
    }
}
