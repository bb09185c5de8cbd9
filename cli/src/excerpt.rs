//! Shows a few lines of a repository's code.

use anstyle::Style;
use style_daemon::Excerpt;
use style_engine::Example;
use unicode_width::UnicodeWidthStr;

use crate::terminal::{escape, is_unsafe};

/// Characters that are shown of a line, which may be enormous.
const MOST_CHARS: usize = 200;

const TAB: &str = "    ";

/// `FILE:LINE`, ready for a terminal.
pub fn place(example: &Example) -> String {
    format!("{}:{}", escape(&example.path), example.line)
}

/// The lines without the indentation that they all have, and without anything that a terminal would obey.
pub fn lines(excerpt: &Excerpt) -> Vec<String> {
    let lines: Vec<_> = excerpt.lines.iter().map(|line| visible(line)).collect();
    let indents = (lines.iter().filter(|line| !line.trim().is_empty()))
        .map(|line| line.len() - line.trim_start_matches(' ').len());
    let common = indents.min().unwrap_or(0);
    let shown = |line: &String| shortened(line.get(common..).unwrap_or_default().trim_end());
    lines.iter().map(shown).collect()
}

/// The lines beside their numbers, for a terminal.
pub fn numbered(excerpt: &Excerpt) -> Vec<String> {
    let lines = (excerpt.first_line..).zip(lines(excerpt));
    lines
        .map(|(number, line)| beside(&number.to_string(), &line))
        .collect()
}

/// The first line with a caret under a column, which counts characters from 1.
pub fn pointed(excerpt: &Excerpt, column: usize) -> [String; 2] {
    let line = excerpt.lines.first().map_or("", String::as_str);
    let skipped = column.saturating_sub(MOST_CHARS / 2);
    let cut = if skipped > 0 { "..." } else { "" };
    let part = |count| {
        cut.to_owned() + &visible(&String::from_iter(line.chars().take(count).skip(skipped)))
    };
    let caret = " ".repeat(part(column.saturating_sub(1)).width()) + "^";
    [
        beside(
            &excerpt.first_line.to_string(),
            &shortened(&part(usize::MAX)),
        ),
        beside("", &caret),
    ]
}

fn beside(number: &str, line: &str) -> String {
    let dim = Style::new().dimmed();
    let space = if line.is_empty() { "" } else { " " };
    format!("{dim}{number:>8} |{dim:#}{space}{line}")
}

fn visible(line: &str) -> String {
    line.replace('\t', TAB).replace(is_unsafe, "\u{fffd}")
}

fn shortened(line: &str) -> String {
    match line.char_indices().nth(MOST_CHARS) {
        Some((end, _)) => format!("{}...", &line[..end]),
        None => line.to_owned(),
    }
}
