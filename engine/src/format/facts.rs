//! What holds for a gap whatever the layout. It is all that most gaps need, so it is looked up once.

use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::learn::{FAMILIAR_FILES, Style};
use crate::source::Syntax;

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
    pub fn all(style: &Style, syntax: &Syntax) -> Vec<Self> {
        // A file has few distinct contexts, and the style's tallies are too large for the cache.
        let mut known = FxHashMap::default();
        known.reserve(syntax.tokens.len().min(USUAL_CONTEXTS));
        let of = |gap: usize| {
            let key = Context::of_junction(syntax, gap).fine_features();
            let facts = (known.entry(key)).or_insert_with(|| Self::of(style, syntax, gap));
            let text = syntax.token_text(gap);
            let fuses = |left| (syntax.grammar).would_fuse(syntax.token_text(left), text);
            Self {
                would_fuse: gap.checked_sub(1).is_some_and(fuses),
                ..*facts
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
        let (breaks, junction) = (|key| style.breaking.tallies.get(key), syntax.junction(gap));
        let goes_on = |key| breaks(key).settled() == Some(0);
        let is_sign = syntax.tokens[gap].kind.is_fixed()
            && (syntax.token_text(gap)).starts_with(|it: char| it.is_ascii_punctuation());
        let is_at_block = junction.node.is_block || junction.right.is_block;
        let node = breaks(context.node_key());
        Self {
            spaces: style.spacing.fine(context).settled(),
            never_breaks: goes_on(context.fine_key()) || is_sign && goes_on(context.side_keys()[1]),
            mostly_goes_on: breaks(context.fine_key()).share(0) >= 0.5,
            is_unknown: !is_at_block && node.files() == 0,
            is_rare: !is_at_block && node.files_with(0).max(node.files_with(1)) < FAMILIAR_FILES,
            would_fuse: false,
        }
    }
}
