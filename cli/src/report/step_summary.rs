//! The page of a run in GitHub Actions. A step shows only ten annotations, so all findings are listed here.

use std::env;
use std::fs::File;
use std::io::{self, Write};

use style_daemon::{CheckAnswer, Message};

use super::numbering::Review;
use super::{entry, flagged};
use crate::terminal::{self, escape};

/// GitHub drops the whole summary of a step if it is larger.
const MAX_BYTES: u64 = 1 << 20;
/// Kept free for the line that counts what did not fit, and for what the step adds after us.
const RESERVE_BYTES: u64 = 16 << 10;

/// Adds to the step's summary, if there is one. The log has it all too, so a failure is only a notice.
pub fn append(answer: &CheckAnswer, review: &Review, verdict: &[&str]) {
    let Some(path) = env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else {
        return;
    };
    let write = || -> io::Result<()> {
        let mut file = File::options().create(true).append(true).open(&path)?;
        let room = (MAX_BYTES - RESERVE_BYTES).saturating_sub(file.metadata()?.len());
        file.write_all(page(answer, review, verdict, room as usize).as_bytes())
    };
    if let Err(cause) = write() {
        let text = format!("cannot write the step summary {}: {cause}", path.display());
        terminal::notice(&Message::new(text));
    }
}

fn page(answer: &CheckAnswer, review: &Review, verdict: &[&str], room: usize) -> String {
    let notices = answer.notices.iter().map(|notice| notice.text.as_str());
    let mut page = "\n### style\n\n".to_owned();
    for paragraph in verdict.iter().copied().chain(notices) {
        if page.len() + paragraph.len() < room {
            page += &format!("{}\n\n", literal(paragraph));
        }
    }
    let mut rows = rows(answer, review).peekable();
    if rows.peek().is_some() {
        page += "| Place | Finding |\n| --- | --- |\n";
    }
    while let Some(row) = rows.next_if(|row| page.len() + row.len() <= room) {
        page += &row;
    }
    match rows.count() {
        0 => page,
        left => format!("{page}\nThe log has {left} more.\n"),
    }
}

fn rows(answer: &CheckAnswer, review: &Review) -> impl Iterator<Item = String> {
    let row = |place: String, text: String| format!("| {} | {} |\n", code(&place), literal(&text));
    let skipped = entry::unchecked(answer).map(move |part| {
        let mut place = entry::path(part.file).to_string();
        if let Some((line, column)) = part.place {
            place += &format!(":{}:{column}", review.numbering(part.file).line(line));
        }
        row(place, part.message())
    });
    skipped.chain(flagged(answer).flat_map(move |flagged| {
        let file = flagged.file;
        let (path, numbering) = (entry::path(file), review.numbering(file));
        flagged.findings().into_iter().map(move |finding| {
            let place = format!("{path}:{}:{}", numbering.line(finding.line), finding.column);
            row(place, entry::message(finding))
        })
    }))
}

/// As code, a name is not made a link.
fn code(text: &str) -> String {
    format!("<code>{}</code>", literal(text))
}

/// Text that Markdown shows as it is. It quotes the code and names of a pull request, which may hold anything.
fn literal(text: &str) -> String {
    let mut literal = String::with_capacity(text.len());
    for character in escape(text).chars() {
        if r"\`*_[]<>|~&!$#".contains(character) {
            literal.push('\\');
        }
        literal.push(character);
    }
    literal
}
