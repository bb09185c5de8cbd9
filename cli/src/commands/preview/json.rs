//! A preview for a script.

use serde_json::{Value, json};
use style_daemon::{PreviewAnswer, ReplayedCommit, ReplayedFile};

use super::{diff, touched};

pub fn of(answer: &PreviewAnswer) -> Value {
    json!({
        "commits": Vec::from_iter(answer.commits.iter().map(commit)),
        "touched": touched(answer).count(),
        "verdict": answer.verdict,
    })
}

fn commit(commit: &ReplayedCommit) -> Value {
    json!({
        "commit": commit.commit,
        "subject": commit.subject,
        "skipped": commit.skipped,
        "lines": commit.lines(),
        "changed_lines": commit.changed_lines(),
        "fails_check": commit.fails_check,
        "files": Vec::from_iter(commit.files.iter().map(file)),
    })
}

fn file(file: &ReplayedFile) -> Value {
    json!({
        "path": file.path.to_string(),
        "learned_from": file.learned_from,
        "lines": file.lines,
        "changed_lines": file.changed_lines,
        "diff": diff(file).map(|diff| String::from_utf8_lossy(&diff).into_owned()),
    })
}
