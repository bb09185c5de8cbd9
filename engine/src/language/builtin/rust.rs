//! Rust.

use super::{BLOCK_COMMENT, CURLY, Definition, Form, LINE_COMMENT, Quotation, STAND_INS, StandIns};
use crate::language::constraint::{FREE, SPACES};

pub const RUST: Definition = Definition {
    name: "rust",
    extensions: &["rs"],
    on_by_default: true,
    vendored: &["vendor/"],
    parsers: &[tree_sitter_rust::LANGUAGE],
    comments: &["line_comment", "block_comment", "shebang"],
    opaque: &[
        "string_literal",
        "raw_string_literal",
        "char_literal",
        "lifetime",
        "label",
    ],
    blocks: &[
        "source_file",
        "block",
        "declaration_list",
        "field_declaration_list",
        "enum_variant_list",
        "match_block",
    ],
    stand_ins: Some(StandIns {
        header: "if x",
        declarations: &[
            "fn x()", "impl x", "mod x", "struct x", "enum x", "trait x", "match x",
        ],
        separators: "; ,",
        ..STAND_INS
    }),
    doc_openers: &["///", "//!", "/**", "/*!"],
    word_marks: "\"'#",
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::plain("'\"", &["'"]),
        Quotation::plain("'\\\"", &["'"]),
        Quotation::plain("r", &[]).of_form(Form::Hashes),
        Quotation::with_escapes("\"", &["\""]),
    ],
    constraints: &[
        // To the grammar, `#!` and a blank start a line for the shell.
        SPACES.before("[").within("inner_attribute_item"),
        // A macro can see which of its tokens touch. Only the commas of its own list are safe.
        FREE.after(", ( [").within("token_tree"),
        FREE.before(", ) ]").within("token_tree"),
        SPACES.within(
            "token_tree token_repetition token_tree_pattern token_repetition_pattern \
             token_binding_pattern",
        ),
    ],
    quoting_calls: &["stringify", "assert", "dbg"],
    ..CURLY
};
