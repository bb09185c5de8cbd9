//! One way of laying code out: a classifier for each question that a gap raises.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::classifier::Classifier;
use super::grow::Example;
use super::margins::Margins;
use super::positions::Positions;
use super::sample::{Directive, Sample};
use crate::context::{Anchor, FEATURES, Feature};
use crate::tune;

/// This many spaces or more are one class, and likewise for blank lines.
pub const MAX_SPACES: u32 = 4;
pub const MAX_BLANK_LINES: u32 = 3;

#[derive(Clone, Serialize, Deserialize)]
pub struct Style {
    pub files: u32,
    pub margins: Margins,
    /// Columns from a block's owner to its statements. For people: layout uses `positions`.
    pub indent: u8,
    /// How many spaces, if the line goes on.
    pub spacing: Classifier,
    /// Whether it does: class 0 goes on, class 1 breaks.
    pub breaking: Classifier,
    /// How many blank lines, if it breaks.
    pub blank_lines: Classifier,
    pub positions: Positions,
}

impl Style {
    pub fn train(mut samples: Vec<Sample>) -> Self {
        let margins = Margins::learn(
            &samples
                .iter()
                .map(|sample| &sample.lines)
                .collect::<Vec<_>>(),
        );
        for exemplar in samples.iter_mut().flat_map(|sample| &mut sample.exemplars) {
            exemplar.context = exemplar.context.against(margins.limit);
        }
        let all = weigh(&samples);
        let classify = |class: &dyn Fn(&Example, &Directive) -> Option<u32>| -> Vec<Example> {
            let classified = |(example, directive): &(_, _)| {
                Some(Example {
                    class: class(example, *directive)? as u8,
                    ..*example
                })
            };
            all.iter().filter_map(classified).collect()
        };
        let spaces = classify(&|_, directive| match *directive {
            Directive::Spaces(spaces) => Some(u32::from(spaces).min(MAX_SPACES)),
            _ => None,
        });
        let choices = classify(&|example, directive| {
            let is_break = matches!(directive, Directive::Break { .. });
            (!example.context.touches_comment()).then_some(is_break.into())
        });
        let blanks = classify(&|_, directive| match *directive {
            Directive::Break { blank_lines, .. } => {
                Some(u32::from(blank_lines).min(MAX_BLANK_LINES))
            }
            _ => None,
        });
        let mut breaks = all;
        breaks.retain(|(_, directive)| matches!(directive, Directive::Break { .. }));

        let syntax = &[
            &FEATURES[..Feature::Statement as usize],
            &FEATURES[Feature::FineLean as usize..],
        ]
        .concat();
        let trees = tune("TREES", 16.0) as u64;
        let ((spacing, breaking), (blank_lines, positions)) = rayon::join(
            || {
                let spacing = Classifier::train(spaces, syntax, MAX_SPACES as u8 + 1, trees / 2);
                (spacing, Classifier::train(choices, &FEATURES, 2, trees))
            },
            || {
                let blank_lines =
                    Classifier::train(blanks, &FEATURES, MAX_BLANK_LINES as u8 + 1, trees / 2);
                (blank_lines, Positions::train(&breaks, trees / 2))
            },
        );
        Self {
            files: samples.len() as u32,
            indent: block_indent(&breaks),
            margins,
            spacing,
            breaking,
            blank_lines,
            positions,
        }
    }
}

/// Every exemplar with its weight. Repeats within a file count for less and less: a habit is
/// what many files share.
fn weigh(samples: &[Sample]) -> Vec<(Example<'_>, &Directive)> {
    let mut examples = Vec::new();
    let full = tune("FULL", 4.0);
    for (file, sample) in (0..).zip(samples) {
        let mut repeats: FxHashMap<u64, f32> = FxHashMap::default();
        for exemplar in &sample.exemplars {
            *repeats.entry(exemplar.context.fine_key()).or_default() += exemplar.count as f32;
        }
        examples.extend(sample.exemplars.iter().map(|exemplar| {
            let damping = (full / repeats[&exemplar.context.fine_key()])
                .sqrt()
                .min(1.0);
            let weight = exemplar.count as f32 * damping;
            (
                Example {
                    context: &exemplar.context,
                    hints: Default::default(),
                    class: 0,
                    weight,
                    file,
                },
                &exemplar.directive,
            )
        }));
    }
    examples
}

fn block_indent(breaks: &[(Example, &Directive)]) -> u8 {
    let mut counts = [0_u32; 17];
    let in_blocks = breaks
        .iter()
        .filter(|(example, _)| example.context[Feature::InBlock] == 1);
    for position in in_blocks.flat_map(|(_, directive)| directive.positions()) {
        if position.anchor == Anchor::OuterLine && (1..=16).contains(&position.offset) {
            counts[position.offset as usize] += 1;
        }
    }
    (0..=16_u8)
        .rev()
        .max_by_key(|&offset| counts[usize::from(offset)])
        .unwrap_or(0)
}
