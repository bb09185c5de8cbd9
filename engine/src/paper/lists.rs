//! Lists, the part that each token plays in one, and which are oversize (sections 3.3.2 and 3.3.3).

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::outline::{children, is_literal, rule_of};
use crate::source::{Node, NodeId, SourceFile};

#[derive(Clone, Copy)]
pub enum Component {
    Prefix = 1,
    FirstMember,
    FirstSeparator,
    Member,
    Separator,
    Suffix,
}

/// The kind of the parent, the rule of the first member, and the kind of the first separator.
type Sort = [u16; 3];

pub struct List {
    sort: Sort,
    /// In bytes, without whitespace and comments.
    length: u32,
    /// Whether it is split across lines.
    pub is_oversize: bool,
}

pub struct Lists {
    pub all: Vec<List>,
    /// For each token, its part in the largest list that it has one in, and that list's index.
    parts: Vec<Option<(Component, usize)>>,
}

impl Lists {
    /// With each list oversize or not as it was typed.
    pub fn of(file: &SourceFile) -> Self {
        let syntax = &file.syntax;
        let mut bytes_before = vec![0];
        for (index, token) in syntax.tokens.iter().enumerate() {
            let bytes = (token.end - token.start) * u32::from(!token.is_comment());
            bytes_before.push(bytes_before[index] + bytes);
        }
        let mut lists = Self {
            all: Vec::new(),
            parts: vec![None; syntax.tokens.len()],
        };
        let mut siblings = Vec::new();
        for parent in 1..syntax.nodes.len() as NodeId {
            siblings.clear();
            siblings.extend(children(syntax, parent).map(|child| syntax.node(child)));
            for (start, end) in runs(&siblings) {
                let (first, last) = (siblings[start].first as usize, siblings[end].last as usize);
                lists.tag(&siblings, start, end);
                lists.all.push(List {
                    sort: [
                        syntax.node(parent).kind.0,
                        rule_of(siblings[start]),
                        siblings[start + 1].kind.0,
                    ],
                    length: bytes_before[last + 1] - bytes_before[first],
                    is_oversize: file.typed[first].line < file.typed[last].line,
                });
            }
        }
        lists
    }

    /// Parents come first, so a token that is already tagged has its part in a larger list.
    fn tag(&mut self, siblings: &[&Node], start: usize, end: usize) {
        for index in start.saturating_sub(1)..siblings.len().min(end + 2) {
            let component = match index.checked_sub(start) {
                _ if !(start..=end).contains(&index) && !is_literal(siblings[index]) => continue,
                None => Component::Prefix,
                _ if index > end => Component::Suffix,
                Some(0) => Component::FirstMember,
                Some(1) => Component::FirstSeparator,
                Some(place) if place % 2 == 0 => Component::Member,
                Some(_) => Component::Separator,
            };
            self.parts[siblings[index].first as usize].get_or_insert((component, self.all.len()));
        }
    }

    /// A token's part in a list, and whether that list is oversize.
    pub fn part_of(&self, token: usize) -> Option<(Component, bool)> {
        self.parts[token].map(|(component, list)| (component, self.all[list].is_oversize))
    }
}

/// The first and last member of each list among siblings. Members are repeated siblings with one
/// literal between them. The operands of an operator fill different fields, and are known by
/// there being nothing else.
fn runs(siblings: &[&Node]) -> Vec<(usize, usize)> {
    let is_operation = siblings.len() % 2 == 1
        && (siblings.iter().enumerate()).all(|(index, node)| is_literal(node) == (index % 2 == 1));
    let goes_on = |member: usize| match siblings[member..] {
        [left, separator, right, ..] => {
            [left, separator, right].map(is_literal) == [false, true, false]
                && (is_operation || rule_of(left) == rule_of(right))
        }
        _ => false,
    };
    let (mut runs, mut start) = (Vec::new(), 0);
    while start < siblings.len() {
        let mut end = start;
        while goes_on(end) {
            end += 2;
        }
        runs.extend((end > start).then_some((start, end)));
        start = end + 1;
    }
    runs
}

/// The paper's mini-classifier. For each sort of list, the regular ones and the oversize ones.
#[derive(Serialize, Deserialize)]
pub struct ListLengths(FxHashMap<Sort, [Lengths; 2]>);

#[derive(Serialize, Deserialize)]
struct Lengths {
    count: usize,
    median: u32,
}

impl ListLengths {
    pub fn learn<'a>(lists: impl Iterator<Item = &'a List>) -> Self {
        let mut sorts: FxHashMap<Sort, [Vec<u32>; 2]> = FxHashMap::default();
        for list in lists {
            sorts.entry(list.sort).or_default()[usize::from(list.is_oversize)].push(list.length);
        }
        let summarise = |mut lengths: Vec<u32>| {
            let count = lengths.len();
            let median = (count > 0).then(|| *lengths.select_nth_unstable(count / 2).1);
            Lengths {
                count,
                median: median.unwrap_or(0),
            }
        };
        let summaries = (sorts.into_iter()).map(|(sort, both)| (sort, both.map(summarise)));
        Self(summaries.collect())
    }

    /// Whether a list is nearer to the oversize ones, each distance being scaled by how common the
    /// other class is.
    pub fn is_oversize(&self, list: &List) -> bool {
        self.0.get(&list.sort).is_some_and(|[regular, oversize]| {
            let distance = |from: &Lengths, other: &Lengths| {
                f64::from(list.length.abs_diff(from.median)).powi(2) * other.count as f64
            };
            regular.count == 0 || distance(oversize, regular) < distance(regular, oversize)
        })
    }
}
