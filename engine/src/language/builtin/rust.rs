//! Rust.

use super::common::{BLOCK_COMMENT, CURLY, LINE_COMMENT, STAND_INS};
use crate::language::constraint::{FREE, SPACES};
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Imports, Leeway, Lists};
use crate::language::quotation::{Form, Quotation};

pub const RUST: Definition = Definition {
    name: "rust",
    title: "Rust",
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
    words: WORDS,
    leeway: LEEWAY,
    ..CURLY
};

const LEEWAY: Leeway = Leeway {
    imports: Some(Imports {
        node: "use_declaration",
        keyword: "use",
        sorts: "pub",
        attributes: "attribute_item",
        pinned_by: "macro_use",
        file_comments: "//! /*!",
        ..Imports::PLAIN
    }),
    lists: Lists {
        any: "arguments parameters array_expression field_declaration_list field_initializer_list \
              ordered_field_declaration_list enum_variant_list use_list type_parameters \
              type_arguments struct_pattern tuple_struct_pattern slice_pattern",
        of_several: "tuple_expression tuple_type tuple_pattern",
        rest: ("..", "parameters field_initializer_list struct_pattern"),
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("source_file", "file"),
    ("function_item", "function"),
    ("function_signature_item", "function signature"),
    ("struct_item", "struct"),
    ("enum_item", "enum"),
    ("union_item", "union"),
    ("trait_item", "trait"),
    ("impl_item", "`impl` block"),
    ("mod_item", "module"),
    ("foreign_mod_item", "`extern` block"),
    ("const_item", "constant"),
    ("static_item", "static"),
    ("type_item", "type alias"),
    ("attribute_item inner_attribute_item attribute", "attribute"),
    ("use_declaration", "`use` declaration"),
    ("use_list scoped_use_list", "`use` list"),
    ("use_wildcard", "glob import"),
    ("declaration_list", "`impl`, trait or module body"),
    ("field_declaration_list", "struct body"),
    ("ordered_field_declaration_list", "tuple struct"),
    ("field_declaration", "field"),
    ("enum_variant_list", "enum body"),
    (
        "struct_expression field_initializer_list field_initializer",
        "struct literal",
    ),
    ("base_field_initializer", "struct update"),
    ("parameters", "parameter list"),
    ("self_parameter", "`self` parameter"),
    ("arguments", "argument list"),
    ("let_declaration", "`let` statement"),
    ("let_condition let_chain", "`let` condition"),
    ("call_expression", "call"),
    ("field_expression", "field access"),
    ("macro_invocation token_tree", "macro call"),
    ("closure_expression", "closure"),
    (
        "assignment_expression compound_assignment_expr",
        "assignment",
    ),
    ("type_cast_expression", "cast"),
    ("reference_expression", "borrow"),
    ("try_expression", "`?` expression"),
    ("range_expression range_pattern", "range"),
    ("array_expression", "array"),
    ("tuple_expression", "tuple"),
    ("tuple_struct_pattern", "variant pattern"),
    ("or_pattern", "alternative pattern"),
    (
        "generic_function generic_type_with_turbofish",
        "turbofish call",
    ),
    ("type_binding", "associated type argument"),
    ("abstract_type", "`impl` type"),
    ("dynamic_type", "`dyn` type"),
    ("where_predicate", "`where` bound"),
    ("expression_statement", "statement"),
    ("for_expression", "`for` loop"),
    ("while_expression", "`while` loop"),
    ("match_block", "`match` body"),
    ("match_arm", "`match` arm"),
    ("identifier field_identifier", "name"),
    ("scoped_identifier scoped_type_identifier", "path"),
];
