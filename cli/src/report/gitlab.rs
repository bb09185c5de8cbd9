//! GitLab's Code Quality report. It has no room for a column or a fix.

use std::collections::HashMap;

use serde_json::{Value, json};
use style_daemon::{FileAnswer, FormatAnswer};

use super::entry::{self, Refusal};
use super::numbering::Review;
use super::stream::{self, Streamed};
use super::{LAYOUT_RULE, UNCHECKED_RULE, findings};
use crate::files;

pub fn print(answer: &FormatAnswer, review: &Review) -> anyhow::Result<()> {
    let refusals = entry::refusals(answer).map(|refusal| unchecked(refusal, review));
    let findings = files::changed(answer).flat_map(|file| issues(file, review));
    stream::print(&Streamed::new(refusals.chain(findings)))
}

/// GitLab shows one issue for each fingerprint, and calls it new when that changes. So a finding is known by
/// the text of its line, and not by its number or its counts. Only those that are alike in all are numbered.
fn issues(file: &FileAnswer, review: &Review) -> impl Iterator<Item = Value> {
    let (path, numbering) = (entry::path(file), review.numbering(file));
    let mut lines = HashMap::new();
    let mut seen: HashMap<(blake3::Hash, &str), u64> = HashMap::new();
    findings(file).iter().map(move |finding| {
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

fn unchecked(refusal: Refusal, review: &Review) -> Value {
    let path = entry::path(refusal.file);
    let renumber = |(line, _)| review.numbering(refusal.file).line(line);
    let line = refusal.place.map_or(1, renumber);
    json!({
        "check_name": format!("style/{UNCHECKED_RULE}"),
        "description": refusal.message(),
        "fingerprint": fingerprint(&[path.as_bytes(), UNCHECKED_RULE.as_bytes()]),
        "severity": "major",
        "location": { "path": path.to_string(), "lines": { "begin": line } },
    })
}

fn fingerprint(parts: &[&[u8]]) -> String {
    blake3::hash(&parts.join(&0)).to_hex().to_string()
}
