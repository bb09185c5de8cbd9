//! The conventions that a team can turn on.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Convention {
    Imports,
    Modifiers,
    Quotes,
    TrailingCommas,
}

impl Convention {
    pub const ALL: &[Self] = &[
        Self::Imports,
        Self::Modifiers,
        Self::Quotes,
        Self::TrailingCommas,
    ];

    /// What it decides, to follow "disagree on".
    pub(crate) fn subject(self) -> &'static str {
        match self {
            Self::Imports => "the order of imports",
            Self::Modifiers => "the order of modifiers",
            Self::Quotes => "quotes",
            Self::TrailingCommas => "the comma after a last item",
        }
    }

    /// As the settings have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Imports => "imports",
            Self::Modifiers => "modifiers",
            Self::Quotes => "quotes",
            Self::TrailingCommas => "trailing-commas",
        }
    }
}
