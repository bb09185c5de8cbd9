//! The guide for a coding agent's instructions, where every word is paid for on every turn.

use super::chapters::{Chapter, SPLIT_HEADING};

/// A line for each topic. There are no counts, examples or commit, so it changes only when a habit does.
pub(super) fn render(chapters: &[Chapter]) -> String {
    let chapter = |chapter: &Chapter| {
        let mut lines = vec![format!("{}:", chapter.title)];
        lines.extend(chapter.settings().iter().map(|line| format!("- {line}")));
        for section in (chapter.sections.iter()).filter(|it| it.heading != SPLIT_HEADING) {
            let rules = Vec::from_iter(section.rules.iter().map(|rule| rule.text()));
            lines.push(format!("- {}", rules.join(" ")));
        }
        lines.join("\n")
    };
    Vec::from_iter(chapters.iter().map(chapter)).join("\n\n")
}
