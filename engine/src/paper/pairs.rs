//! Which earlier token a token is paired with, as `}` is with `{` (section 3.3.1).

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::outline::{children, is_literal};
use super::placement::Placement;
use crate::source::{NodeId, Syntax};

/// What the paper calls common pairs.
const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">")];

/// The literals that occur as siblings, in one file or in a corpus.
#[derive(Default, Serialize, Deserialize)]
pub struct Pairs {
    /// The kinds of the parent, of an earlier literal and of a later one.
    seen: FxHashSet<[u16; 3]>,
}

impl Pairs {
    pub fn add(&mut self, other: &Self) {
        self.seen.extend(&other.seen);
    }

    /// The paired token among a token's earlier siblings. A literal that is ever repeated under
    /// such a parent pairs with nothing.
    pub fn paired<'a>(&self, candidates: &'a [Candidate]) -> Option<&'a Candidate> {
        let viable = candidates.iter().filter(|candidate| {
            let [parent, left, right] = candidate.kinds;
            let is_repeated = |kind| self.seen.contains(&[parent, kind, kind]);
            self.seen.contains(&candidate.kinds) && !is_repeated(left) && !is_repeated(right)
        });
        viable.min_by_key(|candidate| candidate.rank)
    }
}

/// An earlier sibling that a token may be paired with. Only the whole corpus can tell if it is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Candidate {
    kinds: [u16; 3],
    rank: Rank,
    pub is_first_on_line: bool,
    pub is_last_on_line: bool,
}

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Rank {
    Brackets,
    SingleCharacters,
    Other,
}

/// For each token that is a literal, the last earlier sibling of each kind of literal.
pub struct Siblings(Vec<Vec<usize>>);

impl Siblings {
    pub fn of(syntax: &Syntax) -> Self {
        let mut siblings = vec![Vec::new(); syntax.tokens.len()];
        let mut earlier: Vec<usize> = Vec::new();
        for parent in 1..syntax.nodes.len() as NodeId {
            earlier.clear();
            let nodes = children(syntax, parent).map(|child| syntax.node(child));
            for literal in nodes.filter(|node| is_literal(node)) {
                let token = literal.first as usize;
                siblings[token].clone_from(&earlier);
                earlier.retain(|&other| syntax.tokens[other].kind != literal.kind);
                earlier.push(token);
            }
        }
        Self(siblings)
    }

    pub fn pairs(&self, syntax: &Syntax) -> Pairs {
        let pairs = (self.0.iter().enumerate())
            .flat_map(|(right, lefts)| lefts.iter().map(move |&left| kinds(syntax, left, right)));
        Pairs {
            seen: pairs.collect(),
        }
    }

    /// For the token to be placed next.
    pub fn candidates(&self, placement: &Placement) -> Vec<Candidate> {
        let (syntax, right) = (&placement.file.syntax, placement.token());
        let candidate = |&left: &usize| Candidate {
            kinds: kinds(syntax, left, right),
            rank: match (syntax.token_text(left), syntax.token_text(right)) {
                texts if BRACKETS.contains(&texts) => Rank::Brackets,
                (left, right) if left.len() == 1 && right.len() == 1 => Rank::SingleCharacters,
                _ => Rank::Other,
            },
            is_first_on_line: placement.placed[left].is_first_on_line,
            is_last_on_line: placement.placed[left].is_last_on_line,
        };
        self.0[right].iter().map(candidate).collect()
    }
}

fn kinds(syntax: &Syntax, left: usize, right: usize) -> [u16; 3] {
    let (left, right) = (&syntax.tokens[left], &syntax.tokens[right]);
    let parent = syntax.node(syntax.node(right.leaf).parent);
    [parent.kind.0, left.kind.0, right.kind.0]
}
