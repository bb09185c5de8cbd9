//! Go.

use super::{
    BLOCK_COMMENT, CHARACTER, CURLY, Definition, LINE_COMMENT, Quotation, STAND_INS, STRING,
    StandIns,
};
use crate::language::constraint::{ALL, FREE, LINE};

pub const GO: Definition = Definition {
    name: "go",
    extensions: &["go"],
    on_by_default: true,
    touching_comments_are_docs: true,
    vendored: &["vendor/"],
    parsers: &[tree_sitter_go::LANGUAGE],
    opaque: &["interpreted_string_literal", "raw_string_literal"],
    blocks: &[
        "source_file",
        "block",
        "field_declaration_list",
        "import_spec_list",
        "var_spec_list",
        "expression_case",
        "type_case",
        "default_case",
        "communication_case",
    ],
    transparent: &["statement_list", "literal_element"],
    stand_ins: Some(StandIns {
        header: "if x",
        declarations: &["func x()", "switch", "type x struct", "type x interface"],
        ..STAND_INS
    }),
    infers_semicolons: true,
    pragmas: &["//go:", "//line ", "//export ", "+build"],
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::plain("`", &["`"]),
        STRING,
        CHARACTER,
    ],
    constraints: &[
        // A comment right above `import "C"` is C code.
        ALL.after("comment").before("import"),
        // After any other token, a line break is a semicolon.
        FREE.after("( [ { , ; : . = := && || + - * / % & | ^ << >> &^ == != < <= > >= <-"),
        FREE.after("+= -= *= /= %= &= |= ^= <<= >>= &^="),
        // Where a semicolon is optional, for the grammar too.
        FREE.before("}").within(
            "block field_declaration_list interface_type \
             expression_switch_statement type_switch_statement select_statement",
        ),
        FREE.before(")").within("import_spec_list"),
        LINE,
    ],
    markdown_openers: &[],
    ..CURLY
};
