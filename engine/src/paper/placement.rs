//! Where the tokens so far have landed: as typed while training, and as chosen while formatting.

use crate::source::{Gap, SourceFile};

#[derive(Clone, Copy)]
pub struct Placed {
    pub column: u32,
    /// Comments do not count, since the paper's parser never sees them.
    pub is_first_on_line: bool,
    /// False until the next code token has been placed.
    pub is_last_on_line: bool,
}

pub struct Placement<'a> {
    pub file: &'a SourceFile<'a>,
    pub placed: Vec<Placed>,
    /// The last code token.
    pub previous: Option<usize>,
    /// The column of the first code token on that one's line.
    pub line_indent: u32,
    end: u32,
    is_line_empty: bool,
}

impl<'a> Placement<'a> {
    pub fn new(file: &'a SourceFile<'a>) -> Self {
        Self {
            file,
            placed: Vec::with_capacity(file.typed.len()),
            previous: None,
            line_indent: 0,
            end: 0,
            is_line_empty: true,
        }
    }

    /// Shows `visit` the typed layout as it stands before each code token.
    pub fn replay(file: &'a SourceFile<'a>, mut visit: impl FnMut(&Self)) {
        let mut placement = Self::new(file);
        for (token, typed) in file.syntax.tokens.iter().zip(&file.typed) {
            if !token.is_comment() {
                visit(&placement);
            }
            placement.push(typed.gap);
        }
    }

    /// The token to be placed next.
    pub fn token(&self) -> usize {
        self.placed.len()
    }

    pub fn push(&mut self, gap: Gap) {
        let token = self.token();
        let typed = self.file.typed[token];
        let column = match gap {
            Gap::Spaces(spaces) => self.end.saturating_add(spaces),
            Gap::Break { column, .. } => column,
        };
        self.is_line_empty |= gap.is_break();
        self.placed.push(Placed {
            column,
            is_first_on_line: self.is_line_empty,
            is_last_on_line: false,
        });
        self.end = match typed.is_multiline() {
            true => typed.end,
            false => column.saturating_add(typed.width),
        };
        if self.file.syntax.tokens[token].is_comment() {
            return;
        }
        if let Some(previous) = self.previous.replace(token) {
            self.placed[previous].is_last_on_line = self.is_line_empty;
        }
        if std::mem::take(&mut self.is_line_empty) {
            self.line_indent = column;
        }
    }
}
