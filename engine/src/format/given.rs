//! What holds for a gap whatever the layout. It is all that most gaps need, so it is looked up once.

use crate::context::Context;
use crate::learn::Style;
use crate::source::Syntax;

#[derive(Clone, Copy)]
pub struct Given {
    /// The spaces, if the corpus is unanimous.
    pub spaces: Option<u32>,
    /// Whether it is unanimous that the line goes on.
    pub never_breaks: bool,
    /// Whether the two tokens would be read as others if they touched.
    pub would_fuse: bool,
}

impl Given {
    pub fn all(style: &Style, syntax: &Syntax) -> Vec<Self> {
        let of = |gap: usize| {
            let key = Context::of_junction(syntax, gap).fine_key();
            let fuses =
                |left| (syntax.grammar).would_fuse(syntax.token_text(left), syntax.token_text(gap));
            Self {
                spaces: style.spacing.tallies.get(key).settled(),
                never_breaks: style.breaking.tallies.get(key).settled() == Some(0),
                would_fuse: gap.checked_sub(1).is_some_and(fuses),
            }
        };
        (0..syntax.tokens.len()).map(of).collect()
    }
}
