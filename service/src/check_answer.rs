//! A check's answer, and the notices that it comes down to for a client that shows no findings.

use style_engine::Unread;

use crate::{FileAnswer, Finding, FormatAnswer, Message};

/// A [`FormatAnswer`] that has the lines which could not be read or are left too long as data, and not
/// among its notices.
#[derive(Debug)]
pub struct CheckAnswer {
    pub(crate) answer: FormatAnswer,
    /// For each file.
    pub(crate) unread: Vec<Vec<Unread>>,
    /// For each file.
    pub(crate) overlong: Vec<Vec<Finding>>,
}

impl CheckAnswer {
    /// Each file, with the lines that were asked for and could not be read.
    pub fn unread(&self) -> impl Iterator<Item = (&FileAnswer, &[Unread])> {
        (self.files.iter()).zip(self.unread.iter().map(Vec::as_slice))
    }

    /// A notice for each file that has unread lines.
    pub fn unread_notices(&self) -> impl Iterator<Item = Message> {
        /// More places of one file would drown the other notices. `check` lists them all.
        const SHOWN: usize = 5;
        let notice = |(file, unread): (&FileAnswer, &[Unread])| {
            let first = unread.first()?;
            let name = file.name();
            let range = |it: &Unread| match (it.lines.start(), it.lines.end()) {
                (first, last) if first == last => first.to_string(),
                (first, last) => format!("{first}-{last}"),
            };
            let mut lines = Vec::from_iter(unread.iter().take(SHOWN).map(range)).join(", ");
            if unread.len() > SHOWN {
                lines += &format!(" and {} more places", unread.len() - SHOWN);
            }
            let noun = if lines.contains([',', '-']) {
                "lines"
            } else {
                "line"
            };
            let (line, column) = (first.lines.start(), first.column);
            Some(Message::new(format!(
                "{name}:{line}:{column}: left as typed: the grammar cannot read {noun} {lines}"
            )))
        };
        self.unread().filter_map(notice)
    }

    /// Each file, with the lines that were asked for and that formatting leaves over the limit.
    pub fn overlong(&self) -> impl Iterator<Item = (&FileAnswer, &[Finding])> {
        (self.files.iter()).zip(self.overlong.iter().map(Vec::as_slice))
    }

    /// A notice for each file that has such lines.
    pub fn overlong_notices(&self) -> impl Iterator<Item = Message> {
        self.overlong().filter_map(crate::overlong::notice)
    }

    pub(crate) fn with_notices(mut self) -> FormatAnswer {
        let notices = Vec::from_iter(self.unread_notices().chain(self.overlong_notices()));
        self.answer.notices.extend(notices);
        self.answer
    }
}

impl std::ops::Deref for CheckAnswer {
    type Target = FormatAnswer;

    fn deref(&self) -> &FormatAnswer {
        &self.answer
    }
}
