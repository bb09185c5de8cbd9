//! Findings in the protocol's terms: diagnostics, edits and code actions.

use std::char::REPLACEMENT_CHARACTER;
use std::collections::HashMap;
use std::ops;
use std::path::Path;

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticRelatedInformation,
    DiagnosticSeverity, Location, NumberOrString, Position, Range, TextEdit, Url, WorkspaceEdit,
};
use style_daemon::{CheckAnswer, Finding, FormatAnswer, Outcome};

use crate::report::fix::{self, Fix, Located, Place};
use crate::report::{self, LAYOUT_RULE};

pub const QUICK_FIX: &str = "quickfix";
pub const FIX_ALL: &str = "source.fixAll.style";

/// More would slow the editor down, and tell nobody anything. Fixing all still fixes all.
const MOST_DIAGNOSTICS: usize = 1000;
/// What fits in a menu.
const MOST_QUICK_FIXES: usize = 10;

/// What does not fit in one version of a document.
#[derive(Default)]
pub struct Review {
    /// The first findings.
    shown: Vec<Shown>,
    /// The fixes of all findings.
    edits: Vec<TextEdit>,
}

struct Shown {
    diagnostic: Diagnostic,
    expected: String,
    edits: Vec<TextEdit>,
}

impl Review {
    /// Precedents are linked if the top of the work tree is given.
    pub fn of(answer: &FormatAnswer, work_dir: Option<&Path>) -> Self {
        let mut review = Self::default();
        let outcome = answer.files.first().map(|file| &file.outcome);
        let Some(Outcome::Changed { old, new, findings }) = outcome else {
            return review;
        };
        let [old, new] = [old, new].map(|bytes| String::from_utf8_lossy(bytes));
        let stand_ins = stand_ins(&old);
        for (finding, located) in findings.iter().zip(fix::locate(&old, &new, findings)) {
            let edits = (located.fix).map_or_else(Vec::new, |fix| edits_around(&stand_ins, &fix));
            if review.shown.len() < MOST_DIAGNOSTICS {
                review.shown.push(Shown {
                    diagnostic: diagnostic(finding, range(&located.caret), work_dir),
                    expected: finding.expected.clone(),
                    edits: edits.clone(),
                });
            }
            review.edits.extend(edits);
        }
        review
    }

    /// Adds the lines that are too long, for which there is no fix.
    pub fn with_overlong(mut self, answer: &CheckAnswer) -> Self {
        let room = MOST_DIAGNOSTICS - self.shown.len();
        let findings = answer.overlong().flat_map(|(_, lines)| lines).take(room);
        self.shown.extend(findings.map(|finding| Shown {
            diagnostic: diagnostic(finding, range(&Located::without_fix(finding).caret), None),
            expected: finding.expected.clone(),
            edits: Vec::new(),
        }));
        self
    }

    pub fn edits(self) -> Vec<TextEdit> {
        self.edits
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.shown
            .iter()
            .map(|shown| shown.diagnostic.clone())
            .collect()
    }

    pub fn actions(&self, params: &CodeActionParams) -> Vec<CodeAction> {
        let action = |title: String, kind: &'static str, edits: Vec<TextEdit>| CodeAction {
            title,
            kind: Some(CodeActionKind::new(kind)),
            edit: Some(WorkspaceEdit::new(HashMap::from([(
                params.text_document.uri.clone(),
                edits,
            )]))),
            ..CodeAction::default()
        };
        let is_wanted = |kind: &str| {
            // Kinds form a tree: to ask for `source` is to ask for all below it.
            let covers = |only: &CodeActionKind| {
                let rest = kind.strip_prefix(only.as_str());
                rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
            };
            params
                .context
                .only
                .as_ref()
                .is_none_or(|only| only.iter().any(covers))
        };

        let mut actions = Vec::new();
        if is_wanted(QUICK_FIX) {
            actions.extend(self.near(params.range).filter_map(|shown| {
                let title = format!("Fix layout: {}", shown.expected);
                (!shown.edits.is_empty()).then(|| CodeAction {
                    diagnostics: Some(vec![shown.diagnostic.clone()]),
                    ..action(title, QUICK_FIX, shown.edits.clone())
                })
            }));
        }
        if is_wanted(FIX_ALL) && !self.edits.is_empty() {
            let title = "Fix the layout of all changed lines".to_owned();
            actions.push(action(title, FIX_ALL, self.edits.clone()));
        }
        actions
    }

    /// The findings that a selection touches, and then the others on its lines.
    fn near(&self, selection: Range) -> impl Iterator<Item = &Shown> {
        let lines = selection.start.line..=selection.end.line;
        let (touched, others): (Vec<_>, Vec<_>) = self
            .shown
            .iter()
            .filter(|shown| lines.contains(&shown.diagnostic.range.start.line))
            .partition(|shown| {
                let Range { start, end } = shown.diagnostic.range;
                start <= selection.end && selection.start <= end
            });
        touched.into_iter().chain(others).take(MOST_QUICK_FIXES)
    }
}

/// Where `text` has U+FFFD, which may stand for something else in the editor's buffer.
fn stand_ins(text: &str) -> Vec<Position> {
    let (mut found, mut at) = (Vec::new(), Position::default());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        found.extend((character == REPLACEMENT_CHARACTER).then_some(at));
        at.character += character.len_utf16() as u32;
        if character == '\n' || character == '\r' && characters.peek() != Some(&'\n') {
            at = Position::new(at.line + 1, 0);
        }
    }
    found
}

/// A fix that indents a comment has the comment's text in it, and must not write stand-ins over what they stand for.
fn edits_around(stand_ins: &[Position], fix: &Fix) -> Vec<TextEdit> {
    let Range { mut start, end } = range(&fix.range);
    let mut inside = stand_ins[stand_ins.partition_point(|&at| at < start)..].iter();
    let edit = |text: &str| {
        let stop = inside.next().map_or(end, |&at| at.min(end));
        let edit = TextEdit::new(Range::new(start, stop), text.to_owned());
        start = Position::new(stop.line, stop.character + 1);
        edit
    };
    fix.text.split(REPLACEMENT_CHARACTER).map(edit).collect()
}

fn diagnostic(finding: &Finding, range: Range, work_dir: Option<&Path>) -> Diagnostic {
    let precedent = finding.precedent.as_ref().zip(work_dir);
    let related = precedent.and_then(|(precedent, work_dir)| {
        let uri = Url::from_file_path(work_dir.join(&precedent.path)).ok()?;
        let start = Position::new(from_zero(precedent.line), 0);
        Some(vec![DiagnosticRelatedInformation {
            location: Location::new(uri, Range::new(start, start)),
            message: "precedent".to_owned(),
        }])
    });
    Diagnostic {
        range,
        severity: Some(DiagnosticSeverity::WARNING),
        code: Some(NumberOrString::String(LAYOUT_RULE.to_owned())),
        source: Some("style".to_owned()),
        message: report::message(finding),
        related_information: related,
        ..Diagnostic::default()
    }
}

fn range(range: &ops::Range<Place>) -> Range {
    let position =
        |place: Place| Position::new(from_zero(place.line), from_zero(place.utf16_column));
    Range::new(position(range.start), position(range.end))
}

fn from_zero(number: usize) -> u32 {
    u32::try_from(number.saturating_sub(1)).unwrap_or(u32::MAX)
}
