//! The habits of lining rows up.

use std::collections::BTreeMap;

use super::habit::{Example, Habit, Topic};
use super::poll::name_of;
use crate::Language;
use crate::learn::{Lining, Padding};
use crate::words::{listed, plural};

/// One sentence for code and one for comments, about rows on neighbouring lines.
pub fn column_habits(language: &Language, padding: &Padding, paths: &[String]) -> Vec<Habit> {
    let mut subjects: BTreeMap<bool, Vec<(u16, &Lining)>> = BTreeMap::new();
    for (place, lining) in padding.habits() {
        (subjects.entry(place.is_comment()).or_default()).push((place.node, lining));
    }
    let habit = |(is_comment, mut linings): (bool, Vec<(u16, &Lining)>)| {
        linings.sort_by_key(|(_, lining)| std::cmp::Reverse(lining.times));
        let mut nodes = Vec::new();
        for name in linings.iter().map(|it| plural(name_of(language, it.0))) {
            if !nodes.contains(&name) {
                nodes.push(name);
            }
        }
        let nodes = listed(&nodes, "and");
        Habit {
            topic: Topic::Spacing,
            text: match is_comment {
                true => format!("In {nodes}, comments that end neighbouring lines are lined up."),
                false => format!("Neighbouring {nodes} are padded so that their parts line up."),
            },
            times: linings.iter().map(|it| it.1.times as usize).sum(),
            out_of: linings.iter().map(|it| it.1.out_of as usize).sum(),
            example: lining_example(linings[0].1, paths),
            rival: None,
        }
    };
    subjects.into_iter().map(habit).collect()
}

pub fn lining_example(lining: &Lining, paths: &[String]) -> Option<Example> {
    Some(Example {
        path: paths.get(lining.file as usize)?.clone(),
        line: lining.line as usize,
        // It takes the line above to show a column.
        follows_break: true,
    })
}
