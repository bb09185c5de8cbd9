//! All printing. Results go to standard output, and everything else to standard error.
//!
//! A repository is not trusted, so its names and text must reach a terminal only through [`escape`], which
//! the functions that take a [`Message`] apply by themselves. Nor may they give orders to a CI runner that
//! reads the log, which [`print`] and [`say`] see to.

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use anyhow::Context;
use style_daemon::Message;

/// Prints a line of the result. Colours are dropped unless they are wanted.
pub fn print(line: impl Display) -> anyhow::Result<()> {
    finish(writeln!(anstream::stdout(), "{}", defuse(line)))
}

/// Prints a line of a status report.
pub fn row(label: &str, value: impl Display) -> anyhow::Result<()> {
    print(format_args!("{label:<6} {value}"))
}

/// Prints a result that must arrive byte for byte.
pub fn print_bytes(bytes: &[u8]) -> anyhow::Result<()> {
    let mut stdout = io::stdout().lock();
    finish(stdout.write_all(bytes).and_then(|()| stdout.flush()))
}

/// A reader that has had enough, like `head`, is no failure, and must not change the exit status.
fn finish(written: io::Result<()>) -> anyhow::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Tells the user what was done.
pub fn say(line: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(anstream::stderr(), "{}", defuse(line));
}

pub fn error(message: &Message) {
    labelled("error", AnsiColor::Red, message);
}

pub fn notice(message: &Message) {
    labelled("note", AnsiColor::Cyan, message);
}

pub fn labelled(label: &str, colour: AnsiColor, message: &Message) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    say(format_args!(
        "{style}{label}:{style:#} {}",
        escape(&message.text)
    ));
    if let Some(hint) = &message.hint {
        say(format_args!("  hint: {}", escape(hint)));
    }
}

/// GitHub Actions obeys `##[` anywhere in a line and `::` at its start, Azure Pipelines `##vso[`, and
/// TeamCity `##teamcity[`.
fn defuse(text: impl Display) -> String {
    let text = (text.to_string().replace("##[", r"##\[")).replace("##vso[", r"##vso\[");
    let text = text.replace("##teamcity[", r"##teamcity\[");
    let lines = text.split_inclusive('\n').map(|line| {
        if line.trim_start().starts_with("::") {
            line.replacen("::", r"\::", 1)
        } else {
            line.to_owned()
        }
    });
    lines.collect()
}

/// Spells out each character that a terminal would obey instead of show.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unsafe(character) {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// Control characters but the tab, and those that break or reorder the text around them.
pub fn is_unsafe(character: char) -> bool {
    character != '\t'
        && (character.is_control()
            || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'))
}

/// `1 file`, `2 files`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

/// `12,345`.
pub fn grouped(number: usize) -> String {
    indicatif::HumanCount(number as u64).to_string()
}

/// Enough of a hash to recognise it by.
pub fn abbreviate(hash: &str) -> &str {
    hash.get(..12).unwrap_or(hash)
}

/// A word as it must be typed in a shell.
pub fn shell_word(word: &str) -> String {
    let is_plain =
        |character: char| character.is_alphanumeric() || "_-+./:@%,=".contains(character);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        // Empty quotes keep `defuse` from changing what the word means.
        let quoted = escape(word).replace('\'', r"'\''").replace("##", "##''");
        format!("'{quoted}'")
    }
}
