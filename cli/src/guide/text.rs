//! The guide for a terminal.

use anstyle::{AnsiColor, Style};
use style_daemon::GuideAnswer;

use super::chapters::{Chapter, FOOTER, Rule, SPLIT_HEADING, Shown, languages};
use super::conventions;
use crate::{excerpt, terminal};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();

pub(super) fn render(chapters: &[Chapter]) -> String {
    let mut lines = Vec::new();
    for chapter in chapters {
        let title = BOLD.underline();
        lines.push(format!("{title}{}{title:#}", chapter.title));
        lines.extend(chapter.introduction.iter().cloned());
        for section in &chapter.sections {
            lines.push(format!("\n{BOLD}{}{BOLD:#}", section.heading));
            for rule in &section.rules {
                lines.push(format!(
                    "\n{} {DIM}({}){DIM:#}",
                    headline(rule),
                    rule.count()
                ));
                lines.extend(rule.example.into_iter().flat_map(example));
                if let Some((text, shown)) = &rule.rival {
                    lines.push(format!("{:8}{text}:", ""));
                    lines.extend(shown.iter().copied().flat_map(example));
                }
            }
        }
        lines.push(String::new());
    }
    lines.push(FOOTER.to_owned());
    lines.join("\n")
}

/// Prints the first rule on each topic, and the conventions, of each language's commonest style.
pub fn print_opening(guide: &GuideAnswer) -> anyhow::Result<()> {
    for chapter in languages(guide).filter_map(|chapters| chapters.into_iter().next()) {
        terminal::print(format_args!("\n{BOLD}{}{BOLD:#}", chapter.title))?;
        let agreed = chapter
            .sections
            .iter()
            .filter(|it| it.heading != SPLIT_HEADING);
        for section in agreed {
            let shown = if section.heading == conventions::HEADING {
                usize::MAX
            } else {
                1
            };
            for rule in section.rules.iter().take(shown) {
                terminal::print(headline(rule))?;
            }
        }
    }
    if let Some(line) = conventions::setting(guide, guide.conventions.iter().flatten().flatten()) {
        terminal::print(format_args!("\n{line}"))?;
    }
    if !guide.answer.languages.is_empty() {
        terminal::print("\n`style describe` prints the whole guide, with examples.")?;
    }
    Ok(())
}

fn headline(rule: &Rule) -> String {
    let colour = if rule.is_split {
        AnsiColor::Yellow
    } else {
        AnsiColor::Green
    };
    let colour = colour.on_default();
    format!("{colour}{:>6}{colour:#}  {}", rule.share(), rule.text())
}

fn example((example, lines): Shown) -> Vec<String> {
    let place = format!("{DIM}{:8}--> {}{DIM:#}", "", excerpt::place(example));
    [vec![place], excerpt::numbered(lines)].concat()
}
