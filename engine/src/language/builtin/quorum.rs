//! Quorum.

use super::common::{BLOCK_COMMENT, CURLY, LINE_COMMENT};
use crate::language::definition::{Definition, Words};
use crate::language::quotation::Quotation;

pub const QUORUM: Definition = Definition {
    name: "quorum",
    title: "Quorum",
    extensions: &["quorum"],
    on_by_default: true,
    parsers: &[style_grammars::QUORUM],
    comments: &["line_comment", "block_comment"],
    blocks: &["program", "class", "action", "if", "repeat", "check"],
    quotations: &[LINE_COMMENT, BLOCK_COMMENT, Quotation::plain("\"", &["\""])],
    words: WORDS,
    ..CURLY
};

const WORDS: Words = &[
    ("program", "file"),
    ("use", "`use` statement"),
    ("package", "package declaration"),
    ("parents", "parent list"),
    ("bodiless_action", "action signature"),
    ("parameters", "parameter list"),
    ("arguments", "argument list"),
    ("if", "`if` statement"),
    ("if_header", "`if` line"),
    ("else_header", "`else` line"),
    ("repeat", "`repeat` loop"),
    ("repeat_header", "`repeat` line"),
    ("check", "`check` statement"),
    ("check_header", "`check` line"),
    ("detect_header", "`detect` line"),
    ("member", "member access"),
    ("binary", "binary expression"),
    ("unary", "unary expression"),
    ("parenthesized", "parenthesized expression"),
    ("identifier", "name"),
];
