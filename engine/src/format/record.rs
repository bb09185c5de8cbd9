//! What was decided about a gap, and why. The code that decides writes these records, and findings and
//! explanations only put them into words.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::learn::{Lining, Subject};
use crate::source::Gap;

/// The answer to one of the questions that a gap raises.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Spaces(u32),
    Break(bool),
    BlankLines(u32),
    Column(u32),
}

impl Choice {
    /// The choices that make up a gap, the weightiest first.
    pub fn all(gap: Gap) -> impl Iterator<Item = Self> {
        let rest = match gap {
            Gap::Spaces(spaces) => [Some(Self::Spaces(spaces)), None],
            Gap::Break {
                blank_lines,
                column,
            } => [Self::BlankLines(blank_lines), Self::Column(column)].map(Some),
        };
        [Self::Break(gap.is_break())]
            .into_iter()
            .chain(rest.into_iter().flatten())
    }

    /// The weightiest choice that `new` makes differently.
    pub fn changed(old: Gap, new: Gap) -> Option<Self> {
        let mut pairs = Self::all(old).zip(Self::all(new));
        pairs.find(|(old, new)| old != new).map(|(_, new)| new)
    }

    pub fn subject(self) -> Subject {
        match self {
            Self::Spaces(_) => Subject::Spaces,
            Self::Break(_) => Subject::Break,
            Self::BlankLines(_) => Subject::BlankLines,
            Self::Column(_) => Subject::Column,
        }
    }

    /// Another answer to the same question. A break is 1.
    pub fn with(self, number: u32) -> Self {
        match self {
            Self::Spaces(_) => Self::Spaces(number),
            Self::Break(_) => Self::Break(number == 1),
            Self::BlankLines(_) => Self::BlankLines(number),
            Self::Column(_) => Self::Column(number),
        }
    }

    /// A gap's answer to the same question, if it raises that.
    pub fn in_gap(self, gap: Gap) -> Option<Self> {
        Self::all(gap).find(|other| other.subject() == self.subject())
    }
}

/// Why a choice was made.
#[derive(Clone, Copy)]
pub enum Reason {
    /// It was the cheapest.
    Weighed(Weighing),
    /// The same, for a break in a line that was typed too long.
    Overlong(Weighing),
    /// The counts alone show that no edit could pay for itself.
    Usual,
    /// The corpus is unanimous, or nothing was typed.
    Likeliest,
    Bound(Bound),
    /// Too few files have the construct.
    Unfamiliar,
    /// The author lined the token up with another.
    Handmade,
    /// The gap goes with the one at the other end of its pair.
    Mirrored,
    /// A break went to the other side of this token.
    Side(u32),
    /// The line keeps its distance from code that has moved.
    Carried,
    /// The same for an old line, whose anchor the author's change has moved.
    Displaced,
    /// The line stays level with the others of its block or list.
    Level,
    /// A comment keeps its place beside the code that it is about.
    Comment,
    /// The team has set the indent of blocks.
    Setting,
    /// The gap is in a column that the corpus would line up with the token `other`.
    Padding {
        other: u32,
        is_level: bool,
        lining: Lining,
    },
}

/// What keeps a round from changing a gap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// What the language or its tools require.
    Language,
    /// A comment or an attribute that switches formatting off.
    Marker,
    /// A line that is not selected would change.
    Selection,
    /// The layout of the file's old lines.
    OldLines,
    /// The list is about to gain or lose its last comma.
    Comma,
}

/// A choice against its runner-up. Of an edit, that is what was typed.
#[derive(Clone, Copy)]
pub struct Weighing {
    /// `-ln` of the choice's probability.
    pub cost: f32,
    /// See [`Choice::with`].
    pub rival: u32,
    pub rival_cost: f32,
    /// What the edit cost, or would have.
    pub price: f32,
}

#[derive(Clone, Copy)]
pub struct Record {
    pub choice: Choice,
    pub reason: Reason,
    /// Whether its round found the gap otherwise.
    pub is_edit: bool,
}

impl Record {
    pub fn weighing(&self) -> Option<Weighing> {
        match self.reason {
            Reason::Weighed(weighing) | Reason::Overlong(weighing) => Some(weighing),
            _ => None,
        }
    }
}

/// The records of all edits, and of all choices in the gaps that are watched.
#[derive(Clone, Default)]
pub struct Records {
    watched: Range<usize>,
    all: FxHashMap<(usize, Subject), Record>,
}

impl Records {
    pub fn watching(watched: Range<usize>) -> Self {
        let all = FxHashMap::default();
        Self { watched, all }
    }

    pub fn watches(&self, gap: usize) -> bool {
        self.watched.contains(&gap)
    }

    /// Replaces an earlier note on the same question.
    pub fn note(&mut self, gap: usize, typed: Gap, choice: Choice, reason: Reason) {
        let is_edit = choice.in_gap(typed).is_some_and(|typed| typed != choice);
        if is_edit || self.watches(gap) {
            let record = Record {
                choice,
                reason,
                is_edit,
            };
            self.all.insert((gap, choice.subject()), record);
        }
    }

    /// Drops the notes that later ones have overtaken without a record.
    pub fn keep_those_of(&mut self, gaps: &[Gap]) {
        (self.all).retain(|&(gap, _), it| it.choice.in_gap(gaps[gap]) == Some(it.choice));
    }

    /// Adds a later round's. That it kept a choice says less than why an earlier round made it.
    pub fn add(&mut self, later: &Self) {
        for (&key, &record) in &later.all {
            let earlier = self.all.entry(key).or_insert(record);
            if record.is_edit || !earlier.is_edit || earlier.choice != record.choice {
                *earlier = record;
            }
        }
    }

    pub fn get(&self, gap: usize, choice: Choice) -> Option<&Record> {
        (self.all.get(&(gap, choice.subject()))).filter(|record| record.choice == choice)
    }
}
