//! Examples that have the same keys and the same class. A corpus has a few thousand such groups,
//! so whatever follows from keys is worked out for each group, and not for each example.

use rustc_hash::FxHashMap;

use super::example::Example;
use crate::context::Context;

pub struct ExampleGroup<'list, 'a> {
    /// In the order of their files, and never empty.
    pub members: Vec<&'list Example<'a>>,
    /// It holds for the members, whatever their own field says.
    pub class: u8,
    pub files: FileSet,
    pub gaps: u32,
}

impl<'list, 'a> ExampleGroup<'list, 'a> {
    /// In the order in which the groups first occur. `classify` gives a number that is equal for equal keys and the
    /// class, or leaves an example out.
    pub fn all(
        examples: &'list [Example<'a>],
        mut classify: impl FnMut(&Example) -> Option<(u32, u8)>,
    ) -> Vec<Self> {
        let mut groups: Vec<Self> = Vec::new();
        let mut places = FxHashMap::default();
        for example in examples {
            let Some((sort, class)) = classify(example) else {
                continue;
            };
            let place = *places.entry((sort, class)).or_insert_with(|| {
                groups.push(Self {
                    members: Vec::new(),
                    class,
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
            group.gaps = group.gaps.saturating_add(example.count);
            group.members.push(example);
        }
        groups
    }

    /// The context of one member.
    #[inline(always)]
    pub fn context(&self) -> Context {
        self.members[0].context()
    }
}

/// A bit for each file of a style.
pub type FileSet = fixedbitset::FixedBitSet;
