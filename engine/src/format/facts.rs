//! What holds for a gap whatever the layout. It is all that most gaps need, so it is looked up once.

use rustc_hash::FxHashMap;

use super::selection::Freedom;
use crate::context::Context;
use crate::convention::FAMILIAR_FILES;
use crate::learn::Style;
use crate::source::{SourceFile, Syntax};

/// Few files have more distinct contexts.
const USUAL_CONTEXTS: usize = 800;

/// By default nothing is taken for granted, as where the team's examples have a say.
#[derive(Clone, Copy, Default)]
pub struct GapFacts {
    /// The spaces, if the corpus is unanimous.
    pub spaces: Option<u32>,
    /// Whether it is unanimous that the line goes on, here or before this sign anywhere.
    pub never_breaks: bool,
    /// Whether it goes on in most files that have such a gap.
    pub mostly_goes_on: bool,
    /// Whether the corpus lacks this kind of node altogether. Blocks are the same in any.
    pub is_unknown: bool,
    /// Whether too few files have it to show a habit.
    pub is_rare: bool,
    /// Whether the two tokens would be read as others if they touched.
    pub would_fuse: bool,
}

impl GapFacts {
    pub fn all(style: &Style, file: &SourceFile, freedoms: &[Freedom]) -> Vec<Self> {
        let syntax = &file.syntax;
        // A file has few distinct contexts, and the style's tallies are too large for the cache.
        let mut known = FxHashMap::default();
        known.reserve(syntax.tokens.len().min(USUAL_CONTEXTS));
        let of = |gap: usize| {
            // The corpus is not asked about spaces that must stay. A search weighs them only where they keep
            // two tokens touching.
            let is_moot = freedoms[gap].is_none()
                && !file.typed[gap].gap.is_break()
                && !syntax.keeps_touching(gap);
            let facts = match is_moot {
                true => Self::default(),
                false => *(known.entry(Context::of_junction(syntax, gap).fine_features()))
                    .or_insert_with(|| Self::of(style, syntax, gap)),
            };
            let text = syntax.token_text(gap);
            let fuses = |left| (syntax.grammar).would_fuse(syntax.token_text(left), text);
            Self {
                would_fuse: gap.checked_sub(1).is_some_and(fuses),
                ..facts
            }
        };
        (0..syntax.tokens.len()).map(of).collect()
    }

    /// All that follows from the fine key.
    fn of(style: &Style, syntax: &Syntax, gap: usize) -> Self {
        let context = &Context::of_junction(syntax, gap);
        if (style.lessons()).is_some_and(|it| it.bear_on(&Context::of_syntax(syntax, gap))) {
            return Self::default();
        }
        let junction = syntax.junction(gap);
        let keys = [
            context.fine_key(),
            context.side_keys()[1],
            context.node_key(),
        ];
        let [fine, right, node] = style.breaking.tallies.get_all(keys);
        let is_sign = syntax.tokens[gap].kind.is_fixed()
            && (syntax.token_text(gap)).starts_with(|it: char| it.is_ascii_punctuation());
        let is_at_block = junction.node.is_block || junction.right.is_block;
        Self {
            spaces: style.spacing.fine(context).settled(),
            never_breaks: fine.settled() == Some(0) || is_sign && right.settled() == Some(0),
            mostly_goes_on: fine.share(0) >= 0.5,
            is_unknown: !is_at_block && node.files() == 0,
            is_rare: !is_at_block && node.files_with(0).max(node.files_with(1)) < FAMILIAR_FILES,
            would_fuse: false,
        }
    }
}
