//! GitLab's Code Quality report. It has no room for a column or a fix.

use std::collections::HashMap;

use serde_json::{Value, json};
use style_daemon::{FileAnswer, FormatAnswer};

use super::entry::{self, Refusal};
use super::stream::{self, Streamed};
use super::{LAYOUT_RULE, UNCHECKED_RULE, findings};

pub fn print(answer: &FormatAnswer) -> anyhow::Result<()> {
    let refusals = entry::refusals(answer).map(unchecked);
    let issues = refusals.chain(answer.files.iter().flat_map(issues));
    stream::print(&Streamed::new(issues))
}

fn issues(file: &FileAnswer) -> impl Iterator<Item = Value> {
    let path = entry::path(file);
    let mut seen: HashMap<&str, u64> = HashMap::new();
    findings(file).iter().map(move |finding| {
        let repeat = seen.entry(&finding.expected).or_default();
        *repeat += 1;
        json!({
            "check_name": format!("style/{LAYOUT_RULE}"),
            "description": entry::message(finding),
            "fingerprint": fingerprint(path.as_bytes(), &finding.expected, *repeat),
            "severity": "minor",
            "location": { "path": path.to_string(), "lines": { "begin": finding.line } },
        })
    })
}

fn unchecked(refusal: Refusal) -> Value {
    let path = entry::path(refusal.file);
    let line = refusal.place.map_or(1, |(line, _)| line);
    json!({
        "check_name": format!("style/{UNCHECKED_RULE}"),
        "description": refusal.message(),
        "fingerprint": fingerprint(path.as_bytes(), UNCHECKED_RULE, 0),
        "severity": "major",
        "location": { "path": path.to_string(), "lines": { "begin": line } },
    })
}

/// GitLab shows one issue for each fingerprint, and calls it new when that changes. So findings that are
/// alike are numbered, and neither their lines nor their counts go in.
fn fingerprint(path: &[u8], expected: &str, repeat: u64) -> String {
    let parts = [path, expected.as_bytes(), &repeat.to_le_bytes()];
    blake3::hash(&parts.join(&0)).to_hex().to_string()
}
