//! The project's own JSON. Its fields are listed in `docs/json.md`, and are never taken back.

use serde::Serialize;
use serde_json::{Value, json};
use style_daemon::CheckAnswer;

use super::entry::{self, Entry, Unchecked};
use super::fix::Place;
use super::flagged;
use super::stream::{self, Streamed};

#[derive(Serialize)]
struct Report<'a, Findings> {
    base: Option<&'a str>,
    checked: Value,
    findings: Findings,
    errors: Vec<Value>,
    unread: Vec<Value>,
}

pub fn print(answer: &CheckAnswer) -> anyhow::Result<()> {
    let (lines, files) = flagged::checked(answer);
    stream::print(&Report {
        base: answer.comparison.as_ref().map(|base| base.commit.as_str()),
        checked: json!({ "files": files, "lines": lines }),
        findings: Streamed::new(flagged::entries(answer).map(finding)),
        errors: entry::refusals(answer).map(error).collect(),
        unread: entry::unread(answer).map(error).collect(),
    })
}

fn finding(entry: Entry) -> Value {
    let place = |place: Place| json!({ "line": place.line, "column": place.column });
    let fix = entry.located.fix.map(|fix| {
        json!({ "start": place(fix.range.start), "end": place(fix.range.end), "text": fix.text })
    });
    let precedent = entry.finding.precedent.as_ref().map(|precedent| {
        json!({
            "times": precedent.times,
            "out_of": precedent.out_of,
            "path": precedent.path,
            "line": precedent.line,
        })
    });
    json!({
        "path": entry::path(entry.file).to_string(),
        "line": entry.finding.line,
        "column": entry.finding.column,
        "message": entry.finding.expected,
        "precedent": precedent,
        "fix": fix,
    })
}

fn error(code: Unchecked) -> Value {
    let (line, column) = code.place.unzip();
    let mut error = json!({
        "path": entry::path(code.file).to_string(),
        "line": line,
        "column": column,
        "message": code.reason,
    });
    if let Some(last) = code.last_line {
        error["end_line"] = last.into();
    }
    error
}
