//! Finds the exemplars whose contexts are most like a gap's.

use serde::{Deserialize, Serialize};

use super::precedent::class_answer;
use super::why::answer;
use crate::CorpusFile;
use crate::context::{FEATURES, Feature, Layout};
use crate::format::{Choice, Rules};
use crate::learn::{Example, Exemplar};

/// Exemplars shown for a decision, each from another file.
const NEIGHBOURS: usize = 3;

/// An exemplar whose context is much like the gap's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neighbour {
    pub example: Example,
    /// Its answer; for a column, the one that the same position would give here.
    pub answer: String,
}

/// Those that answer the same question as `choice` at the next gap, nearest first.
pub fn neighbours(
    rules: &Rules,
    layout: &Layout,
    choice: Choice,
    corpus: &[CorpusFile],
) -> Vec<Neighbour> {
    let context = choice.context(rules, layout);
    // Whether the keys differ, and then in how many features the contexts do.
    let distance = |exemplar: &Exemplar| {
        let other = exemplar.context().against(rules.margins.line.limit);
        let differing = FEATURES.iter().filter(|&&it| other[it] != context[it]);
        (
            other.coarse_key() != context.coarse_key(),
            other.fine_key() != context.fine_key(),
            differing.count(),
        )
    };
    let nearest_in = |file: &CorpusFile| {
        let alike = (file.sample.exemplars.iter())
            .filter(|exemplar| exemplar.context()[Feature::Node] == context[Feature::Node]);
        let scored =
            alike.filter_map(|it| Some((distance(it), it, answer_of(it, layout, choice)?)));
        let (distance, exemplar, own) = scored.min_by_key(|it| (it.0, it.1.line))?;
        let example = Example {
            path: file.path.clone(),
            line: exemplar.line as usize,
            follows_break: exemplar.directive.is_break(),
        };
        let answer = match own {
            Choice::Column(_) => format!("which here means {}", answer(own)),
            _ => class_answer(own),
        };
        Some((distance, Neighbour { example, answer }))
    };
    let mut nearest: Vec<_> = corpus.iter().filter_map(nearest_in).collect();
    nearest
        .sort_by(|one, other| (one.0, &one.1.example.path).cmp(&(other.0, &other.1.example.path)));
    nearest.truncate(NEIGHBOURS);
    nearest.into_iter().map(|it| it.1).collect()
}

fn answer_of(exemplar: &Exemplar, layout: &Layout, choice: Choice) -> Option<Choice> {
    let class = match choice {
        Choice::Spaces(_) => exemplar.spacing(),
        Choice::Break(_) => exemplar.breaking(),
        Choice::BlankLines(_) => exemplar.blank_lines(),
        Choice::Column(own) => (exemplar.directive.positions())
            .filter_map(|position| layout.column_of(position))
            .min_by_key(|&column| column != own),
    };
    Some(choice.with(class?))
}
