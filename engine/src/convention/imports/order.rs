//! An order of imports: groups that patterns pick out, each sorted in itself.

use serde::{Deserialize, Serialize};

use super::collation::{Collation, parts};
use super::read::{Entry, HOSTED, Name};
use crate::words::listed;

/// The imports of one sort, or of any, whose paths start so. Of those that fit an import, one with a
/// sort wins, and then the longest.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Pattern {
    pub sort: Option<String>,
    pub prefix: Vec<String>,
}

impl Pattern {
    pub fn precision(&self) -> (bool, usize) {
        (self.sort.is_some(), self.prefix.len())
    }

    fn fits(&self, name: &Name) -> bool {
        let mut parts = parts(&name.path);
        self.sort.as_ref().is_none_or(|sort| *sort == name.sort)
            && self.prefix.iter().all(|part| parts.next() == Some(part))
    }

    /// `rest` names the imports that no other pattern fits.
    fn in_words(&self, rest: &str) -> String {
        let prefix = format!("`{}`", self.prefix.join("."));
        match (self.sort.as_deref(), self.prefix.is_empty()) {
            (None, true) => rest.into(),
            (Some(HOSTED), true) => "other modules".into(),
            (None | Some(HOSTED), false) => prefix,
            (Some(sort), true) => format!("those with `{sort}`"),
            (Some(sort), false) => format!("{prefix} with `{sort}`"),
        }
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Group {
    pub patterns: Vec<Pattern>,
    /// Whether a blank line parts it from the groups before it.
    pub is_parted: bool,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Order {
    /// One of them has the pattern that fits all.
    pub groups: Vec<Group>,
    pub collation: Collation,
}

/// Where an import belongs. Imports are in the order of these.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// Imports have a blank line between them if they differ in this.
    pub section: usize,
    group: usize,
    key: String,
}

impl Default for Order {
    fn default() -> Self {
        let all = Group {
            patterns: vec![Pattern::default()],
            is_parted: false,
        };
        Self {
            groups: vec![all],
            collation: Collation::default(),
        }
    }
}

impl Order {
    /// The index of an import's group, and the pattern that puts it there.
    pub fn group_of(&self, name: &Name) -> (usize, (bool, usize)) {
        let all = self.groups.iter().enumerate().flat_map(|(index, group)| {
            let fitting = group.patterns.iter().filter(|pattern| pattern.fits(name));
            fitting.map(move |pattern| (index, pattern.precision()))
        });
        all.max_by_key(|it| it.1).unwrap_or_default()
    }

    pub fn rank(&self, name: &Name) -> Rank {
        let group = self.group_of(name).0;
        Rank {
            section: self
                .groups
                .iter()
                .take(group + 1)
                .filter(|it| it.is_parted)
                .count(),
            group,
            key: self.collation.key(&name.path),
        }
    }

    /// Whether a block is in this order. Unless it `has_sections`, each stretch between blank lines may be.
    pub fn explains(&self, block: &[Entry], has_sections: bool) -> bool {
        let ranks = Vec::from_iter(block.iter().map(|it| self.rank(&it.name)));
        (1..block.len()).all(|at| {
            let (is_parted, [one, next]) =
                (block[at].blank_lines > 0, [&ranks[at - 1], &ranks[at]]);
            match has_sections {
                true => one <= next && is_parted == (one.section != next.section),
                false => one <= next || is_parted,
            }
        })
    }

    /// Such as "`java`, then `javax`; a blank line; all others".
    pub fn in_words(&self) -> String {
        let mut patterns = self.groups.iter().flat_map(|group| &group.patterns);
        let has_hosts =
            patterns.any(|it| it.sort.as_deref() == Some(HOSTED) && it.prefix.is_empty());
        let rest = if has_hosts {
            "the standard library"
        } else {
            "all others"
        };
        let mut text = String::new();
        for group in &self.groups {
            if !text.is_empty() {
                text += if group.is_parted {
                    "; a blank line; "
                } else {
                    ", then "
                };
            }
            text += &listed(
                &Vec::from_iter(group.patterns.iter().map(|it| it.in_words(rest))),
                "and",
            );
        }
        text
    }
}
