//! What `.editorconfig` says, and whether a style agrees.

use serde::{Deserialize, Serialize};

use super::margins::Fill;
use super::style::Style;

/// What editors are told about a file. It decides only what the code leaves open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct EditorConfig {
    pub tabs: Option<bool>,
    /// Columns by which a block is indented.
    pub indent: Option<u8>,
    pub line_limit: Option<u16>,
}

impl EditorConfig {
    /// Whether it says how to indent, and the style indents so.
    pub(crate) fn suits(&self, style: &Style) -> bool {
        (self.tabs.is_some() || self.indent.is_some())
            && self.other_fill(style).is_none()
            && self.other_indent(style).is_none()
    }

    pub(crate) fn other_fill(&self, style: &Style) -> Option<Fill> {
        let tabs = self
            .tabs
            .filter(|&tabs| tabs == (style.margins.fill == Fill::Spaces))?;
        Some(if tabs { Fill::Tabs } else { Fill::Spaces })
    }

    /// With tabs, the size says only how wide they look. A style has no indent if none of its
    /// blocks is indented.
    pub(crate) fn other_indent(&self, style: &Style) -> Option<u8> {
        let has_tabs = style.margins.fill != Fill::Spaces || self.tabs == Some(true);
        self.indent
            .filter(|&indent| style.indent > 0 && indent != style.indent && !has_tabs)
    }
}
