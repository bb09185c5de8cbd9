//! The classes of choice. Teams hold to some as rules and leave others to taste, so each has its own
//! price for an edit.

use serde::{Deserialize, Serialize};

use crate::context::{Context, Feature as F};

/// A class of choice, which goes by what was typed as well as where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Question {
    Spacing,
    /// The column of a line in a block or beside one, and any column that is out of step.
    Indent,
    /// Whether a line ends beside a block or before a bracket that opened with one, and any more than two blank lines.
    Lines,
    /// Two blank lines.
    BlankLines,
    /// Two statements on one line.
    SameLine,
    /// The spaces beside a comment.
    Remark,
    /// The column of a line within a statement, or in a block that opens on such a line.
    Continuation,
    /// A block on one line.
    OneLiner,
    /// A break within a statement.
    Wrapped,
    /// No break there.
    Unwrapped,
    /// One blank line.
    Parted,
    /// None.
    Unparted,
}

impl Question {
    pub const ALL: [Self; 12] = [
        Self::Spacing,
        Self::Indent,
        Self::Lines,
        Self::BlankLines,
        Self::SameLine,
        Self::Remark,
        Self::Continuation,
        Self::OneLiner,
        Self::Wrapped,
        Self::Unwrapped,
        Self::Parted,
        Self::Unparted,
    ];

    /// Whether a choice against a plain habit is a slip, however many the corpus has.
    pub fn is_rule(self) -> bool {
        matches!(self, Self::Spacing | Self::Indent | Self::Lines)
    }

    pub fn of_spaces(context: &Context) -> Self {
        match context.touches_comment() {
            true => Self::Remark,
            false => Self::Spacing,
        }
    }

    pub fn of_break(context: &Context, breaks: bool) -> Self {
        let is_at_bracket = context.is_fixed(F::LeftChild) || context.is_fixed(F::RightChild);
        match breaks {
            false if context.closes_tall_pair() => Self::Lines,
            false if context[F::InBlock] == 1 && is_at_bracket => Self::OneLiner,
            false if context[F::InBlock] == 1 => Self::SameLine,
            true if context[F::InBlock] == 1 && is_at_bracket => Self::Wrapped,
            _ if context.is_at_block() => Self::Lines,
            true => Self::Wrapped,
            false => Self::Unwrapped,
        }
    }

    pub fn of_blank_lines(count: u32) -> Self {
        match count {
            0 => Self::Unparted,
            1 => Self::Parted,
            2 => Self::BlankLines,
            _ => Self::Lines,
        }
    }

    pub fn of_column(context: &Context, is_regular: bool) -> Self {
        let is_wrapped_block = context[F::InBlock] == 1 && context[F::NodeContinuation] != 0;
        match is_regular && (is_wrapped_block || !context.is_at_block()) {
            true => Self::Continuation,
            false => Self::Indent,
        }
    }
}
