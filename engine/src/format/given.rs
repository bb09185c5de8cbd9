//! What holds for a gap whatever the layout. It is all that most gaps need, so it is looked up once.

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
        let of = |gap: usize| {
            let context = Context::of_junction(syntax, gap);
            let key = context.fine_key();
            let goes_on = |key| style.breaking.tallies.get(key).settled() == Some(0);
            let is_sign = || {
                syntax.tokens[gap].kind.is_fixed()
                    && (syntax.token_text(gap)).starts_with(|it: char| it.is_ascii_punctuation())
            };
            let fuses =
                |left| (syntax.grammar).would_fuse(syntax.token_text(left), syntax.token_text(gap));
            Self {
                spaces: style.spacing.tallies.get(key).settled(),
                never_breaks: goes_on(key) || is_sign() && goes_on(context.side_keys()[1]),
                would_fuse: gap.checked_sub(1).is_some_and(fuses),
            }
        };
        (0..syntax.tokens.len()).map(of).collect()
    }
}
