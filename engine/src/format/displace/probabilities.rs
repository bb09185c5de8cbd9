//! Asks the model where a line would start, given where the lines before it have been put.

use std::cell::OnceCell;

use crate::context::{Layout, Widths};
use crate::format::Rules;
use crate::learn::Columns;
use crate::source::{Gap, SourceFile};

/// Most changes raise no question, so the file is laid out only as far as one is asked.
pub struct Oracle<'a> {
    rules: &'a Rules<'a>,
    file: &'a SourceFile<'a>,
    widths: &'a OnceCell<Widths>,
    layout: Option<Layout<'a>>,
}

impl<'a> Oracle<'a> {
    pub fn new(rules: &'a Rules, file: &'a SourceFile, widths: &'a OnceCell<Widths>) -> Self {
        Self {
            rules,
            file,
            widths,
            layout: None,
        }
    }

    /// Lines must be asked about in order. `columns` has one for each token that starts a line.
    pub fn ask(&mut self, line: usize, columns: &[u32]) -> Columns {
        let (file, widths) = (self.file, self.widths);
        let layout = (self.layout)
            .get_or_insert_with(|| Layout::new(file, widths.get_or_init(|| typed_widths(file))));
        let tokens = layout.gap()..line;
        for (typed, &column) in file.typed[tokens.clone()].iter().zip(&columns[tokens]) {
            layout.push(match typed.gap {
                Gap::Break { blank_lines, .. } => Gap::Break {
                    blank_lines,
                    column,
                },
                spaces => spaces,
            });
        }
        let positions = &self.rules.style.positions;
        let context = layout.line_context().against(self.rules.margins.line.limit);
        positions.columns(&positions.view(&context), layout)
    }
}

fn typed_widths(file: &SourceFile) -> Widths {
    let spaces = file.typed.iter().map(|typed| match typed.gap {
        Gap::Spaces(spaces) => spaces,
        Gap::Break { .. } => 1,
    });
    Widths::new(&file.syntax, &file.typed, spaces.collect())
}
