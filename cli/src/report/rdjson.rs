//! Reviewdog's diagnostic format, whose suggestions become one-click fixes in a review.

use serde::Serialize;
use serde_json::{Value, json};
use style_daemon::{CheckAnswer, FileAnswer};

use super::entry::{self, LAYOUT_RULE, UNCHECKED_RULE, Unchecked};
use super::flagged;
use super::numbering::{Numbering, Review};
use super::stream::{self, Streamed};
use super::suggestion::{Suggestion, suggestions};

#[derive(Serialize)]
struct Report<Diagnostics> {
    source: Value,
    diagnostics: Diagnostics,
}

pub fn print(answer: &CheckAnswer, review: &Review) -> anyhow::Result<()> {
    let skipped = entry::unchecked(answer).map(|code| unchecked(code, review));
    let findings = flagged(answer).flat_map(|flagged| {
        let file = flagged.file;
        let numbering = review.numbering(file);
        (suggestions(flagged).into_iter()).map(move |group| diagnostic(file, &group, &numbering))
    });
    stream::print(&Report {
        source: json!({ "name": "style" }),
        diagnostics: Streamed::new(skipped.chain(findings)),
    })
}

/// On GitLab, reviewdog ignores a suggestion's columns and puts it on the diagnostic's first line. So both cover
/// the same whole lines.
fn diagnostic(file: &FileAnswer, group: &Suggestion, numbering: &Numbering) -> Value {
    // Columns count the bytes of UTF-8.
    let position = |line, column| json!({ "line": numbering.line(line), "column": column });
    let (first, last) = (*group.lines.start(), *group.lines.end());
    let end = position(last, group.last_line_bytes + 1);
    let caret = group.entries[0].located.caret.start;
    let column = if caret.line == first {
        caret.utf8_column
    } else {
        1
    };

    let text = group.text.as_ref().filter(|_| numbering.has(&group.lines));
    let suggestion = text
        .map(|text| json!({ "range": { "start": position(first, 1), "end": end }, "text": text }));
    let findings = group.entries.iter().map(|entry| entry.finding);
    let messages: Vec<_> = findings.clone().map(entry::message).collect();
    let precedent = findings.flat_map(|finding| &finding.precedent).next();
    let precedent = precedent.map(|precedent| {
        json!({
            "message": "precedent",
            "location": { "path": precedent.path, "range": line(precedent.line) },
        })
    });
    json!({
        "message": messages.join("\n"),
        "location": {
            "path": entry::path(file).to_string(),
            "range": { "start": position(first, column), "end": end },
        },
        "severity": "WARNING",
        "code": { "value": LAYOUT_RULE },
        "suggestions": suggestion.as_slice(),
        "related_locations": precedent.as_slice(),
    })
}

fn unchecked(code: Unchecked, review: &Review) -> Value {
    let mut location = json!({ "path": entry::path(code.file).to_string() });
    if let Some((number, _)) = code.place {
        location["range"] = line(review.numbering(code.file).line(number));
    }
    json!({
        "message": code.message(),
        "location": location,
        "severity": code.level("ERROR", "INFO"),
        "code": { "value": UNCHECKED_RULE },
    })
}

fn line(number: usize) -> Value {
    json!({ "start": { "line": number } })
}
