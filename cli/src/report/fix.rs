//! Gives each finding its exact place, and the replacement that mends it.

use std::ops::Range;

use style_daemon::Finding;

use super::changes::{Change, changes};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A place between two characters, counted from 1. Readers disagree on what a column is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    /// In characters.
    pub column: usize,
    pub utf8_column: usize,
    pub utf16_column: usize,
}

/// Replaces `range`, whose end is not included. The fixes of one file never overlap.
#[derive(Debug)]
pub struct Fix {
    pub range: Range<Place>,
    pub text: String,
}

pub struct Located {
    /// The character that the finding points at.
    pub caret: Range<Place>,
    pub fix: Option<Fix>,
}

impl Located {
    /// For a finding that formatting does not mend.
    pub fn without_fix(finding: &Finding) -> Self {
        let mut cursor = Cursor::new(&finding.source_line);
        cursor.place.line = finding.line;
        let (_, caret) = cursor.find(finding);
        Self { caret, fix: None }
    }
}

/// One item for each of `findings`, which are in the order of the file. Together, the fixes make `new`.
pub fn locate(old: &str, new: &str, findings: &[Finding]) -> Vec<Located> {
    let mut finder = Cursor::new(old);
    let carets: Vec<_> = findings.iter().map(|found| finder.find(found)).collect();
    let mut changes = changes(old, new).into_iter().peekable();

    let mut cursor = Cursor::new(old);
    let mut located = Vec::with_capacity(carets.len());
    for (index, (offset, caret)) in carets.iter().enumerate() {
        // One for a comment or a block has a change on each line. Those at one place have one each.
        let next = carets.get(index + 1).map_or(usize::MAX, |next| next.0);
        let shared = changes.next_if(|change| next == *offset && change.pointed_at <= next);
        let own = std::iter::from_fn(|| changes.next_if(|change| change.pointed_at < next));
        let change = shared.into_iter().chain(own).reduce(Change::through);
        let fix = change
            .map(|change| change.trimmed(old, new))
            .map(|change| Fix {
                range: cursor.advance_to(change.old.start)..cursor.advance_to(change.old.end),
                text: new[change.new].to_owned(),
            });
        located.push(Located {
            caret: caret.clone(),
            fix,
        });
    }
    located
}

/// The bytes of each line, without its ending.
pub fn line_spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (next, text.get(next..).filter(|rest| !rest.is_empty())?);
        let end = start + rest.find(['\n', '\r']).unwrap_or(rest.len());
        next = end + 1 + usize::from(text[end..].starts_with("\r\n"));
        Some(start..end)
    })
}

/// Reads a text once, from its start. A line ends at LF, CRLF or a lone CR.
#[derive(Clone)]
struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    place: Place,
}

impl<'a> Cursor<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            offset: 0,
            place: Place::line_start(1),
        }
    }

    fn advance_to(&mut self, offset: usize) -> Place {
        while self.offset < offset && self.step() {}
        self.place
    }

    /// The offset of the character that a finding points at, and its two ends.
    fn find(&mut self, finding: &Finding) -> (usize, Range<Place>) {
        let target = (finding.line, finding.column);
        while (self.place.line, self.place.column) < target && self.step() {}
        let mut end = self.clone();
        end.step();
        (self.offset, self.place..end.place)
    }

    /// False at the end of the text.
    fn step(&mut self) -> bool {
        let rest = &self.text[self.offset..];
        let Some(character) = rest.chars().next() else {
            return false;
        };
        if matches!(character, '\n' | '\r') {
            self.offset += usize::from(rest.starts_with("\r\n"));
            self.place = Place::line_start(self.place.line + 1);
        } else {
            // An editor may leave the mark in its buffer, but findings do not count it.
            self.place.column += usize::from(self.offset > 0 || character != BYTE_ORDER_MARK);
            self.place.utf8_column += character.len_utf8();
            self.place.utf16_column += character.len_utf16();
        }
        self.offset += character.len_utf8();
        true
    }
}

impl Place {
    fn line_start(line: usize) -> Self {
        Self {
            line,
            column: 1,
            utf8_column: 1,
            utf16_column: 1,
        }
    }
}
