//! What every report is made of: findings with their places and fixes, and code that was not checked.

use std::borrow::Cow;
use std::path::Path;

use style_daemon::{CheckAnswer, FileAnswer, Finding, FormatAnswer, Outcome};
use style_engine::Unread;
use style_repo::RepoPath;

use super::fix::Located;
use crate::files;
use crate::terminal::count;

/// The name of the one rule, for formats that want each finding to cite one.
pub const LAYOUT_RULE: &str = "layout";

/// What stands in for a rule where code could not be checked.
pub const UNCHECKED_RULE: &str = "unchecked";

pub struct Entry<'a> {
    pub file: &'a FileAnswer,
    pub finding: &'a Finding,
    pub located: Located,
}

/// A file or some lines that could not be checked. A report names them, or they would pass for clean.
pub struct Unchecked<'a> {
    pub file: &'a FileAnswer,
    pub reason: Cow<'a, str>,
    /// Line, and column in characters.
    pub place: Option<(usize, usize)>,
    /// The last of the lines. `None` for a whole file, which alone fails the check.
    pub last_line: Option<usize>,
}

/// The files first, and then the lines.
pub fn unchecked(answer: &CheckAnswer) -> impl Iterator<Item = Unchecked<'_>> {
    refusals(answer).chain(unread(answer))
}

pub fn refusals(answer: &FormatAnswer) -> impl Iterator<Item = Unchecked<'_>> {
    answer.files.iter().filter_map(refusal_of)
}

pub fn refusal_of(file: &FileAnswer) -> Option<Unchecked<'_>> {
    match &file.outcome {
        Outcome::Refused { reason, place } => Some(Unchecked {
            file,
            reason: reason.into(),
            place: *place,
            last_line: None,
        }),
        _ => None,
    }
}

pub fn unread(answer: &CheckAnswer) -> impl Iterator<Item = Unchecked<'_>> {
    (answer.unread()).flat_map(|(file, all)| all.iter().map(|lines| Unchecked::lines(file, lines)))
}

impl<'a> Unchecked<'a> {
    pub fn lines(file: &'a FileAnswer, unread: &Unread) -> Self {
        let reason = match unread.lines.clone().count() {
            1 => "the grammar cannot read this line".into(),
            count => format!("the grammar cannot read these {count} lines").into(),
        };
        Self {
            file,
            reason,
            place: Some((*unread.lines.start(), unread.column)),
            last_line: Some(*unread.lines.end()),
        }
    }

    /// One of a format's words for a failure and for a warning.
    pub fn level<T>(&self, failure: T, warning: T) -> T {
        if self.last_line.is_none() {
            failure
        } else {
            warning
        }
    }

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
