//! A change that a convention makes, and the code in which it may.

use std::ops::{Range, RangeInclusive};

use super::name::Convention;
use super::poll::Evidence;
use crate::source::SourceFile;

pub struct Mend {
    pub convention: Convention,
    /// The bytes that `text` replaces.
    pub bytes: Range<usize>,
    pub text: String,
    /// The tokens that it is about.
    pub tokens: RangeInclusive<usize>,
    /// The one of them that a finding points at, and whether after it and not before.
    pub pointed_at: usize,
    pub is_after: bool,
    pub expected: String,
    pub found: String,
    pub evidence: Evidence,
}

/// The part of a file that its author has touched.
pub struct Scope<'a> {
    pub has_line: &'a (dyn Fn(u32) -> bool + Sync),
    /// Whether no other line may change, not even by having an import put before it.
    pub is_exact: bool,
}

impl Scope<'_> {
    /// Whether these tokens are on lines that were touched, and no comment tells a tool to leave them.
    pub(super) fn allows(&self, file: &SourceFile, tokens: RangeInclusive<usize>) -> bool {
        let (first, last) = (
            file.typed[*tokens.start()].line,
            file.typed[*tokens.end()].last_line,
        );
        let start = file.typed.partition_point(|it| it.last_line < first);
        let end = file.typed.partition_point(|it| it.line <= last);
        (first..=last).all(self.has_line) && !file.syntax.is_covered(start..end)
    }
}

/// The text with some `mends`, which are in its order and do not overlap.
pub fn apply<'a>(text: &str, mends: impl Iterator<Item = &'a Mend>) -> String {
    let (mut out, mut copied) = (String::with_capacity(text.len()), 0);
    for mend in mends {
        out.extend([&text[copied..mend.bytes.start], &mend.text]);
        copied = mend.bytes.end;
    }
    out + &text[copied..]
}
