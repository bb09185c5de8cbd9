//! The habits that are about whole lines: what indents them, and how long they get.

use super::poll::Witness;
use super::{Example, Habit, Topic};
use crate::context::Feature;
use crate::learn::{FILLS, Fill, Margins, Sample};

pub fn line_habits(
    margins: &Margins,
    samples: &[Sample],
    example: &impl Fn(Option<Witness>) -> Option<Example>,
) -> Vec<Habit> {
    let limit = margins.line.limit;
    let exemplars = samples
        .iter()
        .enumerate()
        .flat_map(|(file, sample)| (sample.exemplars.iter()).map(move |exemplar| (file, exemplar)));
    // The gap that ends the longest line within the limit.
    let fullest = exemplars
        .filter(|(_, exemplar)| {
            exemplar.blank_lines() == Some(0)
                && !exemplar.context().touches_comment()
                && exemplar.context()[Feature::Here] <= limit
        })
        .max_by_key(|(_, exemplar)| exemplar.context()[Feature::Here])
        .map(|(file, exemplar)| Witness::of(file, exemplar));
    let total =
        |count: &dyn Fn(&Sample) -> u32| samples.iter().map(|sample| count(sample) as usize).sum();
    let fill = FILLS.iter().position(|&fill| fill == margins.fill);
    let filler = match margins.fill {
        Fill::Spaces => "spaces, not tabs",
        Fill::Tabs => "tabs",
        Fill::TabsThenSpaces => "tabs, and use spaces for the further indent of a wrapped line",
    };
    vec![
        Habit {
            topic: Topic::Indentation,
            text: format!("Indent with {filler}."),
            times: total(&|sample| sample.lines.allowed[fill.unwrap_or(0)]),
            out_of: total(&|sample| sample.lines.lines),
            // It would look the same either way.
            example: None,
            rival: None,
        },
        Habit {
            topic: Topic::LineLimit,
            text: match margins.line.firm() {
                Some(_) => format!("Keep lines of code within {limit} columns."),
                None => {
                    format!("The code shows no fixed limit, but few lines pass {limit} columns.")
                }
            },
            times: total(&|sample| {
                sample
                    .lines
                    .widths
                    .range(..=limit)
                    .map(|(_, lines)| lines)
                    .sum()
            }),
            out_of: total(&|sample| sample.lines.widths.values().sum()),
            example: example(fullest).map(|next| Example {
                line: next.line.saturating_sub(1).max(1),
                follows_break: false,
                ..next
            }),
            rival: None,
        },
    ]
}
