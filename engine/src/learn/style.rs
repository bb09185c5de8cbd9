//! One way of laying code out: a classifier for each question that a gap raises.

use std::fmt;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::classifier::Classifier;
use super::example::Example;
use super::example_group::ExampleGroup;
use super::exemplar::{MAX_BLANK_LINES, MAX_SPACES};
use super::habits::{Habit, habits};
use super::held_out::{Reader, by_class};
use super::lessons::Lessons;
use super::margins::{Fill, Margins};
use super::memo::Memo;
use super::padding::Padding;
use super::positions::Positions;
use super::prices::{Prices, cost_of};
use super::question::Question;
use super::sample::Sample;
use super::subject::Subject;
use super::tally::{Record, Tallies};
use crate::context::Context;
use crate::{Language, convention};

/// Share of a style's block lines that must have its indent for that to be beyond doubt.
const SETTLED_INDENT: f32 = 0.8;

#[derive(Clone, Serialize, Deserialize)]
pub struct Style {
    /// The files that it was learned from.
    pub paths: Vec<String>,
    pub margins: Margins,
    /// Columns from a block's header to its statements.
    pub indent: u8,
    pub indent_is_settled: bool,
    /// How many spaces, if the line goes on.
    pub spacing: Classifier,
    /// Whether it does: class 0 goes on, class 1 breaks.
    pub breaking: Classifier,
    /// The same choices by `fit_key`, to show as evidence.
    pub wraps: Tallies,
    /// How many blank lines, if it breaks.
    pub blank_lines: Classifier,
    pub positions: Positions,
    pub padding: Padding,
    /// By coarse key, whether gaps within a line are padding.
    pub padded: Tallies,
    pub habits: Vec<Habit>,
    pub conventions: convention::Habits,
    pub prices: Prices,
    /// Apparent slips for each line of the corpus itself. A file with no more is as tidy as the
    /// team's own.
    pub untidiness: f32,
    #[serde(skip)]
    known_spacing: Memo<SpacingCosts>,
}

/// The cost of each number of spaces, up to the last class.
type SpacingCosts = [f32; MAX_SPACES as usize + 1];

impl Style {
    pub fn train(language: &Language, files: Vec<(String, Sample)>) -> Self {
        let (paths, samples): (Vec<_>, Vec<_>) = files.into_iter().unzip();
        let margins = Margins::learn(&Vec::from_iter(samples.iter().map(|sample| &sample.lines)));
        let padding = Padding::learn(samples.iter().map(|sample| &sample.padding));
        let (all, habits) = rayon::join(
            || Example::all(&samples, margins.line.limit),
            || habits(language, &margins, &padding, &paths, &samples),
        );
        let train = |subject, last: u32, question: fn(&Example) -> Question| {
            let reader = Reader {
                question: &question,
                answer: &by_class,
            };
            Classifier::train(subject, &all, last as u8 + 1, reader)
        };
        let spacing = || {
            train(Subject::Spaces, MAX_SPACES, |it| {
                Question::of_spaces(&it.context())
            })
        };
        let breaking = || {
            train(Subject::Break, 1, |it| {
                Question::of_break(&it.context(), it.class == 1)
            })
        };
        let blank_lines = || {
            train(Subject::BlankLines, MAX_BLANK_LINES, |it| {
                Question::of_blank_lines(it.class.into())
            })
        };
        let positions = || {
            let is_break = |it: &&Example| it.class_for(Subject::BlankLines).is_some();
            let breaks = Vec::from_iter(all.iter().filter(is_break).copied());
            let indent = commonest_indent(&breaks);
            (Positions::train(breaks, indent.0), indent)
        };
        let counts = || {
            let observed = Vec::from_iter(samples.iter().map(|it| &it.conventions));
            (
                count_wraps(&all),
                count_padded(&all),
                convention::Habits::learn(&observed),
            )
        };
        let ((breaking, blank_lines), (positions, (spacing, counts))) = rayon::join(
            || rayon::join(breaking, blank_lines),
            || rayon::join(positions, || rayon::join(spacing, counts)),
        );
        let ((positions, (indent, indent_is_settled)), (wraps, padded, conventions)) =
            (positions, counts);
        let lines: u32 = samples.iter().map(|sample| sample.lines.lines).sum();
        let misses = [spacing.1, breaking.1, blank_lines.1, positions.1];
        let mut misses = Vec::from_iter(misses.into_iter().flatten());
        let prices = Prices::learn(&mut misses, lines);
        Self {
            untidiness: prices.untidiness(&misses, lines),
            conventions,
            prices,
            paths,
            margins,
            indent,
            indent_is_settled,
            spacing: spacing.0,
            breaking: breaking.0,
            wraps,
            blank_lines: blank_lines.0,
            positions: positions.0,
            padding,
            padded,
            habits,
            known_spacing: Memo::default(),
        }
    }

    pub fn spacing_costs(&self, context: &Context) -> SpacingCosts {
        self.known_spacing
            .get(context, || self.weigh_spacing(context))
    }

    fn weigh_spacing(&self, context: &Context) -> SpacingCosts {
        let probabilities = self.spacing.probabilities(context);
        // The classifier is not shown the gaps that are padded to line up. Those have a space at least.
        let padded = match self.spacing.taught(context) {
            Some(_) => Record(&[]),
            None => self.padded.get(context.coarse_key()),
        };
        let padded = padded.tally(1).map_or(0, |it| it.gaps) as f32 / padded.gaps().max(1) as f32;
        std::array::from_fn(|count| {
            cost_of(
                (1.0 - padded) * probabilities.of(count as u32)
                    + padded * [0.0, 1.0, 0.5][count.min(2)],
            )
        })
    }

    pub fn teach(&mut self, lessons: &Arc<Lessons>) {
        self.known_spacing = Memo::default();
        let (spacing, breaking) = (&mut self.spacing, &mut self.breaking);
        for classifier in [
            spacing,
            breaking,
            &mut self.blank_lines,
            &mut self.positions.classifier,
        ] {
            classifier.lessons = Some(Arc::clone(lessons));
        }
    }

    /// What the team's examples have changed, if anything.
    pub fn lessons(&self) -> Option<&Lessons> {
        self.spacing.lessons.as_deref()
    }

    pub fn summary(&self) -> StyleSummary {
        StyleSummary {
            files: self.paths.len(),
            indent: self.indent.into(),
            tabs: self.margins.fill != Fill::Spaces,
            line_limit: self.margins.line.limit.into(),
        }
    }
}

/// The indent of blocks, and whether it is beyond doubt.
fn commonest_indent(breaks: &[Example]) -> (u8, bool) {
    let mut weights = [0.0_f32; 17];
    for example in breaks {
        if let Some(offset @ 1..=16) = example.exemplar.indent_step() {
            weights[offset as usize] += example.weight;
        }
    }
    let heavier = |best: usize, next: usize| {
        if weights[next] > weights[best] {
            next
        } else {
            best
        }
    };
    let indent = (1..weights.len()).fold(0, heavier);
    (
        indent as u8,
        weights[indent] > SETTLED_INDENT * weights.iter().sum::<f32>(),
    )
}

/// One style at a glance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StyleSummary {
    pub files: usize,
    /// Columns by which a block is indented.
    pub indent: usize,
    pub tabs: bool,
    pub line_limit: usize,
}

impl fmt::Display for StyleSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.tabs {
            true => f.write_str("indents with tabs")?,
            false => write!(f, "indents by {} spaces", self.indent)?,
        }
        write!(f, ", lines up to {} columns", self.line_limit)
    }
}

fn count_wraps(all: &[Example]) -> Tallies {
    let groups = ExampleGroup::all(all, |it| {
        Some((
            2 * it.sort + u32::from(it.overflows),
            it.class_for(Subject::Break)?,
        ))
    });
    Tallies::count(&groups, |context| [context.fit_key()]).0
}

/// Counts only the contexts that are ever padded, which in most styles are few.
fn count_padded(all: &[Example]) -> Tallies {
    let key = |example: &Example| example.context().coarse_key();
    let padded = all.iter().filter(|it| it.padding() == Some(1));
    let keys: FxHashSet<_> = padded.map(key).collect();
    let mut known = FxHashMap::default();
    let groups = ExampleGroup::all(all, |it| {
        let is_wanted = *known
            .entry(it.sort)
            .or_insert_with(|| keys.contains(&key(it)));
        is_wanted.then_some((it.sort, it.padding()?))
    });
    Tallies::count(&groups, |context| [context.coarse_key()]).0
}
