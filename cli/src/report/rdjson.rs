//! Reviewdog's diagnostic format, whose suggestions become one-click fixes in a review.

use std::ops::Range;

use serde::Serialize;
use serde_json::{Value, json};
use style_daemon::FormatAnswer;

use super::entry::{self, Entry, Refusal};
use super::fix::Place;
use super::stream::{self, Streamed};
use super::{LAYOUT_RULE, UNCHECKED_RULE};

#[derive(Serialize)]
struct Report<Diagnostics> {
    source: Value,
    diagnostics: Diagnostics,
}

pub fn print(answer: &FormatAnswer) -> anyhow::Result<()> {
    let refusals = entry::refusals(answer).map(unchecked);
    stream::print(&Report {
        source: json!({ "name": "style" }),
        diagnostics: Streamed::new(refusals.chain(entry::entries(answer).map(diagnostic))),
    })
}

fn diagnostic(entry: Entry) -> Value {
    let suggestion = entry
        .located
        .fix
        .map(|fix| json!({ "range": range(&fix.range), "text": fix.text }));
    let precedent = entry.finding.precedent.as_ref().map(|precedent| {
        json!({
            "message": "precedent",
            "location": { "path": precedent.path, "range": line(precedent.line) },
        })
    });
    json!({
        "message": entry::message(entry.finding),
        "location": {
            "path": entry::path(entry.file).to_string(),
            "range": range(&entry.located.caret),
        },
        "severity": "WARNING",
        "code": { "value": LAYOUT_RULE },
        "suggestions": suggestion.as_slice(),
        "related_locations": precedent.as_slice(),
    })
}

fn unchecked(refusal: Refusal) -> Value {
    let mut location = json!({ "path": entry::path(refusal.file).to_string() });
    if let Some((number, _)) = refusal.place {
        location["range"] = line(number);
    }
    json!({
        "message": refusal.message(),
        "location": location,
        "severity": "ERROR",
        "code": { "value": UNCHECKED_RULE },
    })
}

/// Columns count the bytes of UTF-8.
fn range(range: &Range<Place>) -> Value {
    let position = |place: Place| json!({ "line": place.line, "column": place.utf8_column });
    json!({ "start": position(range.start), "end": position(range.end) })
}

fn line(number: usize) -> Value {
    json!({ "start": { "line": number } })
}
