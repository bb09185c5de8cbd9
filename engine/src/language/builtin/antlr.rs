//! ANTLR 4 grammars.

use super::{BLOCK_COMMENT, CHARACTER, CURLY, Definition, LINE_COMMENT, Quotation};
use crate::language::constraint::TOUCH;

pub const ANTLR: Definition = Definition {
    name: "antlr",
    extensions: &["g4"],
    parsers: &[style_grammars::ANTLR],
    comments: &["line_comment", "block_comment"],
    blocks: &["grammar", "option_list"],
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        CHARACTER,
        Quotation::with_escapes("[", &["]", "\n"]),
    ],
    // A `?` makes a predicate only of an action that it touches.
    constraints: &[TOUCH.within("predicate")],
    ..CURLY
};
