//! Examples that have the same keys and the same class. A corpus has a few thousand such groups,
//! so whatever follows from keys is worked out for each group, and not for each example.

use rustc_hash::FxHashMap;

use super::example::Example;
use crate::context::Context;

pub struct ExampleGroup<'list, 'a> {
    /// In the order of their files, and never empty.
    pub members: Vec<&'list Example<'a>>,
    pub files: FileSet,
    pub gaps: u32,
}

impl<'list, 'a> ExampleGroup<'list, 'a> {
    /// In the order in which the groups first occur. `sort` gives a small number that is equal for equal keys.
    pub fn all(examples: &'list [Example<'a>], sort: impl Fn(&Example) -> u32) -> Vec<Self> {
        let mut groups: Vec<Self> = Vec::new();
        let mut places = FxHashMap::default();
        for example in examples {
            let place = *places
                .entry((sort(example), example.class))
                .or_insert_with(|| {
                    groups.push(Self {
                        members: Vec::new(),
                        files: FileSet::default(),
                        gaps: 0,
                    });
                    groups.len() - 1
                });
            let group = &mut groups[place];
            if group
                .members
                .last()
                .is_none_or(|last| last.file != example.file)
            {
                group.files.grow_and_insert(example.file as usize);
            }
            group.gaps = group.gaps.saturating_add(example.exemplar.count);
            group.members.push(example);
        }
        groups
    }

    /// The context of one member.
    pub fn context(&self) -> Context {
        self.members[0].context()
    }

    pub fn class(&self) -> u8 {
        self.members[0].class
    }
}

/// A bit for each file of a style.
pub type FileSet = fixedbitset::FixedBitSet;
