//! The guide as CommonMark.

use super::chapters::{Chapter, FOOTER, Shown};
use crate::excerpt;
use crate::page::spans;

pub(super) fn render(chapters: &[Chapter]) -> String {
    let mut blocks = Vec::new();
    for chapter in chapters {
        blocks.push(format!("# {}", prose(&chapter.title)));
        blocks.extend(chapter.introduction.iter().map(|line| prose(line)));
        for section in &chapter.sections {
            blocks.push(format!("## {}", section.heading));
            for rule in &section.rules {
                let text = prose(&rule.text());
                blocks.push(format!("- {text} **{}** ({})", rule.share(), rule.count()));
                blocks.extend(rule.example.map(example));
                if let Some((text, shown)) = &rule.rival {
                    blocks.push(format!("  {}:", prose(text)));
                    blocks.extend(shown.map(example));
                }
            }
        }
    }
    blocks.push(format!("---\n\n{FOOTER}\n"));
    blocks.join("\n\n")
}

/// A fenced block within a list item.
fn example((example, lines): Shown) -> String {
    let lines = excerpt::lines(lines);
    let fence = "`".repeat((longest_run(&lines.join("\n")) + 1).max(3));
    let mut block = format!("  {fence}\n");
    for line in lines {
        block += format!("  {line}").trim_end();
        block.push('\n');
    }
    block + &format!("  {fence}\n  {}", code(&excerpt::place(example)))
}

fn prose(text: &str) -> String {
    let span = |(is_code, text): (bool, &str)| if is_code { code(text) } else { plain(text) };
    spans(text).into_iter().map(span).collect()
}

fn plain(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if r"\`*_[]<>&~|$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

fn code(text: &str) -> String {
    let run = longest_run(text);
    let (ticks, space) = ("`".repeat(run + 1), if run > 0 { " " } else { "" });
    format!("{ticks}{space}{text}{space}{ticks}")
}

/// Of backticks.
fn longest_run(text: &str) -> usize {
    text.split(|it| it != '`').map(str::len).max().unwrap_or(0)
}
