//! Joins the fixes that share a line.
//!
//! A suggestion in a review replaces whole lines, so of two for one line only one could be taken.

use std::ops::{Range, RangeInclusive};

use style_daemon::Outcome;
use style_engine::decode;

use super::Flagged;
use super::entry::Entry;
use super::fix::{Place, line_spans};

/// Whole lines, with all their findings mended.
pub struct Suggestion<'a> {
    /// Never empty.
    pub entries: Vec<Entry<'a>>,
    pub lines: RangeInclusive<usize>,
    /// The length of the last line in UTF-8, without its ending.
    pub last_line_bytes: usize,
    /// Takes the place of the lines, less the ending of the last. `None` if no finding has a fix.
    pub text: Option<String>,
}

/// In the order of the file. No two share a line.
pub fn suggestions<'a>(flagged: Flagged<'a>) -> Vec<Suggestion<'a>> {
    let Outcome::Changed { old, .. } = &flagged.file.outcome else {
        let unmended = |entry: Entry<'a>| Suggestion {
            lines: entry.finding.line..=entry.finding.line,
            last_line_bytes: entry.finding.source_line.len(),
            text: None,
            entries: vec![entry],
        };
        return flagged.entries().into_iter().map(unmended).collect();
    };
    let old = decode(old).unwrap_or_default();
    let spans: Vec<_> = line_spans(&old).collect();
    let mut groups: Vec<(RangeInclusive<usize>, Vec<Entry>)> = Vec::new();
    for entry in flagged.entries() {
        let lines = lines_of(&entry, spans.len());
        match groups.last_mut() {
            Some((last, entries)) if lines.start() <= last.end() => {
                *last = *last.start()..=*lines.end().max(last.end());
                entries.push(entry);
            }
            _ => groups.push((lines, vec![entry])),
        }
    }
    let suggest = |(lines, entries): (RangeInclusive<usize>, Vec<_>)| Suggestion {
        last_line_bytes: spans.get(lines.end() - 1).map_or(0, Range::len),
        text: mended(&old, &spans, &lines, &entries),
        entries,
        lines,
    };
    groups.into_iter().map(suggest).collect()
}

/// The lines that a finding and its fix touch, in a file of `count` lines.
fn lines_of(entry: &Entry, count: usize) -> RangeInclusive<usize> {
    let (mut first, mut last) = (entry.finding.line, entry.finding.line);
    if let Some(fix) = &entry.located.fix {
        let Range { start, end } = fix.range;
        // If the last lines of the file go, the one above is what is left to suggest.
        let removes_the_end = end.line > count && start.column == 1;
        first = first.min(start.line - usize::from(removes_the_end));
        last = last.max(end.line);
    }
    let within = |line: usize| line.min(count).max(1);
    within(first)..=within(last)
}

fn mended(
    old: &str,
    spans: &[Range<usize>],
    lines: &RangeInclusive<usize>,
    entries: &[Entry],
) -> Option<String> {
    let offset = |place: Place| match spans.get(place.line - 1) {
        Some(line) => line.start + place.utf8_column - 1,
        None => old.len(),
    };
    let fixes = entries.iter().flat_map(|entry| &entry.located.fix);
    fixes.clone().next()?;
    let (mut text, mut done) = (String::new(), spans.get(lines.start() - 1)?.start);
    for fix in fixes {
        text += old.get(done..offset(fix.range.start))?;
        text += &fix.text;
        done = offset(fix.range.end);
    }
    match old.get(done..spans.get(lines.end() - 1)?.end) {
        Some(rest) => text += rest,
        // A fix took in the ending of the last line, which stays where it is.
        None => text.truncate(text.trim_end_matches(['\r', '\n']).len()),
    }
    Some(text)
}
