//! What a team may say about its style, and how that bears on what was learned.

use serde::{Deserialize, Serialize};

use crate::learn::{Fill, Margins, Style};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preferences {
    pub strictness: Strictness,
    /// Replaces the limit that was learned.
    pub line_limit: Option<u16>,
    pub editor: EditorConfig,
}

/// How readily an author is overruled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Strictness {
    Lenient,
    #[default]
    Normal,
    Strict,
}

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

    /// The settings that the style's code plainly contradicts, in words.
    pub(crate) fn overruled_by(&self, style: &Style) -> Vec<String> {
        let fill = self
            .other_fill(style)
            .filter(|_| style.margins.fill_is_settled);
        let indent = self.other_indent(style).filter(|_| style.indent_is_settled);
        let limit = self
            .line_limit
            .filter(|&limit| style.margins.line.contradicts(limit));
        let fill = fill.map(|fill| {
            format!(
                "indenting with {}",
                if fill == Fill::Spaces {
                    "spaces"
                } else {
                    "tabs"
                }
            )
        });
        let indent = indent.map(|indent| format!("an indent of {indent}"));
        let limit = limit.map(|limit| format!("a line limit of {limit}"));
        [fill, indent, limit].into_iter().flatten().collect()
    }

    fn other_fill(&self, style: &Style) -> Option<Fill> {
        let tabs = self
            .tabs
            .filter(|&tabs| tabs == (style.margins.fill == Fill::Spaces))?;
        Some(if tabs { Fill::Tabs } else { Fill::Spaces })
    }

    /// With tabs, the size says only how wide they look.
    fn other_indent(&self, style: &Style) -> Option<u8> {
        let has_tabs = style.margins.fill != Fill::Spaces;
        self.indent
            .filter(|&indent| indent != style.indent && !has_tabs)
    }
}

/// A style with the team's preferences applied.
pub struct Rules<'a> {
    pub style: &'a Style,
    pub margins: Margins,
    /// The indent of blocks, if it is not left to the style.
    pub indent: Option<u8>,
    pub strictness: Strictness,
}

impl<'a> Rules<'a> {
    pub fn new(style: &'a Style, preferences: &Preferences) -> Self {
        let editor = &preferences.editor;
        let mut margins = style.margins.clone();
        let suggested = editor
            .line_limit
            .filter(|&limit| !margins.line.contradicts(limit));
        if let Some(limit) = preferences.line_limit.or(suggested) {
            margins.line = margins.line.set_to(limit);
        }
        if editor.tabs.is_some() && !margins.fill_is_settled {
            margins.fill = editor.other_fill(style).unwrap_or(margins.fill);
            margins.fill_is_settled = true;
        }
        let is_open = !style.indent_is_settled && margins.fill == Fill::Spaces;
        Self {
            style,
            margins,
            indent: editor.indent.filter(|_| is_open),
            strictness: preferences.strictness,
        }
    }
}
