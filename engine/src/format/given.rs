//! What holds for a gap whatever the layout. It is all that most gaps need, so it is looked up once.

use rustc_hash::FxHashMap;

use crate::context::Context;
use crate::learn::Style;
use crate::source::Syntax;

#[derive(Clone, Copy)]
pub struct Given {
    /// The spaces, if the corpus is unanimous.
    pub spaces: Option<u32>,
    /// Whether it is unanimous that the line goes on, here or before this sign anywhere.
    pub never_breaks: bool,
    /// Whether the two tokens would be read as others if they touched.
    pub would_fuse: bool,
}

impl Given {
    pub fn all(style: &Style, syntax: &Syntax) -> Vec<Self> {
        // A file has few distinct contexts, and the style's tallies are too large for the cache.
        let mut known = FxHashMap::default();
        let of = |gap: usize| {
            let context = Context::of_junction(syntax, gap);
            let (key, text) = (context.fine_key(), syntax.token_text(gap));
            let goes_on = |key| style.breaking.tallies.get(key).settled() == Some(0);
            let (spaces, never_breaks) = *known.entry(key).or_insert_with(|| {
                let is_sign = syntax.tokens[gap].kind.is_fixed()
                    && text.starts_with(|it: char| it.is_ascii_punctuation());
                (
                    style.spacing.tallies.get(key).settled(),
                    goes_on(key) || is_sign && goes_on(context.side_keys()[1]),
                )
            });
            let fuses = |left| (syntax.grammar).would_fuse(syntax.token_text(left), text);
            Self {
                spaces,
                never_breaks,
                would_fuse: gap.checked_sub(1).is_some_and(fuses),
            }
        };
        (0..syntax.tokens.len()).map(of).collect()
    }
}
