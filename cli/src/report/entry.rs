//! What every report is made of: findings with their places and fixes, and files that were refused.

use std::path::Path;

use style_daemon::{FileAnswer, Finding, FormatAnswer, Outcome};
use style_engine::decode;
use style_repo::RepoPath;

use super::fix::{self, Located};
use crate::files;
use crate::terminal::count;

pub struct Entry<'a> {
    pub file: &'a FileAnswer,
    pub finding: &'a Finding,
    pub located: Located,
}

/// A file that could not be checked. A report names it, or it would pass for clean.
pub struct Refusal<'a> {
    pub file: &'a FileAnswer,
    pub reason: &'a str,
    /// Line, and column in characters.
    pub place: Option<(usize, usize)>,
}

/// All findings. They are made one file at a time, as there may be millions.
pub fn entries(answer: &FormatAnswer) -> impl Iterator<Item = Entry<'_>> {
    answer.files.iter().flat_map(entries_of)
}

pub fn entries_of(file: &FileAnswer) -> impl Iterator<Item = Entry<'_>> {
    let findings = super::findings(file);
    let located = match &file.outcome {
        Outcome::Changed { old, new, .. } => {
            let [old, new] = [old, new].map(|bytes| decode(bytes).unwrap_or_default());
            fix::locate(&old, &new, findings)
        }
        _ => Vec::new(),
    };
    let entry = move |(finding, located)| Entry {
        file,
        finding,
        located,
    };
    findings.iter().zip(located).map(entry)
}

pub fn refusals(answer: &FormatAnswer) -> impl Iterator<Item = Refusal<'_>> {
    answer.files.iter().filter_map(refusal_of)
}

pub fn refusal_of(file: &FileAnswer) -> Option<Refusal<'_>> {
    match &file.outcome {
        Outcome::Refused { reason, place } => Some(Refusal {
            file,
            reason,
            place: *place,
        }),
        _ => None,
    }
}

impl Refusal<'_> {
    pub fn message(&self) -> String {
        format!("not checked: {}", self.reason)
    }
}

/// The name that programs get: from the top of the work tree, wherever `style` was run.
pub fn path(file: &FileAnswer) -> RepoPath {
    let outside = |name: &Path| RepoPath::new(name.as_os_str().as_encoded_bytes());
    file.path
        .clone()
        .unwrap_or_else(|| outside(&files::name(file)))
}

/// What is expected and why, for a format that has one field for both.
pub fn message(finding: &Finding) -> String {
    match evidence(finding) {
        Some(evidence) => format!("{} ({evidence})", finding.expected),
        None => finding.expected.clone(),
    }
}

/// The count behind a finding, and one place where it can be seen.
pub fn evidence(finding: &Finding) -> Option<String> {
    let precedent = finding.precedent.as_ref()?;
    Some(format!(
        "done this way {} out of {}, as at {}:{}",
        count(precedent.times, "time"),
        precedent.out_of,
        precedent.path,
        precedent.line
    ))
}
