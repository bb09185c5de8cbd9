//! The habits of lining rows up.

use std::collections::BTreeMap;

use super::habit::{Example, Habit, Topic};
use crate::Language;
use crate::language::Kind;
use crate::learn::{Lining, Padding};
use crate::words::{Noun, listed};

/// One sentence for code and one for comments, about rows on neighbouring lines.
pub fn column_habits(language: &Language, padding: &Padding, paths: &[String]) -> Vec<Habit> {
    let mut subjects: BTreeMap<bool, Vec<(u16, &Lining)>> = BTreeMap::new();
    for (place, lining) in padding.habits() {
        (subjects.entry(place.is_comment()).or_default()).push((place.node, lining));
    }
    let habit = |(is_comment, mut linings): (bool, Vec<(u16, &Lining)>)| {
        linings.sort_by_key(|(_, lining)| std::cmp::Reverse(lining.times));
        let mut nodes = Vec::new();
        for name in linings
            .iter()
            .map(|it| Noun::of(language, Kind(it.0)).many())
        {
            if !nodes.contains(&name) {
                nodes.push(name);
            }
        }
        let nodes = listed(&nodes, "and");
        Habit {
            topic: Topic::Spacing,
            text: match is_comment {
                true => format!("In {nodes}, line up the comments that end neighbouring lines."),
                false => format!("Pad neighbouring {nodes} so that their parts line up."),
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
