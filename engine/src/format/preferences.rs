//! What a team may say about its style, and how that bears on what was learned.

use serde::{Deserialize, Serialize};

use crate::learn::{Authority, EditorConfig, Fill, LinterLimit, Margins, Style};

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

impl Preferences {
    /// The editor's settings that differ from the style, in words: those that its code plainly
    /// contradicts, and those that decide.
    pub(crate) fn editor_verdicts(&self, style: &Style) -> (Vec<String>, Vec<String>) {
        let (editor, margins) = (&self.editor, &style.margins);
        let fill = editor.other_fill(style).map(|fill| {
            let filler = if fill == Fill::Spaces {
                "spaces"
            } else {
                "tabs"
            };
            (format!("indenting with {filler}"), margins.fill_is_settled)
        });
        let indent = (editor.other_indent(style))
            .map(|indent| (format!("an indent of {indent}"), style.indent_is_settled));
        let limit = (editor.line_limit)
            .filter(|&limit| self.line_limit.is_none() && limit != margins.line.limit)
            .map(|limit| {
                (
                    format!("a line limit of {limit}"),
                    margins.line.contradicts(limit),
                )
            });
        let (mut overruled, mut adopted) = (Vec::new(), Vec::new());
        for (words, is_overruled) in [fill, indent, limit].into_iter().flatten() {
            if is_overruled {
                &mut overruled
            } else {
                &mut adopted
            }
            .push(words);
        }
        (overruled, adopted)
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
    pub fn new(style: &'a Style, preferences: &Preferences, linter: Option<&LinterLimit>) -> Self {
        let editor = &preferences.editor;
        let mut margins = style.margins.clone();
        let suggested = editor
            .line_limit
            .filter(|&limit| !margins.line.contradicts(limit));
        if let Some(limit) = preferences.line_limit {
            margins.line.set_to(limit, Authority::Settings);
        } else if !linter.is_some_and(|linter| margins.line.take_from(linter))
            && let Some(limit) = suggested
        {
            margins.line.set_to(limit, Authority::Editor);
        }
        if editor.tabs.is_some() && !margins.fill_is_settled {
            margins.fill = editor.other_fill(style).unwrap_or(margins.fill);
            margins.fill_is_settled = true;
        }
        let is_open = style.indent > 0 && !style.indent_is_settled && margins.fill == Fill::Spaces;
        Self {
            style,
            margins,
            indent: editor.indent.filter(|_| is_open),
            strictness: preferences.strictness,
        }
    }
}
