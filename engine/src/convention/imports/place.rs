//! Puts the imports that were touched in their places. The others keep their order, right or wrong.

use super::habit::Habit;
use super::order::Rank;
use super::read::{Import, blocks};
use crate::convention::mend::{Mend, Scope};
use crate::convention::name::Convention;
use crate::convention::poll::Evidence;
use crate::source::{SourceFile, line_ending};
use crate::words::counted;

/// An import's path is cut short in a message after this many characters.
const SHOWN_CHARS: usize = 60;

struct Item<'a> {
    import: &'a Import,
    /// Its place as typed.
    index: usize,
    rank: Rank,
    is_new: bool,
}

pub fn mends(habit: &Habit, file: &SourceFile, scope: &Scope) -> Vec<Mend> {
    let Some(evidence) = habit.evidence else {
        return Vec::new();
    };
    let mut mends = Vec::new();
    for block in blocks(file) {
        let items = Vec::from_iter(block.iter().enumerate().map(|(index, import)| {
            let lines = |tokens: &std::ops::Range<usize>| {
                file.typed[tokens.start].line..=file.typed[tokens.end - 1].last_line
            };
            Item {
                import,
                index,
                rank: habit.order.rank(&import.entry.name),
                is_new: match scope.is_exact {
                    true => lines(&import.tokens).all(scope.has_line),
                    false => lines(&import.code).any(scope.has_line),
                },
            }
        }));
        let may_cross = |one: &Item, next: &Item| {
            let [above, below] = [one.import.tokens.end - 1, next.import.tokens.start];
            let mut between = file.typed[above].last_line..=file.typed[below].line;
            (habit.has_sections || next.import.entry.blank_lines == 0)
                && (!scope.is_exact || one.is_new && next.is_new && between.all(scope.has_line))
        };
        let stretches = items
            .chunk_by(may_cross)
            .filter(|it| it.iter().any(|item| item.is_new));
        mends.extend(stretches.filter_map(|typed| mend(file, typed, habit.has_sections, evidence)));
    }
    mends
}

/// Each new import goes where it is out of order with the fewest old ones, unless it is in such a place.
fn sorted<'a>(typed: &'a [Item<'a>]) -> Vec<&'a Item<'a>> {
    let old = Vec::from_iter(typed.iter().filter(|item| !item.is_new));
    let place = |item: &Item| {
        // For each place, how many more old imports it is out of order with than the first place is.
        let step = |sum: &mut i32, other: &&Item| {
            *sum += other.rank.cmp(&item.rank) as i32;
            Some(*sum)
        };
        let costs = [0].into_iter().chain(old.iter().scan(0, step)).enumerate();
        let own = old.partition_point(|other| other.index < item.index);
        costs
            .min_by_key(|&(place, cost)| (cost, place != own))
            .map_or(0, |it| it.0)
    };
    let mut all = Vec::from_iter(typed.iter());
    all.sort_by_cached_key(|&item| match item.is_new {
        true => (place(item), false, Some(&item.rank)),
        false => (
            old.partition_point(|other| other.index < item.index),
            true,
            None,
        ),
    });
    all
}

/// The blank lines between two imports that end up as neighbours.
fn blank_lines(typed: &[Item], [one, next]: [&Item; 2], has_sections: bool) -> u32 {
    let wanted = u32::from(has_sections && one.rank.section != next.rank.section);
    let first = typed[0].index;
    let between = typed
        .get(one.index + 1 - first..=next.index - first)
        .unwrap_or_default();
    let counts = between.iter().map(|item| item.import.entry.blank_lines);
    match (one.is_new || next.is_new, between.len()) {
        (true, 1) if wanted > 0 => next.import.entry.blank_lines.max(wanted),
        (true, _) => wanted,
        // A blank line on one side of the imports that have left was there before they came.
        (false, 2..) if counts.clone().all(|count| count > 0) => wanted,
        (false, _) => counts.max().unwrap_or(wanted),
    }
}

fn mend(file: &SourceFile, typed: &[Item], has_sections: bool, evidence: Evidence) -> Option<Mend> {
    let (syntax, sorted) = (&file.syntax, sorted(typed));
    let blanks = |at: usize| blank_lines(typed, [sorted[at - 1], sorted[at]], has_sections);
    let is_moved = |at: usize| sorted[at].index != typed[at].index;
    let differs =
        |&at: &usize| is_moved(at) || at > 0 && blanks(at) != typed[at].import.entry.blank_lines;
    let (first, last) = (
        (0..typed.len()).find(differs)?,
        (0..typed.len()).rfind(differs)?,
    );
    let bytes = |item: &Item| {
        let tokens = &item.import.tokens;
        let start =
            syntax.tokens[tokens.start].start as usize - file.indent_text(tokens.start).len();
        start..syntax.tokens[tokens.end - 1].end as usize
    };
    let mut text = String::new();
    for (at, item) in (first..).zip(&sorted[first..=last]) {
        if at > 0 {
            text += &line_ending(syntax.text).repeat(1 + blanks(at) as usize);
        }
        text += &syntax.text[bytes(item)];
    }
    let start = first
        .checked_sub(1)
        .map_or(bytes(&typed[0]).start, |above| bytes(&typed[above]).end);
    let name = |item: &Item| {
        let path = &item.import.entry.name.path;
        let shown = String::from_iter(path.chars().take(SHOWN_CHARS));
        format!(
            "`{shown}{}`",
            if shown.len() < path.len() { "..." } else { "" }
        )
    };
    // The finding is about an import that its author has touched.
    let place_of = |item: &Item| sorted.iter().position(|it| it.index == item.index);
    let moved = (first..=last).find(|&at| typed[at].is_new && is_moved(at));
    let (expected, found) = match moved {
        Some(at) => {
            let (sorted_at, all) = (place_of(&typed[at])?, Vec::from_iter(typed));
            let beside = |order: &[&Item], at: usize| match at.checked_sub(1) {
                Some(above) => format!("after {}", name(order[above])),
                None => format!("before {}", name(order[1])),
            };
            (
                format!(
                    "the import of {} {}",
                    name(&typed[at]),
                    beside(&sorted, sorted_at)
                ),
                format!("it {}", beside(&all, at)),
            )
        }
        None => (
            format!(
                "{} before the import of {}",
                counted(blanks(first), "blank line"),
                name(&typed[first])
            ),
            match typed[first].import.entry.blank_lines {
                0 => "none".into(),
                count => count.to_string(),
            },
        ),
    };
    Some(Mend {
        convention: Convention::Imports,
        bytes: start..bytes(&typed[last]).end,
        text,
        tokens: typed[first].import.tokens.start..=typed[last].import.tokens.end - 1,
        pointed_at: typed[moved.unwrap_or(first)].import.code.start,
        is_after: false,
        expected,
        found,
        evidence,
    })
}
