//! Where new lines start. Several anchors usually explain one line; the one to learn is the one
//! that also explains most other lines in its context.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::classifier::Classifier;
use super::example::Example;
use super::sample::Exemplar;
use super::tally::{Record, Tally};
use crate::context::{ANCHORS, Anchor, Context, FEATURES, Feature, Layout, Position};

/// Positions beyond the commonest ones are learned only as "somewhere else".
const MAX_POSITIONS: usize = 63;

/// A position that holds for this share of a context's lines is never doubted there.
const USUAL: f32 = 0.97;

/// A share of lines that is too small to tell two positions apart.
const ROUNDING: f32 = 0.001;

/// A column is not the place for a kind of statement if, over so many files, less than this share is there.
const RULE_SHARE: f32 = 0.1;
const RULE_FILES: u32 = 12;

/// Positions with this share of the best one's support are as good, and the anchors' order decides.
const AS_GOOD: f32 = 0.99;

/// The chance that "somewhere else" means any one column.
const ELSEWHERE: f32 = 0.2;

#[derive(Clone, Serialize, Deserialize)]
pub struct Positions {
    /// The position of each class. One more class stands for "somewhere else".
    classes: Vec<Position>,
    /// By coarse key, sorted.
    usual: Vec<(u64, Position)>,
    pub classifier: Classifier,
}

/// The probability of each column for one new line.
pub struct Columns {
    pub odds: Vec<(u32, f32)>,
    /// Of any one column that no known position gives.
    pub elsewhere: f32,
}

impl Columns {
    pub fn of(&self, column: u32) -> f32 {
        let found = self.odds.iter().find(|(other, _)| *other == column);
        found.map_or(0.0, |(_, odds)| *odds)
    }

    /// The column for which probability times `appeal` is greatest.
    pub fn best_by(&self, appeal: impl Fn(u32) -> f32) -> Option<u32> {
        let scored = self
            .odds
            .iter()
            .map(|&(column, odds)| (column, odds * appeal(column)));
        scored
            .max_by(|one, other| one.1.total_cmp(&other.1))
            .map(|(column, _)| column)
    }
}

impl Positions {
    /// Takes the examples of breaks, whose classes are yet to be chosen.
    pub fn train(breaks: &[Example], trees: u64) -> Self {
        let exemplars: Vec<_> = (breaks.iter())
            .map(|example| Exemplar {
                context: example.context().past_comment(),
                ..*example.exemplar
            })
            .collect();
        let mut examples: Vec<_> = (breaks.iter().zip(&exemplars))
            .map(|(&example, exemplar)| Example {
                exemplar,
                sort: exemplar.context.sort_key(),
                ..example
            })
            .collect();
        let mut contexts: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
        for (index, example) in examples.iter().enumerate() {
            contexts
                .entry(example.context().coarse_key())
                .or_default()
                .push(index);
        }

        let mut chosen = vec![None; examples.len()];
        let mut usual = Vec::new();
        for (key, mut members) in contexts {
            let total: f32 = members.iter().map(|&index| examples[index].weight).sum();
            let mut weights = support(&examples, &members);
            // The few lines that only a better position explains are proof against a worse one.
            let most = weights.values().copied().fold(0.0, f32::max);
            let least = (USUAL * total).max(most - (total - most) - ROUNDING * total);
            let holds = weights.iter().filter(|&(_, &weight)| weight >= least);
            usual.extend(holds.map(|(&position, _)| (key, position)));
            let in_block = examples[members[0]].context()[Feature::InBlock] == 1;
            while let Some(position) = strongest(&weights, in_block) {
                members.retain(|&index| {
                    let explained = exemplars[index]
                        .directive
                        .positions()
                        .any(|other| other == position);
                    chosen[index] = explained.then_some(position);
                    !explained
                });
                weights = support(&examples, &members);
            }
        }

        let classes = commonest(&examples, &chosen);
        for (example, position) in examples.iter_mut().zip(chosen) {
            let known = classes.iter().position(|&class| Some(class) == position);
            example.class = known.unwrap_or(classes.len()) as u8;
        }
        let classifier = Classifier::train(
            examples.into_iter(),
            &FEATURES,
            classes.len() as u8 + 1,
            trees,
        );
        Self {
            classes,
            usual,
            classifier,
        }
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

    /// Whether a position that nearly all lines in this context have gives `column`.
    pub fn is_usual(&self, context: &Context, layout: &Layout, column: u32) -> bool {
        let key = context.coarse_key();
        let rest = &self.usual[self.usual.partition_point(|&(other, _)| other < key)..];
        let mut positions = rest.iter().take_while(|&&(other, _)| other == key);
        positions.any(|&(_, position)| layout.column_of(position) == Some(column))
    }

    /// Whether a column is right for other statements but not for this kind: that of most statements
    /// for a label, or that of labels for any other. What the others do is then no precedent.
    pub fn is_for_other_kinds(&self, context: &Context, layout: &Layout, column: u32) -> bool {
        if context[Feature::InBlock] == 0 || context.is_fixed(Feature::RightChild) {
            return false;
        }
        let kind = self.classifier.tallies.get(context.right_child_key());
        let share = |record| self.share(record, layout, column);
        kind.files() >= RULE_FILES
            && match share(kind) {
                0.0 if layout.hangs_out(column) => true,
                own => own < RULE_SHARE && share(self.classifier.coarse(context)) > 0.5,
            }
    }

    /// The share of a record's lines whose position would give `column` here.
    pub fn share(&self, record: Record, layout: &Layout, column: u32) -> f32 {
        let fits = |tally: &&Tally| self.column(tally.class.into(), layout) == Some(column);
        let gaps: f32 = record.0.iter().filter(fits).map(|it| it.gaps as f32).sum();
        gaps / record.gaps().max(1) as f32
    }

    /// The column that a class stands for at the next gap.
    pub fn column(&self, class: u32, layout: &Layout) -> Option<u32> {
        layout.column_of(*self.classes.get(class as usize)?)
    }

    /// How common it is to start a line at `column` in contexts roughly like this one.
    pub fn habit(&self, context: &Context, layout: &Layout, column: u32) -> f32 {
        // Many long files have one stray statement, which makes no habit of its column.
        let measure = match context[Feature::InBlock] {
            1 => Record::prevalence,
            _ => Record::share,
        };
        let share = self.classifier.habit_by(context, measure);
        let count = self.classes.len() as u32;
        let fitting = (0..count).filter(|&class| self.column(class, layout) == Some(column));
        fitting.map(&share).sum::<f32>() + ELSEWHERE * share(count)
    }

    /// The share of lines at `column` in the finest context that is familiar.
    pub fn agreement(&self, context: &Context, layout: &Layout, column: u32) -> f32 {
        let fine = Some(self.classifier.fine(context)).filter(|record| record.is_familiar());
        self.share(
            fine.unwrap_or(self.classifier.coarse(context)),
            layout,
            column,
        )
    }

    /// The probability of the likeliest column.
    pub fn certainty(&self, context: &Context, layout: &Layout) -> f32 {
        let columns = self.columns(&self.view(context), layout);
        columns.odds.iter().map(|it| it.1).fold(0.0, f32::max)
    }

    pub fn columns(&self, context: &Context, layout: &Layout) -> Columns {
        let by_class = self.classifier.odds(context);
        let mut odds: Vec<(u32, f32)> = Vec::new();
        for (class, &share) in (0..).zip(&by_class.0).filter(|(_, share)| **share > 0.0) {
            let Some(column) = self.column(class, layout) else {
                continue;
            };
            match odds.iter_mut().find(|(other, _)| *other == column) {
                Some((_, sum)) => *sum += share,
                None => odds.push((column, share)),
            }
        }
        // Odds that went to anchors which this line lacks say that the corpus does not know it.
        let unplaced = (1.0 - odds.iter().map(|it| it.1).sum::<f32>()).max(0.0);
        Columns {
            odds,
            elsewhere: ELSEWHERE * (by_class.of(self.classes.len() as u32) + unplaced * unplaced),
        }
    }
}

/// The weight of the lines that each position explains.
fn support(examples: &[Example], members: &[usize]) -> BTreeMap<Position, f32> {
    let mut weights = [[0.0_f32; 256]; ANCHORS.len()];
    let mut seen = Vec::new();
    for example in members.iter().map(|&index| &examples[index]) {
        for position in example.exemplar.directive.positions() {
            let weight = &mut weights[position.anchor as usize][usize::from(position.offset as u8)];
            seen.extend((*weight == 0.0).then_some(position));
            *weight += example.weight;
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
    let mut files: BTreeMap<Position, BTreeSet<u32>> = BTreeMap::new();
    for (example, position) in examples.iter().zip(chosen) {
        if let Some(position) = position {
            files.entry(*position).or_default().insert(example.file);
        }
    }
    let mut positions: Vec<_> = files.iter().filter(|(_, files)| files.len() > 1).collect();
    positions.sort_by_key(|(_, files)| std::cmp::Reverse(files.len()));
    positions
        .iter()
        .take(MAX_POSITIONS)
        .map(|(position, _)| **position)
        .collect()
}
