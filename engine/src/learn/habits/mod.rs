//! Turns the corpus's votes into the sentences of a guide, each with its count and its example.

mod claims;
mod columns;
mod habit;
mod lines;
mod phrases;
mod poll;
mod questions;
mod roles;

pub use columns::lining_example;
pub use habit::{Example, Habit, Rival, Topic, is_split};

use self::claims::claims;
use self::columns::column_habits;
use self::lines::line_habits;
use self::phrases::{outcome_words, sentence, topic};
use self::poll::{Witness, poll};
use self::roles::Roles;
use crate::Language;
use crate::language::Kind;
use crate::learn::{Margins, Padding, Sample};
use crate::words::Noun;

/// Takes the samples while their columns are still columns.
pub fn habits(
    language: &Language,
    margins: &Margins,
    padding: &Padding,
    paths: &[String],
    samples: &[Sample],
) -> Vec<Habit> {
    let example = |witness: Option<Witness>| {
        witness.map(|witness| Example {
            path: paths[witness.file].clone(),
            line: witness.line as usize,
            follows_break: witness.follows_break,
        })
    };
    let nouns =
        |kinds: &[u16]| Vec::from_iter(kinds.iter().map(|&it| Noun::of(language, Kind(it))));

    let roles = Roles::of(language, samples);
    let mut habits = line_habits(margins, samples, &example);
    for (claim, group) in claims(poll(&roles, samples), &roles, paths.len()) {
        let (poll, topic) = (&group.poll, topic(claim.point));
        // A line has one break, but many spaces, of which another might go against the habit.
        let witness = match topic {
            Topic::Spacing => poll.spotless_witness(claim.outcome),
            _ => poll.witness(claim.outcome),
        };
        let rival = poll.ranking().into_iter().find(|&it| it != claim.outcome);
        let (about, scope) = (nouns(&group.kinds()), nouns(&claim.scope));
        habits.push(Habit {
            topic,
            text: sentence(&claim, &about, &scope, margins),
            times: poll.times(claim.outcome),
            out_of: poll.total(),
            example: example(witness),
            rival: rival.map(|other| Rival {
                text: outcome_words(claim.point, other, margins),
                times: poll.times(other),
                example: example(poll.witness(other)),
            }),
        });
    }
    habits.extend(column_habits(language, padding, paths));
    habits.sort_by_key(|habit| habit.topic);
    habits
}
