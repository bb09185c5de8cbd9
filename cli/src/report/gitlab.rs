//! GitLab's Code Quality report. It has no room for a column or a fix.

use std::collections::HashMap;

use serde_json::{Value, json};
use style_daemon::CheckAnswer;

use super::entry::{self, LAYOUT_RULE, UNCHECKED_RULE, Unchecked};
use super::numbering::Review;
use super::stream::{self, Streamed};
use super::{Flagged, flagged};

pub fn print(answer: &CheckAnswer, review: &Review) -> anyhow::Result<()> {
    let mut counts: HashMap<_, u64> = HashMap::new();
    let skipped = entry::unchecked(answer).map(move |code| {
        let count = counts.entry(&code.file.location).or_default();
        *count += code.level(0, 1);
        unchecked(code, *count, review)
    });
    let findings = flagged(answer).flat_map(|file| issues(file, review));
    stream::print(&Streamed::new(skipped.chain(findings)))
}

/// GitLab shows one issue for each fingerprint, and calls it new when that changes. So a finding is known by
/// the text of its line, and not by its number or its counts. Only those that are alike in all are numbered.
fn issues(flagged: Flagged, review: &Review) -> impl Iterator<Item = Value> {
    let file = flagged.file;
    let (path, numbering) = (entry::path(file), review.numbering(file));
    let mut lines = HashMap::new();
    let mut seen: HashMap<(blake3::Hash, &str), u64> = HashMap::new();
    flagged.findings().into_iter().map(move |finding| {
        let line = *lines.entry(finding.line).or_insert_with(|| {
            // Mending one gap of a line must not make its other findings new.
            let visible: String = finding.source_line.split_whitespace().collect();
            blake3::hash(visible.as_bytes())
        });
        let repeat = seen.entry((line, &finding.expected)).or_default();
        *repeat += 1;
        let (expected, repeat) = (finding.expected.as_bytes(), repeat.to_le_bytes());
        let begin = numbering.line(finding.line);
        json!({
            "check_name": format!("style/{LAYOUT_RULE}"),
            "description": entry::message(finding),
            "fingerprint": fingerprint(&[path.as_bytes(), line.as_bytes(), expected, &repeat]),
            "severity": "minor",
            "location": { "path": path.to_string(), "lines": { "begin": begin } },
        })
    })
}

/// `number` tells the unread places of one file apart. It is 0 for a whole file.
fn unchecked(code: Unchecked, number: u64, review: &Review) -> Value {
    let path = entry::path(code.file);
    let rule = code.level(
        UNCHECKED_RULE.to_owned(),
        format!("{UNCHECKED_RULE} {number}"),
    );
    let renumber = |(line, _)| review.numbering(code.file).line(line);
    let line = code.place.map_or(1, renumber);
    json!({
        "check_name": format!("style/{UNCHECKED_RULE}"),
        "description": code.message(),
        "fingerprint": fingerprint(&[path.as_bytes(), rule.as_bytes()]),
        "severity": code.level("major", "info"),
        "location": { "path": path.to_string(), "lines": { "begin": line } },
    })
}

fn fingerprint(parts: &[&[u8]]) -> String {
    blake3::hash(&parts.join(&0)).to_hex().to_string()
}
