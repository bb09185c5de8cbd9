//! One case: what it asks for, what must hold of its result, and the snapshot of that.

use std::fmt::Write;
use std::ops::RangeInclusive;
use std::path::Path;

use style_engine::{Language, Mode, Model, Preferences, Refusal, Request, Review, Unread};

use crate::houses;
use crate::same_code::assert_same_code;

const HEADING: &str = "//== ";

pub struct Case<'a> {
    name: &'a str,
    model: &'static Model,
    input: &'a str,
    sections: Vec<(&'a str, &'a str)>,
}

impl<'a> Case<'a> {
    pub fn parse(house: &str, name: &'a str, text: &'a str) -> Self {
        let language = Language::for_path(Path::new(name)).expect("a known extension");
        let mut parts = text.split(HEADING);
        Self {
            name,
            model: houses::model(house, language),
            input: parts.next().unwrap(),
            sections: parts.map(|part| part.split_once('\n').unwrap()).collect(),
        }
    }

    /// Checks all that is expected, and gives the text of the snapshot.
    pub fn run(&self) -> String {
        if let Some(expected) = self.section("refused") {
            for mode in [Mode::Conform, Mode::FromScratch] {
                let refusal = self.review(self.input, mode, false).err().unwrap();
                let (line, column) = refusal.place().unwrap();
                assert_eq!(format!("{line}:{column}: {refusal}"), expected);
            }
            return format!("== refused\n{expected}\n");
        }
        let [formatted, from_scratch] =
            [Mode::Conform, Mode::FromScratch].map(|mode| self.result(mode));
        let mut snapshot = format!("== formatted\n{}", visible(&formatted));
        if from_scratch != formatted {
            write!(snapshot, "== from scratch\n{}", visible(&from_scratch)).unwrap();
        }
        snapshot.push_str("== check\n");
        let check = self.review(self.input, Mode::Check, true).unwrap();
        for edit in check.formatted.edits {
            writeln!(snapshot, "{}:{}: {}", edit.line, edit.column, edit.expected).unwrap();
        }
        self.assert_explained();
        for it in check.overlong {
            writeln!(snapshot, "{}:{}: {} columns", it.line, it.column, it.width).unwrap();
        }
        snapshot
    }

    fn result(&self, mode: Mode) -> String {
        let Review {
            formatted, unread, ..
        } = self.review(self.input, mode, false).unwrap();
        let result = String::from_utf8(formatted.bytes).unwrap();
        self.assert_sound(&result, mode);
        let is_conform = mode == Mode::Conform;
        // Formatting moves the lines, and from scratch more so.
        match self.section("unread") {
            Some(lines) if is_conform => assert_eq!(listed(&unread), lines),
            lines => assert_eq!(unread.is_empty(), lines.is_none(), "{}", listed(&unread)),
        }
        for &(heading, text) in &self.sections {
            match heading {
                "unchanged" if is_conform => assert_eq!(result, self.input),
                "formatted" if is_conform => assert_eq!(result, text),
                "contains" => {
                    let piece = text.strip_suffix('\n').unwrap();
                    assert!(result.contains(piece), "no {piece:?} in:\n{result}");
                }
                "unchanged" | "formatted" | "unread" | "lines" | "limit" => {}
                _ => panic!("unknown heading {heading:?}"),
            }
        }
        result
    }

    fn assert_sound(&self, result: &str, mode: Mode) {
        assert_same_code(self.name, self.input, result);
        let again =
            |mode| String::from_utf8(self.review(result, mode, false).unwrap().formatted.bytes);
        assert_eq!(again(mode).unwrap(), result, "a second run changed it");
        if mode == Mode::Conform {
            assert_eq!(again(Mode::Check).unwrap(), result, "check rejects it");
        }
    }

    /// `explain` must have a record of each edit.
    fn assert_explained(&self) {
        let review = self.review(self.input, Mode::Conform, true).unwrap();
        let lines = self.lines_in(self.input);
        let request = self.request(self.input, Mode::Conform, lines.as_slice());
        for edit in review.formatted.edits {
            let decisions = (self.model).explain(&request, edit.line, Some(edit.column), &[]);
            let is_told = decisions.unwrap().iter().any(|it| it.typed != it.decided);
            assert!(is_told, "not explained: {edit:?}");
        }
    }

    fn review(&self, text: &str, mode: Mode, wants_edits: bool) -> Result<Review, Refusal> {
        let lines = self.lines_in(text);
        let request = self.request(text, mode, lines.as_slice());
        self.model.review_change(&request, &[], wants_edits)
    }

    /// With no `lines`, all may change.
    fn request<'r>(
        &'r self,
        text: &'r str,
        mode: Mode,
        lines: &'r [RangeInclusive<usize>],
    ) -> Request<'r> {
        Request {
            source: text.as_bytes(),
            path: self.name,
            committed: None,
            lines: Some(lines).filter(|lines| !lines.is_empty()),
            mode,
            preferences: Preferences {
                line_limit: self.section("limit").map(|limit| limit.parse().unwrap()),
                ..Preferences::default()
            },
        }
    }

    /// The selected lines, in the input or in a layout of it.
    fn lines_in(&self, text: &str) -> Option<RangeInclusive<usize>> {
        let (first, last) = self.section("lines")?.split_once('-').unwrap();
        let last = last.parse::<usize>().unwrap() + text.lines().count();
        Some(first.parse().unwrap()..=last - self.input.lines().count())
    }

    fn section(&self, heading: &str) -> Option<&'a str> {
        let found = self.sections.iter().find(|section| section.0 == heading);
        found.map(|(_, text)| text.trim_end())
    }
}

fn listed(unread: &[Unread]) -> String {
    let range = |it: &Unread| match (it.lines.start(), it.lines.end()) {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}-{last}"),
    };
    Vec::from_iter(unread.iter().map(range)).join(", ")
}

/// Marks what a diff or an editor would hide: blanks at the end of a line, and a missing newline.
fn visible(text: &str) -> String {
    let line = |line: &str| match line.strip_suffix('\n') {
        Some(line) if line.ends_with([' ', '\t', '\r']) => format!("{line}¶\n"),
        Some(_) => line.to_owned(),
        None => format!("{line}∎\n"),
    };
    text.split_inclusive('\n').map(line).collect()
}
