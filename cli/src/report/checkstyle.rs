//! The XML that Checkstyle writes, and that Jenkins and others read. It has no room for a fix.

use style_daemon::CheckAnswer;

use super::entry::Unchecked;
use super::{LAYOUT_RULE, UNCHECKED_RULE, entry, flagged};
use crate::terminal;

pub fn print(answer: &CheckAnswer) -> anyhow::Result<()> {
    terminal::print(r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    // Readers take this for the version of the format, which has not changed since.
    terminal::print(r#"<checkstyle version="4.3">"#)?;
    for ((file, unread), flagged) in answer.unread().zip(flagged::files(answer)) {
        let findings = flagged.findings();
        let unread = unread.iter().map(|lines| Unchecked::lines(file, lines));
        let skipped = Vec::from_iter(entry::refusal_of(file).into_iter().chain(unread));
        if skipped.is_empty() && findings.is_empty() {
            continue;
        }
        let name = attribute(&entry::path(file).to_string());
        terminal::print(format_args!(r#"  <file name="{name}">"#))?;
        for code in skipped {
            let place = code.place.unwrap_or((1, 1));
            print_error(
                place,
                code.level("error", "info"),
                UNCHECKED_RULE,
                &code.message(),
            )?;
        }
        for finding in findings {
            let place = (finding.line, finding.column);
            print_error(place, "warning", LAYOUT_RULE, &entry::message(finding))?;
        }
        terminal::print("  </file>")?;
    }
    terminal::print("</checkstyle>")
}

fn print_error(
    (line, column): (usize, usize),
    severity: &str,
    rule: &str,
    message: &str,
) -> anyhow::Result<()> {
    let place = format!(r#"line="{line}" column="{column}""#);
    let message = attribute(message);
    terminal::print(format_args!(
        r#"    <error {place} severity="{severity}" message="{message}" source="style.{rule}"/>"#
    ))
}

fn attribute(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            // Written plainly, these would be read back as spaces.
            '\t' | '\n' | '\r' => escaped += &reference(character),
            // Two of these start a command in the log of a CI runner.
            '#' if escaped.ends_with('#') => escaped += &reference(character),
            // XML 1.0 has no way at all to write these.
            ..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ if terminal::is_unsafe(character) => escaped += &reference(character),
            _ => escaped.push(character),
        }
    }
    escaped
}

fn reference(character: char) -> String {
    format!("&#{};", u32::from(character))
}
