//! A file with findings: gaps that formatting mends, and lines that it leaves too long.

use style_daemon::{CheckAnswer, FileAnswer, Finding, FormatAnswer, Outcome};
use style_engine::decode;

use super::entry::Entry;
use super::fix::{self, Located};

#[derive(Clone, Copy)]
pub struct Flagged<'a> {
    pub file: &'a FileAnswer,
    pub overlong: &'a [Finding],
}

/// Each file, also those with no findings.
pub fn files(answer: &CheckAnswer) -> impl Iterator<Item = Flagged<'_>> {
    (answer.overlong()).map(|(file, overlong)| Flagged { file, overlong })
}

/// The files that fail the check by their layout.
pub fn flagged(answer: &CheckAnswer) -> impl Iterator<Item = Flagged<'_>> {
    files(answer)
        .filter(|it| matches!(it.file.outcome, Outcome::Changed { .. }) || !it.overlong.is_empty())
}

/// All findings. They are made one file at a time, as there may be millions.
pub fn entries(answer: &CheckAnswer) -> impl Iterator<Item = Entry<'_>> {
    flagged(answer).flat_map(Flagged::entries)
}

impl<'a> Flagged<'a> {
    /// Only what formatting mends.
    pub fn mendable(file: &'a FileAnswer) -> Self {
        Self {
            file,
            overlong: &[],
        }
    }

    /// In the order of the file.
    pub fn findings(self) -> Vec<&'a Finding> {
        let mut all = Vec::from_iter(self.gaps().iter().chain(self.overlong));
        all.sort_by_key(|finding| (finding.line, finding.column));
        all
    }

    /// The same, with their places and fixes.
    pub fn entries(self) -> Vec<Entry<'a>> {
        let mut located = match &self.file.outcome {
            Outcome::Changed { old, new, findings } => {
                let [old, new] = [old, new].map(|bytes| decode(bytes).unwrap_or_default());
                fix::locate(&old, &new, findings)
            }
            _ => Vec::new(),
        };
        located.extend(self.overlong.iter().map(Located::without_fix));
        let entry = |(finding, located)| Entry {
            file: self.file,
            finding,
            located,
        };
        let findings = self.gaps().iter().chain(self.overlong);
        let mut all = Vec::from_iter(findings.zip(located).map(entry));
        all.sort_by_key(|entry| (entry.finding.line, entry.finding.column));
        all
    }

    fn gaps(self) -> &'a [Finding] {
        match &self.file.outcome {
            Outcome::Changed { findings, .. } => findings,
            _ => &[],
        }
    }
}

/// The number of lines that were checked, and of the files that hold them.
pub fn checked(answer: &FormatAnswer) -> (usize, usize) {
    let lines = answer.files.iter().map(|file| file.lines);
    (
        lines.clone().sum(),
        lines.filter(|&lines| lines > 0).count(),
    )
}
