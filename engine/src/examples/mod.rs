//! A team changes a habit by showing it. Its examples are ordinary code, which mostly agrees with history,
//! so each choice in them is weighed against the model, and only what is news becomes a lesson.

mod choices;
mod conventions;
mod guide;
mod indent;
mod settle;
mod words;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::learn::{Example, Habit, Lesson, Lessons, Style};
use crate::source::{Decoded, SourceFile, Syntax};
use crate::{Convention, Language, Model, Refusal};
use indent::Indent;

/// A file of ordinary code whose choices outrank history.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ExampleFile {
    path: String,
    text: String,
}

/// A model with the choices of some examples put before history's.
#[non_exhaustive]
pub struct Taught {
    pub model: Model,
    /// Those that the examples change or settle.
    pub habits: Vec<Habit>,
    /// Those of the model's conventions that they change, each with the first place that does.
    pub conventions: Vec<(Convention, Example)>,
    pub disagreements: Vec<Disagreement>,
    changes_indent: bool,
}

/// Two places in the examples that answer one question differently, so that neither counts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Disagreement {
    /// Such as "the space between `if` and `(`".
    pub question: String,
    pub places: [Example; 2],
}

impl ExampleFile {
    /// Refuses a file of which the grammar cannot read every statement.
    pub fn new(language: &Language, path: String, source: &[u8]) -> Result<Self, Refusal> {
        let decoded = Decoded::new(source)?;
        let unread = Syntax::parse(language, &decoded.text)?.unread(|_| true);
        match unread.first() {
            Some(unread) => Err(Refusal::Syntax {
                line: *unread.lines.start(),
                column: unread.column,
                cause: "the grammar cannot read this statement".into(),
            }),
            None => Ok(Self {
                path,
                text: decoded.text.to_string(),
            }),
        }
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

/// An example as one style reads it.
struct Parsed<'a> {
    path: &'a str,
    file: SourceFile<'a>,
}

impl Parsed<'_> {
    fn place(&self, gap: usize) -> Example {
        let typed = &self.file.typed[gap];
        Example {
            path: self.path.to_owned(),
            line: typed.line as usize,
            follows_break: typed.gap.is_break(),
        }
    }
}

/// What the examples are to one style.
#[derive(Default)]
struct Reading {
    lessons: Vec<Lesson>,
    indent: Option<Indent>,
    habits: Vec<Habit>,
    disagreements: Vec<Disagreement>,
}

impl Reading {
    fn news(&self) -> usize {
        self.habits.len() + self.disagreements.len()
    }

    fn teach(&self, style: &mut Style) {
        let indent = (self.indent.as_ref()).filter(|indent| indent.replaces(style));
        let lessons = Lessons::new(self.lessons.clone(), indent.and_then(Indent::step));
        if indent.is_some() || !lessons.changes_nothing() {
            style.teach(&Arc::new(lessons));
            indent.inspect(|indent| indent.apply_to(style));
        }
    }
}

impl Model {
    /// Takes examples in the model's language. Nothing is learned again, and `to_bytes` gives what it did.
    pub fn with_examples(&self, examples: &[ExampleFile]) -> Taught {
        let styles = self.all_styles().iter().filter(|_| !examples.is_empty());
        let readings = Vec::from_iter(styles.map(|style| self.read_examples(style, examples)));
        // Against a style that they were not written in, the examples would change many habits. They are
        // meant to change some, though, so a style that has them all already is not theirs either.
        let is_idle = Vec::from_iter(readings.iter().map(|it| it.news() == 0));
        let nearest = (readings.into_iter().enumerate())
            .min_by_key(|(style, reading)| (is_idle[*style], reading.news()));
        let (own, reading) = nearest.unwrap_or_default();
        let model = match examples {
            [] => self.with_linter(self.linter.clone()),
            _ => self.with_styles(|index, style| {
                if index == own || !is_idle[index] {
                    reading.teach(style);
                }
            }),
        };
        let mut taught = Taught {
            model,
            changes_indent: reading.indent.is_some(),
            habits: reading.habits,
            conventions: Vec::new(),
            disagreements: reading.disagreements,
        };
        if !examples.is_empty() && !self.conventions.is_empty() {
            taught.overrule_conventions(&self.parse_examples(&self.all_styles()[own], examples));
        }
        taught
    }

    fn parse_examples<'a>(&self, style: &Style, examples: &'a [ExampleFile]) -> Vec<Parsed<'a>> {
        Vec::from_iter(examples.iter().filter_map(|example| {
            let syntax = self.constrain(Syntax::parse(self.language, &example.text).ok()?);
            Some(Parsed {
                path: &example.path,
                file: SourceFile::new(self.language, syntax, style.margins.tab_width()),
            })
        }))
    }

    fn read_examples(&self, style: &Style, examples: &[ExampleFile]) -> Reading {
        let parsed = self.parse_examples(style, examples);
        let mut disagreements = Vec::new();
        let indent = Indent::shown(style, &parsed).unwrap_or_else(|disagreement| {
            disagreements.push(*disagreement);
            None
        });
        let step = indent.as_ref().and_then(Indent::step);
        let judge = choices::Judge {
            style,
            step: step.as_ref(),
            is_step_disputed: !disagreements.is_empty(),
        };
        let choices = parsed.iter().flat_map(|example| judge.choices(example));
        let mut reading = Reading {
            habits: Vec::from_iter(indent.as_ref().map(Indent::habit)),
            lessons: Vec::new(),
            indent,
            disagreements,
        };
        settle::settle(self.language, choices.collect(), &mut reading);
        reading
    }
}
