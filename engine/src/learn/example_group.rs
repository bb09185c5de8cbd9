//! Examples that have the same keys and the same class. A corpus has a few thousand such groups,
//! so whatever follows from keys is worked out for each group, and not for each example.

use rustc_hash::FxHashMap;

use super::example::Example;
use crate::context::Context;

pub struct ExampleGroup<'a> {
    /// In the order of their files, and never empty.
    pub members: Vec<Example<'a>>,
    pub files: FileSet,
    pub gaps: u32,
}

impl<'a> ExampleGroup<'a> {
    /// In the order in which the groups first occur.
    pub fn all(examples: impl Iterator<Item = Example<'a>>) -> Vec<Self> {
        let mut groups: Vec<Self> = Vec::new();
        let mut places = FxHashMap::default();
        for example in examples {
            let place = *places
                .entry((example.sort, example.class))
                .or_insert_with(|| {
                    groups.push(Self {
                        members: Vec::new(),
                        files: FileSet::default(),
                        gaps: 0,
                    });
                    groups.len() - 1
                });
            let group = &mut groups[place];
            group.files.insert(example.file);
            group.gaps = group.gaps.saturating_add(example.exemplar.count);
            group.members.push(example);
        }
        groups
    }

    /// The context of one member.
    pub fn context(&self) -> &'a Context {
        self.members[0].context()
    }

    pub fn class(&self) -> u8 {
        self.members[0].class
    }
}

/// A bit for each file of a style.
#[derive(Default)]
pub struct FileSet(Vec<u64>);

impl FileSet {
    fn insert(&mut self, file: u32) {
        let word = file as usize / 64;
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] |= 1 << (file % 64);
    }

    pub fn add_all(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            *word |= other;
        }
    }

    pub fn has(&self, file: u32) -> bool {
        let word = self.0.get(file as usize / 64);
        word.is_some_and(|word| word >> (file % 64) & 1 == 1)
    }

    pub fn count(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }
}
