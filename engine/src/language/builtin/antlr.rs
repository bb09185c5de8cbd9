//! ANTLR 4 grammars.

use super::common::{BLOCK_COMMENT, CHARACTER, CURLY, LINE_COMMENT};
use crate::language::constraint::TOUCH;
use crate::language::definition::{Definition, Words};
use crate::language::quotation::Quotation;

pub const ANTLR: Definition = Definition {
    name: "antlr",
    title: "ANTLR",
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
    words: WORDS,
    ..CURLY
};

const WORDS: Words = &[
    ("grammar", "file"),
    ("declaration", "grammar declaration"),
    ("options option_list", "`options` block"),
    ("names name_list", "token list"),
    ("commands", "lexer command list"),
    ("command", "lexer command"),
    ("handler", "exception handler"),
    ("throws", "`throws` clause"),
    ("variables", "rule variable list"),
];
