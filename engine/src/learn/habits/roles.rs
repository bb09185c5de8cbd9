//! What part each kind of node plays, as far as a guide must know. The corpus shows it.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::context::{Feature as F, PUNCTUATION};
use crate::learn::Sample;
use crate::{Language, hash};

/// How a kind of block starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Block {
    /// With a bracket, after its header.
    Bracketed,
    /// With its own header, as a `case` does.
    Headed,
    /// With its first item, after its header.
    Bare,
}

pub struct Roles {
    blocks: BTreeMap<u16, Block>,
    items: FxHashSet<u16>,
}

impl Roles {
    pub fn of(language: &Language, samples: &[Sample]) -> Self {
        let kinds = language.blocks.iter().map(|name| hash::short(name.bytes()));
        let mut starts: BTreeMap<u16, BTreeMap<Block, usize>> =
            kinds.map(|kind| (kind, BTreeMap::new())).collect();
        let mut items = FxHashSet::default();
        for exemplar in samples.iter().flat_map(|sample| &sample.exemplars) {
            let context = &exemplar.context;
            let (kind, is_item) = (context[F::RightChild], context[F::InBlock] == 1);
            if is_item {
                items.insert(kind);
            }
            if let Some(votes) = starts.get_mut(&kind) {
                let start = match context[F::RightShape] {
                    PUNCTUATION => Block::Bracketed,
                    _ if is_item => Block::Headed,
                    _ => Block::Bare,
                };
                *votes.entry(start).or_default() += 1;
            }
        }
        let commonest = |(kind, votes): (u16, BTreeMap<Block, usize>)| {
            let start = votes.into_iter().max_by_key(|vote| vote.1);
            (kind, start.map_or(Block::Bracketed, |vote| vote.0))
        };
        Self {
            blocks: starts.into_iter().map(commonest).collect(),
            items,
        }
    }

    pub fn block(&self, kind: u16) -> Option<Block> {
        self.blocks.get(&kind).copied()
    }

    pub fn is_bracketed(&self, kind: u16) -> bool {
        self.block(kind) == Some(Block::Bracketed)
    }

    /// Whether it can stand in a block, as a statement can.
    pub fn is_item(&self, kind: u16) -> bool {
        self.items.contains(&kind)
    }
}
