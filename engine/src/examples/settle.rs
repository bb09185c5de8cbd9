//! From the examples' choices, construct by construct, to lessons and disagreements.

use std::collections::BTreeMap;

use super::choices::{Choice, Matter};
use super::{Disagreement, Reading};
use crate::Language;
use crate::learn::{Force, cost_of};

/// History enforces a rule by itself from this probability on, and is against it below the next. Between
/// the two it is split.
const ENFORCED: f32 = 0.97;
const AGAINST: f32 = 0.2;

/// In a matter of taste, ordinary code often makes the less likely choice. It is taken to be meant only
/// if history would make it, as often as it is shown, with less than this probability. More lets a
/// chance blank line become a rule.
const MEANT: f32 = 0.04;

pub fn settle(language: &Language, choices: Vec<Choice>, reading: &mut Reading) {
    let mut constructs: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for (index, choice) in choices.iter().enumerate() {
        (constructs.entry(choice.lesson.kin.construct).or_default()).push(index);
    }
    let mut constructs = Vec::from_iter(constructs.into_values());
    constructs.sort_unstable();
    for members in constructs {
        let members = Vec::from_iter(members.into_iter().map(|index| &choices[index]));
        let oddest = (members.iter().copied())
            .min_by(|one, other| one.probability.total_cmp(&other.probability))
            .expect("a construct is known by its choices");
        let mut lesson = members[0].lesson.clone();
        if let Some(other) = (members.iter()).find(|it| it.lesson.answer != oddest.lesson.answer) {
            reading.disagreements.extend(disagreement(oddest, other));
            lesson.force = Force::Disputed;
        } else {
            let surprise: f32 = members.iter().map(|it| cost_of(it.probability)).sum();
            let each = surprise / members.len() as f32;
            lesson.force = force(oddest.matter, each, surprise);
            (lesson.history, lesson.shown.times) = (oddest.lesson.history, members.len());
            if lesson.force != Force::Agrees {
                reading
                    .habits
                    .push(members[0].habit(language, &lesson.shown));
            }
        }
        reading.lessons.push(lesson);
    }
}

/// For choices with one answer, from what history makes `each` of them cost, and all together.
fn force(matter: Matter, each: f32, all: f32) -> Force {
    match matter {
        Matter::Rule | Matter::Custom if each > cost_of(AGAINST) => Force::Overrules,
        Matter::Rule if each > cost_of(ENFORCED) => Force::Settles,
        _ if each > cost_of(0.5) && all > cost_of(MEANT) => Force::Overrules,
        _ => Force::Agrees,
    }
}

/// `None` if history itself tells the two apart, or leaves the matter to taste.
fn disagreement(oddest: &Choice, other: &Choice) -> Option<Disagreement> {
    let mut places = [oddest, other].map(|it| it.lesson.shown.place.clone());
    places.sort();
    let bound = match oddest.matter {
        Matter::Rule => 0.5,
        Matter::Custom => AGAINST,
        Matter::Taste => MEANT,
    };
    (oddest.probability <= bound).then(|| Disagreement {
        question: oddest.question(),
        places,
    })
}
