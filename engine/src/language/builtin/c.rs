//! C and C++, whose grammars name the same nodes alike.

use super::{BLOCK_COMMENT, CHARACTER, CURLY, Definition, LINE_COMMENT, Quotation, STRING};

pub const C: Definition = Definition {
    name: "c",
    extensions: &["c", "h"],
    // A `.h` file may hold C++, in which C's grammar takes `class A {}` for a function.
    parsers: &[tree_sitter_c::LANGUAGE, tree_sitter_cpp::LANGUAGE],
    dialect_signs: &[
        "class ",
        "namespace ",
        "template ",
        "template<",
        "using ",
        "public:",
        "private:",
    ],
    ..CPP
};

pub const CPP: Definition = Definition {
    name: "cpp",
    extensions: &["cc", "cpp", "cxx", "c++", "hh", "hpp", "hxx", "h++"],
    parsers: &[tree_sitter_cpp::LANGUAGE],
    opaque: &[
        "string_literal",
        "char_literal",
        "raw_string_literal",
        "user_defined_literal",
    ],
    blocks: &[
        "translation_unit",
        "compound_statement",
        "declaration_list",
        "field_declaration_list",
        "case_statement",
    ],
    transparent: &[
        "preproc_if",
        "preproc_ifdef",
        "preproc_else",
        "preproc_elif",
        "preproc_elifdef",
    ],
    containers: &[
        "translation_unit",
        "declaration_list",
        "field_declaration_list",
    ],
    word_marks: "\"'",
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::plain("R\"(", &[")\""]),
        STRING,
        CHARACTER,
    ],
    directives: true,
    macros: true,
    quoting_calls: &["assert", "stringif", "_pragma"],
    ..CURLY
};
