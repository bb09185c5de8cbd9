//! A line limit that the team has already written down for another tool, and how that tool measures.

use std::sync::OnceLock;

use regex::Regex;
use serde::{Deserialize, Serialize};

use crate::source::{indent_of, width_from};

/// The line limit in the settings of a linter or a formatter.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LinterLimit {
    columns: u16,
    is_enforced: bool,
    tab_width: Option<u8>,
    exempt: Option<String>,
    /// Compiled when a long line first asks for it, which in most files none does.
    #[serde(skip)]
    matcher: OnceLock<Option<Regex>>,
}

impl LinterLimit {
    /// What a formatter aims for. It lets a line pass that it cannot break.
    pub fn aimed_at(columns: u16) -> Self {
        Self {
            columns,
            is_enforced: false,
            tab_width: None,
            exempt: None,
            matcher: OnceLock::new(),
        }
    }

    /// What a linter holds every line to, but for those in which it finds the pattern `exempt`.
    pub fn enforced(columns: u16, exempt: &str) -> Self {
        Self {
            is_enforced: true,
            exempt: Some(exempt.to_owned()),
            ..Self::aimed_at(columns)
        }
    }

    /// The same for a tool that has a tab stop every so many columns.
    pub fn with_tab_width(self, columns: u8) -> Self {
        Self {
            tab_width: Some(columns.max(1)),
            ..self
        }
    }

    pub fn columns(&self) -> u16 {
        self.columns
    }

    pub(crate) fn is_enforced(&self) -> bool {
        self.is_enforced
    }

    /// A pattern that cannot be read may exempt any line, so it is taken to.
    pub(crate) fn exempts(&self, line: &str) -> bool {
        self.exempt.as_ref().is_some_and(|pattern| {
            let matcher = self.matcher.get_or_init(|| Regex::new(pattern).ok());
            matcher.as_ref().is_none_or(|it| it.is_match(line))
        })
    }

    /// Where the limit falls on a line whose tabs are `tab_width` wide here.
    pub(crate) fn on(&self, line: &str, tab_width: u32) -> u32 {
        let indent = |tab_width| width_from(0, indent_of(line), tab_width);
        let theirs = self.tab_width.map_or(tab_width, u32::from);
        (u32::from(self.columns) + indent(tab_width)).saturating_sub(indent(theirs))
    }
}
