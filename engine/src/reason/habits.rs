//! Turns the corpus's votes into the sentences of a guide, as few as will say it all.

use std::collections::BTreeMap;

use super::describe::{Habit, Rival, Topic, is_split};
use super::poll::{Point, Poll, Votes, poll};
use super::precedent::Place;
use super::sentence::{capitalised, outcome_words, sentence};
use super::words::{listed, noun};
use crate::context::Feature;
use crate::learn::{FILLS, Fill, Margins, Sample};
use crate::source::Kind;
use crate::{Language, hash};

/// A point is described once one file in this many shows it, and two at least.
const RARE: usize = 25;

/// Kinds of node that one sentence names.
const MAX_NAMED: usize = 4;

/// Polls with one winner, taken together.
#[derive(Default)]
struct Group {
    /// Kinds, and how often each occurred.
    members: Vec<(usize, u16)>,
    poll: Poll,
}

impl Group {
    fn add(&mut self, kind: u16, poll: &Poll) {
        self.members
            .push((poll.values().map(|votes| votes.times).sum(), kind));
        for (&outcome, &votes) in poll {
            self.poll.entry(outcome).or_default().merge(votes);
        }
    }

    fn times(&self) -> usize {
        self.members.iter().map(|member| member.0).sum()
    }

    /// Commonest first.
    fn kinds(&self) -> Vec<u16> {
        let mut members = self.members.clone();
        members.sort_unstable_by(|one, other| other.cmp(one));
        members.into_iter().map(|member| member.1).collect()
    }
}

/// Takes the samples while their columns are still columns.
pub fn habits(
    language: &Language,
    margins: &Margins,
    paths: &[String],
    samples: &[Sample],
) -> Vec<Habit> {
    let name = |kind: u16| {
        language
            .grammars()
            .iter()
            .find_map(|grammar| grammar.name_of(Kind(kind)))
            .unwrap_or_default()
    };
    let blocks: Vec<_> = language
        .blocks
        .iter()
        .map(|block| hash::short(block.bytes()))
        .collect();
    let place = |example: Option<(usize, u32)>| {
        example.map(|(file, line)| Place {
            path: paths[file].clone(),
            line: line as usize,
        })
    };

    // First the nodes in which a token behaves alike, then the tokens that do so in the same nodes.
    let mut by_token: BTreeMap<(Point, u16), BTreeMap<i8, Group>> = BTreeMap::new();
    for ((point, about, node), poll) in poll(samples, |kind| blocks.contains(&kind)) {
        let winner = poll
            .iter()
            .max_by_key(|(_, votes)| (votes.times, votes.files));
        if let Some((&outcome, _)) =
            winner.filter(|(_, votes)| votes.files >= (paths.len() / RARE).max(2))
        {
            by_token
                .entry((point, about))
                .or_default()
                .entry(outcome)
                .or_default()
                .add(node, &poll);
        }
    }
    let mut sentences: BTreeMap<(Point, Vec<u16>, bool, i8), Group> = BTreeMap::new();
    for ((point, about), groups) in by_token {
        let general = groups
            .iter()
            .max_by_key(|(_, group)| group.times())
            .map(|(&outcome, _)| outcome);
        for (outcome, group) in groups {
            let scope = if Some(outcome) == general {
                Vec::new()
            } else {
                group.kinds()
            };
            let split = is_split(group.poll[&outcome].times, group.times());
            sentences
                .entry((point, scope, split, outcome))
                .or_default()
                .add(about, &group.poll);
        }
    }

    let mut habits = line_habits(margins, samples, &place);
    for ((point, scope, _, outcome), group) in sentences {
        let words = |kind| {
            if Kind(kind).is_fixed() {
                format!("`{}`", name(kind))
            } else {
                noun(name(kind))
            }
        };
        let mut nodes: Vec<_> = scope
            .iter()
            .take(MAX_NAMED)
            .map(|&kind| words(kind))
            .collect();
        nodes.extend((scope.len() > MAX_NAMED).then(|| "the like".to_string()));
        let scope = if nodes.is_empty() {
            String::new()
        } else {
            format!("In {}: ", listed(&nodes))
        };
        let about = listed(&group.kinds().into_iter().map(words).collect::<Vec<_>>());
        let (topic, sentence) = sentence(point, &about, outcome);
        let rival = group
            .poll
            .iter()
            .filter(|&(&other, _)| other != outcome)
            .max_by_key(|(_, votes)| votes.times);
        let own: Votes = group.poll[&outcome];
        habits.push(Habit {
            topic,
            text: capitalised(format!("{scope}{sentence}.")),
            times: own.times,
            out_of: group.times(),
            example: place(own.example),
            rival: rival.map(|(&other, votes)| Rival {
                text: outcome_words(point, other),
                times: votes.times,
                example: place(votes.example),
            }),
        });
    }
    habits.sort_by_key(|habit| habit.topic);
    habits
}

/// What indents lines, and how long they get.
fn line_habits(
    margins: &Margins,
    samples: &[Sample],
    place: &impl Fn(Option<(usize, u32)>) -> Option<Place>,
) -> Vec<Habit> {
    let limit = margins.line.limit;
    let exemplars = || {
        (0..).zip(samples).flat_map(|(file, sample)| {
            sample
                .exemplars
                .iter()
                .map(move |exemplar| (file, exemplar))
        })
    };
    let indented = exemplars().find(|(_, exemplar)| exemplar.block_indent() > Some(0));
    let full = exemplars()
        .filter(|(_, exemplar)| {
            exemplar.blank_lines() == Some(0)
                && !exemplar.context.touches_comment()
                && exemplar.context[Feature::Here] <= limit
        })
        .max_by_key(|(_, exemplar)| exemplar.context[Feature::Here]);
    let total =
        |count: &dyn Fn(&Sample) -> u32| samples.iter().map(|sample| count(sample) as usize).sum();
    let fill = FILLS
        .iter()
        .position(|&fill| fill == margins.fill)
        .unwrap_or(0);
    let filler = match margins.fill {
        Fill::Spaces => "spaces",
        Fill::Tabs => "tabs",
        Fill::TabsThenSpaces => "tabs, and wrapped lines further with spaces",
    };
    vec![
        Habit {
            topic: Topic::Indentation,
            text: format!("Lines are indented with {filler}."),
            times: total(&|sample| sample.lines.allowed[fill]),
            out_of: total(&|sample| sample.lines.lines),
            example: place(indented.map(|(file, exemplar)| (file, exemplar.line))),
            rival: None,
        },
        Habit {
            topic: Topic::LineLimit,
            text: format!("Lines of code are at most {limit} columns wide."),
            times: total(&|sample| {
                sample
                    .lines
                    .widths
                    .range(..=limit)
                    .map(|(_, lines)| lines)
                    .sum()
            }),
            out_of: total(&|sample| sample.lines.widths.values().sum()),
            example: place(
                full.map(|(file, exemplar)| (file, exemplar.line.saturating_sub(1).max(1))),
            ),
            rival: None,
        },
    ]
}
