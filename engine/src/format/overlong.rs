//! Lines that formatting leaves over the limit. Only their author can shorten them.

use serde::{Deserialize, Serialize};

use super::{Rules, Selection};
use crate::learn::Line;
use crate::source::{SourceFile, split_lines, width_from};

/// A line that is too long, even when formatted. Line and column count from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Overlong {
    pub line: usize,
    /// Of the first character beyond the limit, in characters.
    pub column: usize,
    pub source_line: String,
    pub width: usize,
    pub limit: usize,
}

/// The `selection` of lines of the `result` that are too long, as they are in `shown`. That is the
/// result itself or its input, where a line that formatting made too long is not yet so.
pub fn overlong_lines(
    rules: &Rules,
    result: &SourceFile,
    selection: &Selection,
    shown: &SourceFile,
) -> Vec<Overlong> {
    let Some(limit) = rules.margins.line.firm().map(u32::from) else {
        return Vec::new();
    };
    // A comment for a linter covers the line, and may well be about its length.
    let is_excused = |line: &Line| {
        let first = result
            .typed
            .partition_point(|it| it.last_line < line.number);
        let end = result.typed.partition_point(|it| it.line <= line.number);
        result.frozen[line.token]
            || selection.is_held(line.token)
            || result.syntax.is_covered(first..end)
    };
    let number_shown = |line: Line| {
        let within = line.number - result.typed[line.token].line;
        (shown.typed[line.token].line + within) as usize
    };
    let mut numbers: Vec<_> = (rules.margins.line.lines_over(result, limit).into_iter())
        .filter(|line| selection.has(line.number) && !is_excused(line))
        .filter(|line| rules.margins.line.forbids(line.kind))
        .map(number_shown)
        .collect();
    let is_old = |line| !selection.has(line);
    if numbers.is_empty() || !rules.margins.line.holds_in(result, is_old) {
        return Vec::new();
    }
    numbers.dedup();
    let last = numbers.last().copied().unwrap_or(0);
    ((1..=last).zip(split_lines(shown.syntax.text)))
        .filter(|(number, _)| numbers.binary_search(number).is_ok())
        .filter_map(|(number, (text, _))| {
            let limit = rules.margins.line.on(text, limit, shown.tab_width);
            measure(number, text, limit, shown.tab_width)
        })
        .collect()
}

/// Linters differ on wide characters, so none counts for more than one column here.
fn measure(line: usize, text: &str, limit: u32, tab_width: u32) -> Option<Overlong> {
    let (mut width, mut column) = (0, None);
    for (index, character) in text.trim_end().chars().enumerate() {
        let next = width_from(width, character.encode_utf8(&mut [0; 4]), tab_width);
        width = if character == '\t' {
            next
        } else {
            next.min(width + 1)
        };
        column = column.or((width > limit).then_some(index + 1));
    }
    Some(Overlong {
        line,
        column: column?,
        source_line: text.to_owned(),
        width: width as usize,
        limit: limit as usize,
    })
}
