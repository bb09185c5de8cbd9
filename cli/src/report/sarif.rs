//! SARIF 2.1.0, for code scanning services and viewers.

use std::ops::Range;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde::Serialize;
use serde_json::{Value, json};
use style_daemon::CheckAnswer;

use super::entry::{self, Entry, LAYOUT_RULE, UNCHECKED_RULE, Unchecked};
use super::fix::Place;
use super::flagged;
use super::stream::{self, Streamed};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// What is escaped in the path of a URI. That includes `:`, or a name could pass for a scheme.
const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

#[derive(Serialize)]
struct Log<Results> {
    version: &'static str,
    #[serde(rename = "$schema")]
    schema: &'static str,
    runs: [Run<Results>; 1],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Run<Results> {
    tool: Value,
    invocations: [Value; 1],
    column_kind: &'static str,
    newline_sequences: [&'static str; 3],
    results: Results,
}

pub fn print(answer: &CheckAnswer) -> anyhow::Result<()> {
    let notifications: Vec<_> = entry::unchecked(answer).map(notification).collect();
    // Code scanning shows no notification in a review, so each is a result too.
    let skipped = notifications.iter().cloned().map(|mut result| {
        result["ruleId"] = UNCHECKED_RULE.into();
        result["ruleIndex"] = 1.into();
        result
    });
    let run = Run {
        tool: tool(),
        invocations: [json!({
            // GitHub takes no result at all from a run that says it failed.
            "executionSuccessful": true,
            "toolExecutionNotifications": notifications,
        })],
        column_kind: "unicodeCodePoints",
        newline_sequences: ["\r\n", "\n", "\r"],
        results: Streamed::new(skipped.chain(flagged::entries(answer).map(result))),
    };
    stream::print(&Log {
        version: "2.1.0",
        schema: SCHEMA,
        runs: [run],
    })
}

fn tool() -> Value {
    let layout = json!({
        "id": LAYOUT_RULE,
        "shortDescription": { "text": "Layout differs from the rest of the repository." },
        "fullDescription": {
            "text": "The layout here is not what the repository's committed code has in such places.",
        },
        "help": { "text": "To fix it, run `style format --base REV`, where REV is the target branch." },
    });
    let unchecked = json!({
        "id": UNCHECKED_RULE,
        "shortDescription": { "text": "This code could not be checked." },
        "fullDescription": { "text": "The code could not be read, so nothing is known of its layout." },
        "help": { "text": "Mend what the message names, or list the file under `exclude` in .style.toml." },
    });
    let rules = [layout, unchecked];
    json!({ "driver": { "name": "style", "version": env!("CARGO_PKG_VERSION"), "rules": rules } })
}

fn result(entry: Entry) -> Value {
    let artifact = artifact(entry::path(entry.file).as_bytes());
    let fix = entry.located.fix.map(|fix| {
        let replacement = json!({
            "deletedRegion": region(&fix.range),
            "insertedContent": { "text": fix.text },
        });
        json!({
            "description": message(&entry.finding.expected),
            "artifactChanges": [{ "artifactLocation": artifact, "replacements": [replacement] }],
        })
    });
    let precedent = entry.finding.precedent.as_ref().map(|precedent| {
        let artifact = self::artifact(precedent.path.as_bytes());
        let mut location = location(artifact, json!({ "startLine": precedent.line }));
        location["message"] = message("precedent");
        location
    });
    json!({
        "ruleId": LAYOUT_RULE,
        "ruleIndex": 0,
        "level": "warning",
        "message": message(&entry::message(entry.finding)),
        "locations": [location(artifact, region(&entry.located.caret))],
        "relatedLocations": precedent.as_slice(),
        "fixes": fix.as_slice(),
    })
}

fn notification(code: Unchecked) -> Value {
    let (line, column) = code.place.unwrap_or((1, 1));
    let last = code.last_line.unwrap_or(line);
    let region = json!({ "startLine": line, "startColumn": column, "endLine": last });
    json!({
        "level": code.level("error", "note"),
        "message": message(&code.message()),
        "locations": [location(artifact(entry::path(code.file).as_bytes()), region)],
    })
}

fn location(artifact: Value, region: Value) -> Value {
    json!({ "physicalLocation": { "artifactLocation": artifact, "region": region } })
}

/// Only a file outside the work tree has an absolute path.
fn artifact(path: &[u8]) -> Value {
    let uri = percent_encode(path, RESERVED);
    if path.starts_with(b"/") {
        json!({ "uri": format!("file://{uri}") })
    } else {
        json!({ "uri": uri.to_string(), "uriBaseId": "%SRCROOT%" })
    }
}

fn region(range: &Range<Place>) -> Value {
    json!({
        "startLine": range.start.line,
        "startColumn": range.start.column,
        "endLine": range.end.line,
        "endColumn": range.end.column,
    })
}

/// In a message, `{0}` is a placeholder and `[text](target)` is a link. Quoted code must be neither.
fn message(text: &str) -> Value {
    let text = text.replace('{', "{{").replace('}', "}}");
    json!({ "text": text.replace("](", "] (") })
}
