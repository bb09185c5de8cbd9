//! Workflow commands, which GitHub Actions turns into annotations. They have no room for a fix.

use style_daemon::{CheckAnswer, FileAnswer};

use super::entry::{LAYOUT_RULE, UNCHECKED_RULE};
use super::numbering::Review;
use super::{entry, flagged};
use crate::terminal::{self, escape};

/// How many errors of one step GitHub shows. The others are only in the log.
const SHOWN_ERRORS: usize = 10;

pub fn print(answer: &CheckAnswer, review: &Review) -> anyhow::Result<()> {
    let mut errors = 0;
    // These go first, so that they are among those shown.
    for code in entry::unchecked(answer) {
        let renumber = |(line, column)| (review.numbering(code.file).line(line), column);
        let place = code.place.map(renumber);
        let level = code.level("error", "warning");
        annotate(level, code.file, place, UNCHECKED_RULE, &code.message())?;
        errors += code.level(1, 0);
    }
    for flagged in flagged(answer) {
        let file = flagged.file;
        let numbering = review.numbering(file);
        for finding in flagged.findings() {
            let place = Some((numbering.line(finding.line), finding.column));
            annotate("error", file, place, LAYOUT_RULE, &entry::message(finding))?;
            errors += 1;
        }
    }
    if errors > SHOWN_ERRORS {
        print_notice(&format!(
            "GitHub shows {SHOWN_ERRORS} of {errors} annotations. The summary of the run lists the others too."
        ))?;
    }
    Ok(())
}

/// Shows `text` on the page of the run, where it is seen without opening the log.
pub fn print_notice(text: &str) -> anyhow::Result<()> {
    command(&format!("notice title=style::{}", data(text)))
}

fn annotate(
    level: &str,
    file: &FileAnswer,
    place: Option<(usize, usize)>,
    rule: &str,
    message: &str,
) -> anyhow::Result<()> {
    let path = entry::path(file).to_string();
    let mut properties = format!("title=style ({rule}),file={}", property(&path));
    // The log shows the message without the properties, so the message names the place too.
    let mut shown = path;
    if let Some((line, column)) = place {
        properties += &format!(",line={line},col={column}");
        shown += &format!(":{line}:{column}");
    }
    let message = data(&escape(&format!("{shown}: {message}")));
    command(&format!("{level} {properties}::{message}"))
}

/// The runner takes the whole line for this one command, whatever else it seems to hold.
fn command(text: &str) -> anyhow::Result<()> {
    terminal::print_bytes(format!("::{text}\n").as_bytes())
}

fn data(text: &str) -> String {
    let text = text.replace('%', "%25");
    escape(&text.replace('\r', "%0D").replace('\n', "%0A"))
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
