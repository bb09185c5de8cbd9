//! Where new lines start. Several anchors usually explain one line; the one to learn is the one
//! that also explains most other lines in its context.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::classifier::Classifier;
use super::grow::Example;
use super::sample::Directive;
use crate::context::{Context, FEATURES, Layout, Position};
use crate::tune;

/// Positions beyond the commonest ones are learned only as "somewhere else".
const MAX_POSITIONS: usize = 63;

/// A position that holds for this share of a context's lines is never doubted there.
const USUAL: f32 = 0.97;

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
    /// Of a column that no known position gives.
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
    pub fn train(breaks: &[(Example, &Directive)], trees: u64) -> Self {
        let contexts: Vec<_> = breaks
            .iter()
            .map(|(example, _)| example.context.past_comment())
            .collect();
        let breaks = &(breaks.iter().zip(&contexts))
            .map(|(&(example, directive), context)| (Example { context, ..example }, directive))
            .collect::<Vec<_>>();
        let mut contexts: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
        for (index, (example, _)) in breaks.iter().enumerate() {
            contexts
                .entry(example.context.coarse_key())
                .or_default()
                .push(index);
        }
        let overall = support(breaks, 0..breaks.len());
        let mut chosen = vec![None; breaks.len()];
        let mut usual = Vec::new();
        for (key, mut members) in contexts {
            let total: f32 = members.iter().map(|&index| breaks[index].0.weight).sum();
            let mut local = support(breaks, members.iter().copied());
            let holds = local.iter().filter(|&(_, &weight)| weight >= USUAL * total);
            usual.extend(holds.map(|(&position, _)| (key, position)));
            while let Some(position) = strongest(&local, &overall) {
                members.retain(|&index| {
                    let explained = breaks[index].1.positions().any(|other| other == position);
                    chosen[index] = explained.then_some(position);
                    !explained
                });
                local = support(breaks, members.iter().copied());
            }
        }

        let classes = commonest(breaks, &chosen);
        let class_of = |position: Option<Position>| {
            let known = classes.iter().position(|&class| Some(class) == position);
            known.unwrap_or(classes.len()) as u8
        };
        let examples = (breaks.iter().zip(chosen))
            .map(|((example, _), position)| Example {
                class: class_of(position),
                ..*example
            })
            .collect();
        let classifier = Classifier::train(examples, &FEATURES, classes.len() as u8 + 1, trees);
        Self {
            classes,
            usual,
            classifier,
        }
    }

    /// The columns of the positions that nearly all lines in this context have.
    pub fn usual<'a>(
        &'a self,
        context: &Context,
        layout: &'a Layout,
    ) -> impl Iterator<Item = u32> + use<'a> {
        let key = context.coarse_key();
        let rest = &self.usual[self.usual.partition_point(|&(other, _)| other < key)..];
        let positions = rest.iter().take_while(move |&&(other, _)| other == key);
        positions.filter_map(|&(_, position)| column_of(position, layout))
    }

    /// How common it is to start a line at `column` in contexts roughly like this one.
    pub fn habit(&self, context: &Context, layout: &Layout, column: u32) -> f32 {
        let share = self.classifier.habit(context);
        let classes = (0..).zip(&self.classes);
        let fitting = classes.filter(|&(_, &position)| column_of(position, layout) == Some(column));
        fitting.map(|(class, _)| share(class)).sum::<f32>()
            + tune("EH", 0.2) * share(self.classes.len() as u32)
    }

    pub fn columns(&self, context: &Context, layout: &Layout) -> Columns {
        let by_class = self.classifier.odds(context);
        let mut odds: Vec<(u32, f32)> = Vec::new();
        for (&position, &share) in self.classes.iter().zip(&by_class.0) {
            let Some(column) = column_of(position, layout).filter(|_| share > 0.0) else {
                continue;
            };
            match odds.iter_mut().find(|(other, _)| *other == column) {
                Some((_, sum)) => *sum += share,
                None => odds.push((column, share)),
            }
        }
        Columns {
            odds,
            elsewhere: by_class.of(self.classes.len() as u32),
        }
    }
}

fn column_of(position: Position, layout: &Layout) -> Option<u32> {
    (layout.anchor(position.anchor)?).checked_add_signed(position.offset.into())
}

/// The weight of the lines that each position explains.
fn support(
    breaks: &[(Example, &Directive)],
    members: impl Iterator<Item = usize>,
) -> BTreeMap<Position, f32> {
    let mut support = BTreeMap::new();
    for (example, directive) in members.map(|index| &breaks[index]) {
        for position in directive.positions() {
            *support.entry(position).or_default() += example.weight;
        }
    }
    support
}

/// The position with most local support. Support elsewhere decides between near equals.
fn strongest(
    local: &BTreeMap<Position, f32>,
    overall: &BTreeMap<Position, f32>,
) -> Option<Position> {
    let most = local.values().copied().reduce(f32::max)?;
    let near = local
        .iter()
        .filter(|&(_, &weight)| weight >= most * tune("NEAR", 0.99));
    let positions = near.map(|(&position, _)| position).rev();
    if tune("ORD", 1.0) > 0.5 {
        return positions.last();
    }
    positions.max_by(|one, other| overall[one].total_cmp(&overall[other]))
}

/// The chosen positions that most files have. One file alone vouches for none.
fn commonest(breaks: &[(Example, &Directive)], chosen: &[Option<Position>]) -> Vec<Position> {
    let mut files: BTreeMap<Position, BTreeSet<u32>> = BTreeMap::new();
    for ((example, _), position) in breaks.iter().zip(chosen) {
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
