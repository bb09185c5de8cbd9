//! What part each kind of node plays, as far as a guide must know. The corpus shows it.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::habit::is_split;
use crate::Language;
use crate::context::{Context, Feature as F, KEYWORD, PUNCTUATION};
use crate::learn::Sample;
use crate::words::Noun;

const PAIRS: [(&str, &str); 4] = [(")", "("), ("]", "["), ("}", "{"), (">", "<")];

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

/// A node, its name for a child, and the token before that child.
type Slot = [u16; 3];

pub struct Roles<'a> {
    pub is_offside: bool,
    blocks: BTreeMap<u16, Block>,
    items: FxHashSet<u16>,
    /// The slots in which a bracketed block has been seen.
    bodies: FxHashSet<Slot>,
    /// Nodes, with their names for the children that mostly start with a bracket.
    bracketed_fields: FxHashSet<[u16; 2]>,
    /// The text of each keyword and sign.
    tokens: FxHashMap<u16, &'a str>,
    /// For each kind of node, the first that has its words.
    namesakes: FxHashMap<u16, u16>,
    /// For each closing bracket, the opening one.
    openers: FxHashMap<u16, u16>,
}

impl<'a> Roles<'a> {
    pub fn of(language: &'a Language, samples: &[Sample]) -> Self {
        let names = language.grammars().iter().flat_map(|it| it.names());
        let (tokens, nodes): (Vec<_>, Vec<_>) = names.partition(|(kind, _)| kind.is_fixed());
        let blocks = (nodes.iter()).filter(|(_, name)| language.blocks.contains(name));
        let mut starts: BTreeMap<u16, BTreeMap<Block, usize>> =
            blocks.map(|(kind, _)| (kind.0, BTreeMap::new())).collect();
        let (mut items, mut bodies) = (FxHashSet::default(), FxHashSet::default());
        let texts: FxHashMap<_, _> = tokens.iter().map(|&(kind, text)| (kind.0, text)).collect();
        let text = |kind| texts.get(&kind).copied().unwrap_or_default();
        let mut fields: FxHashMap<_, [usize; 2]> = FxHashMap::default();
        for exemplar in samples.iter().flat_map(|sample| &sample.exemplars) {
            let context = &exemplar.context();
            let (kind, is_item) = (context[F::RightChild], context[F::InBlock] == 1);
            let [bracketed, all] = fields
                .entry([F::Node, F::RightField].map(|it| context[it]))
                .or_default();
            *bracketed += usize::from(PAIRS.iter().any(|it| it.1 == text(context[F::Right])));
            *all += 1;
            if is_item {
                items.insert(kind);
            }
            if let Some(votes) = starts.get_mut(&kind) {
                let start = match context[F::RightShape] {
                    PUNCTUATION => Block::Bracketed,
                    _ if is_item => Block::Headed,
                    _ => Block::Bare,
                };
                if text(context[F::Right]) == "{" && !is_item {
                    bodies.insert(slot(context));
                }
                *votes.entry(start).or_default() += 1;
            }
        }
        let commonest = |(kind, votes): (u16, BTreeMap<Block, usize>)| {
            let start = votes.into_iter().max_by_key(|vote| vote.1);
            (kind, start.map_or(Block::Bracketed, |vote| vote.0))
        };
        fields.retain(|_, &mut [bracketed, all]| !is_split(bracketed, all));
        let mut firsts = BTreeMap::new();
        let namesakes = nodes.iter().map(|&(kind, name)| {
            let noun = Noun::of_node(language, name);
            (kind.0, *firsts.entry(noun).or_insert(kind.0))
        });
        let token = |text| tokens.iter().find(|it| it.1 == text).map(|it| it.0.0);
        let openers = (PAIRS.iter()).filter_map(|pair| token(pair.0).zip(token(pair.1)));
        Self {
            blocks: starts.into_iter().map(commonest).collect(),
            is_offside: language.offside,
            items,
            bodies,
            namesakes: namesakes.collect(),
            openers: openers.collect(),
            bracketed_fields: fields.into_keys().collect(),
            tokens: texts,
        }
    }

    /// Empty but for a keyword or a sign.
    pub fn text(&self, kind: u16) -> &'a str {
        self.tokens.get(&kind).copied().unwrap_or_default()
    }

    pub fn opener_of(&self, closer: u16) -> Option<u16> {
        self.openers.get(&closer).copied()
    }

    /// The one kind that stands for all that have the same words. A reader could not tell them apart.
    pub fn namesake(&self, kind: u16) -> u16 {
        self.namesakes.get(&kind).copied().unwrap_or(kind)
    }

    pub fn block(&self, kind: u16) -> Option<Block> {
        self.blocks.get(&kind).copied()
    }

    pub fn is_bracketed(&self, kind: u16) -> bool {
        self.block(kind) == Some(Block::Bracketed)
    }

    /// Whether a gap follows a header, and a block could follow it.
    pub fn is_body(&self, context: &Context) -> bool {
        let ends_header = context[F::LeftShape] == KEYWORD || self.text(context[F::Left]) == ")";
        ends_header && self.bodies.contains(&slot(context))
    }

    /// Whether a bracket would be the mark of the child after a gap, as it is of a call's arguments. Where the
    /// child is any expression, it would be there by chance.
    pub fn brings_bracket(&self, context: &Context) -> bool {
        let field = [F::Node, F::RightField].map(|feature| context[feature]);
        context[F::RightField] == 0 || self.bracketed_fields.contains(&field)
    }

    /// Whether it can stand in a block, as a statement can.
    pub fn is_item(&self, kind: u16) -> bool {
        self.items.contains(&kind)
    }
}

fn slot(context: &Context) -> Slot {
    [F::Node, F::RightField, F::Left].map(|feature| context[feature])
}
