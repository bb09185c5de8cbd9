//! Quorum.

use super::{BLOCK_COMMENT, CURLY, Definition, LINE_COMMENT, Quotation};

pub const QUORUM: Definition = Definition {
    name: "quorum",
    extensions: &["quorum"],
    on_by_default: true,
    parsers: &[style_grammars::QUORUM],
    comments: &["line_comment", "block_comment"],
    blocks: &["program", "class", "action", "if", "repeat", "check"],
    quotations: &[LINE_COMMENT, BLOCK_COMMENT, Quotation::plain("\"", &["\""])],
    ..CURLY
};
