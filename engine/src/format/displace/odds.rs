//! Asks the model where a line would start, given where the lines before it have been put.

use std::cell::OnceCell;

use crate::context::{Layout, Widths};
use crate::format::Rules;
use crate::source::{Gap, SourceFile};

/// The probability of each column for one line.
pub struct Odds(Vec<(u32, f32)>);

impl Odds {
    pub fn of(&self, column: u32) -> f32 {
        let found = self.0.iter().find(|(other, _)| *other == column);
        found.map_or(0.0, |(_, odds)| *odds)
    }

    pub fn likeliest(&self) -> Option<u32> {
        let best = self.0.iter().max_by(|one, other| one.1.total_cmp(&other.1));
        best.map(|(column, _)| *column)
    }
}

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
    pub fn ask(&mut self, line: usize, columns: &[u32]) -> Odds {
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
        let context = layout.context().against(self.rules.margins.line.limit);
        Odds(positions.columns(&positions.view(&context), layout).odds)
    }
}

fn typed_widths(file: &SourceFile) -> Widths {
    let spaces = file.typed.iter().map(|typed| match typed.gap {
        Gap::Spaces(spaces) => spaces,
        Gap::Break { .. } => 1,
    });
    Widths::new(&file.syntax, &file.typed, spaces.collect())
}
