//! Where new lines start. Several anchors usually explain one line; the one to learn is the one
//! that also explains most other lines in its context.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::classifier::Classifier;
use super::columns::Columns;
use super::example::{Example, Sorts};
use super::exemplar::Directive;
use super::held_out::Reader;
use super::lessons::Shown;
use super::prices::Miss;
use super::question::Question;
use super::subject::Subject;
use crate::context::{ANCHORS, Anchor, Context, Feature, Layout, Position, is_regular};

/// Positions beyond the commonest ones are learned only as "somewhere else".
const MAX_POSITIONS: usize = 63;

/// Positions with this share of the best one's support are as good, and the anchors' order decides.
const AS_GOOD: f32 = 0.99;

/// The chance that "somewhere else" means any one column.
const ELSEWHERE: f32 = 0.2;

#[derive(Clone, Serialize, Deserialize)]
pub struct Positions {
    /// The position of each class. One more class stands for "somewhere else".
    classes: Vec<Position>,
    pub classifier: Classifier,
}

impl Positions {
    /// Takes the examples of breaks, whose classes are yet to be chosen.
    pub fn train(breaks: Vec<Example>, step: u8) -> (Self, Vec<Miss>) {
        let (mut uncommented, mut sorts) = (Vec::new(), Sorts::default());
        let mut contexts: BTreeMap<u64, Vec<Line>> = BTreeMap::new();
        let mut examples = breaks;
        for (index, example) in examples.iter_mut().enumerate() {
            let (exemplar, context) = (example.exemplar, example.exemplar.context().past_comment());
            if exemplar.context()[Feature::LeftComment] != 0 {
                uncommented.push((index, exemplar.with_context(&context)));
            }
            example.sort = sorts.number(&context);
            contexts
                .entry(context.coarse_key())
                .or_default()
                .push(Line {
                    index,
                    directive: exemplar.directive,
                    weight: example.weight,
                });
        }
        for (index, exemplar) in &uncommented {
            examples[*index].exemplar = exemplar;
        }

        let mut chosen = vec![None; examples.len()];
        for mut lines in contexts.into_values() {
            let in_block = examples[lines[0].index].context()[Feature::InBlock] == 1;
            while let Some(position) = strongest(&support(&lines), in_block) {
                lines.retain(|line| {
                    let explained = line.directive.offset(position.anchor) == Some(position.offset);
                    chosen[line.index] = explained.then_some(position);
                    !explained
                });
            }
        }

        let classes = commonest(&examples, &chosen);
        for (example, position) in examples.iter_mut().zip(chosen) {
            let known = classes.iter().position(|&class| Some(class) == position);
            example.class = known.unwrap_or(classes.len()) as u8;
        }
        let answer = |example: &Example, class: u32| match classes.get(class as usize) {
            Some(position) => {
                let typed = example.exemplar.directive.offset(position.anchor)?;
                Some(i32::from(position.offset) - i32::from(typed))
            }
            None => (u32::from(example.class) == class).then_some(0),
        };
        let question = |example: &Example| {
            let offset = |anchor| example.exemplar.directive.offset(anchor).map(i64::from);
            Question::of_column(&example.context(), is_regular(step, offset))
        };
        let reader = Reader {
            question: &question,
            answer: &answer,
        };
        let count = classes.len() as u8 + 1;
        let (classifier, misses) = Classifier::train(Subject::Column, &examples, count, reader);
        let positions = Self {
            classes,
            classifier,
        };
        (positions, misses)
    }

    /// A context as the other methods take it. A comment above a line does not move the line, and
    /// a comment in a place where the corpus has none goes where the code after it would.
    pub fn view(&self, context: &Context) -> Context {
        let mut context = context.past_comment();
        let is_closer = context.is_fixed(Feature::RightChild)
            && (context[Feature::AfterRightChild] == 0 || context[Feature::InBlock] == 1);
        if !self.classifier.coarse(&context).is_familiar() && !is_closer {
            context[Feature::RightComment] = 0;
        }
        context
    }

    /// The commonest position under a key, if enough files have that to tell.
    pub fn usual(&self, key: u64) -> Option<Position> {
        let record = self.classifier.tallies.get(key);
        let commonest = record.0.iter().max_by_key(|tally| tally.gaps)?;
        let position = self.classes.get(usize::from(commonest.class));
        position.copied().filter(|_| record.is_familiar())
    }

    /// The indent from a node's own line that most files have.
    pub fn wrap_indent(&self) -> Option<i8> {
        let is_wrap = |it: &&Position| it.anchor == Anchor::NodeLine && it.offset > 0;
        self.classes.iter().find(is_wrap).map(|it| it.offset)
    }

    pub fn position(&self, class: u32) -> Option<Position> {
        self.classes.get(class as usize).copied()
    }

    /// The column that a class stands for at the next gap.
    pub fn column(&self, class: u32, layout: &Layout) -> Option<u32> {
        layout.column_of(self.position(class)?)
    }

    /// The probability of a column by the counts alone.
    pub fn counted(&self, context: &Context, layout: &Layout, column: u32) -> f32 {
        (self.classifier).counted(context, |class| self.column(class, layout) == Some(column))
    }

    /// The columns, if the team's examples may have a say in them.
    pub fn taught(&self, context: &Context, layout: &Layout) -> Option<Columns> {
        let lessons = self.classifier.lessons.as_ref()?;
        (lessons.may_move(context)).then(|| self.columns(context, layout))
    }

    /// The probability of each position, by history alone.
    pub fn shares(&self, context: &Context) -> Vec<(Position, f32)> {
        let by_class = self.classifier.learned(&self.view(context));
        self.classes.iter().copied().zip(by_class.0).collect()
    }

    /// The likeliest of those that the next gap has an anchor for.
    pub fn likeliest(&self, context: &Context, layout: &Layout) -> Option<Position> {
        let possible =
            (self.shares(context).into_iter()).filter(|it| layout.column_of(it.0).is_some());
        let likeliest = possible.max_by(|one, other| one.1.total_cmp(&other.1));
        likeliest.map(|it| it.0)
    }

    pub fn columns(&self, context: &Context, layout: &Layout) -> Columns {
        self.columns_as_shown(context, layout).0
    }

    /// Also gives the place in the examples that has changed them, if one has.
    pub fn columns_as_shown(
        &self,
        context: &Context,
        layout: &Layout,
    ) -> (Columns, Option<&Shown>) {
        let asked = self.classifier.as_in_history(context);
        let (by_class, prior_weight) = self.classifier.probabilities_and_prior_weight(&asked);
        let mut columns = Columns::default();
        for (class, &share) in (0..).zip(&by_class.0).filter(|(_, share)| **share > 0.0) {
            if let Some(column) = self.column(class, layout) {
                columns.add(column, share);
            }
        }
        // Probability that went to anchors which this line lacks says that the corpus does not know it.
        let unplaced = (1.0 - columns.probabilities.iter().map(|it| it.1).sum::<f32>()).max(0.0);
        let unknown = by_class.of(self.classes.len() as u32);
        columns.elsewhere = ELSEWHERE * (unknown + unplaced * unplaced + prior_weight);
        let shown = (self.classifier.lessons.as_ref()).and_then(|it| {
            it.move_columns(context, layout, (&self.classes, &by_class), &mut columns)
        });
        (columns, shown)
    }
}

/// What it takes of an example to choose its position.
struct Line {
    index: usize,
    directive: Directive,
    weight: f32,
}

/// The weight of the lines that each position explains.
fn support(lines: &[Line]) -> BTreeMap<Position, f32> {
    let mut weights = [[0.0_f32; 256]; ANCHORS.len()];
    let mut seen = Vec::new();
    for line in lines {
        for position in line.directive.positions() {
            let weight = &mut weights[position.anchor as usize][usize::from(position.offset as u8)];
            seen.extend((*weight == 0.0).then_some(position));
            *weight += line.weight;
        }
    }
    let weight = |at: Position| weights[at.anchor as usize][usize::from(at.offset as u8)];
    seen.into_iter().map(|at| (at, weight(at))).collect()
}

/// Of positions that are as good, a block goes by its header. Anything else goes by its own line,
/// so that arguments stay under their call when that is moved down a chain.
fn strongest(support: &BTreeMap<Position, f32>, in_block: bool) -> Option<Position> {
    let most = support.values().copied().reduce(f32::max)?;
    let good = support
        .iter()
        .filter(|&(_, &weight)| weight >= most * AS_GOOD);
    let is_natural = |position: &Position| !in_block && position.anchor == Anchor::NodeLine;
    good.map(|(&position, _)| position)
        .min_by_key(|position| !is_natural(position))
}

/// The chosen positions that most files have. One file alone vouches for none.
fn commonest(examples: &[Example], chosen: &[Option<Position>]) -> Vec<Position> {
    // How many files have each, and the last of them.
    let mut files: BTreeMap<Position, (usize, Option<u32>)> = BTreeMap::new();
    for (example, position) in examples.iter().zip(chosen) {
        if let Some(position) = position {
            let (count, last) = files.entry(*position).or_default();
            *count += usize::from(last.replace(example.file) != Some(example.file));
        }
    }
    let mut positions: Vec<_> = files.iter().filter(|(_, files)| files.0 > 1).collect();
    positions.sort_by_key(|(_, files)| std::cmp::Reverse(files.0));
    positions
        .iter()
        .take(MAX_POSITIONS)
        .map(|(position, _)| **position)
        .collect()
}
