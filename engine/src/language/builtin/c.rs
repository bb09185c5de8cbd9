//! C and C++, whose grammars name the same nodes alike.

use super::{
    BLOCK_COMMENT, CHARACTER, CURLY, Definition, Form, LINE_COMMENT, Quotation, STAND_INS, STRING,
    StandIns,
};
use crate::language::constraint::SPACES;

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
        "::",
    ],
    shared_extension: Some(("h", "cpp")),
    ..CPP
};

pub const CPP: Definition = Definition {
    name: "cpp",
    extensions: &["cc", "cpp", "cxx", "c++", "hh", "hpp", "hxx", "h++"],
    on_by_default: true,
    parsers: &[tree_sitter_cpp::LANGUAGE],
    opaque: &[
        "string_literal",
        "char_literal",
        "raw_string_literal",
        "user_defined_literal",
        // Its sign is part of a name, and says nothing of how that operator is spaced.
        "operator_name",
    ],
    blocks: &[
        "translation_unit",
        "compound_statement",
        "declaration_list",
        "field_declaration_list",
        "case_statement",
    ],
    stand_ins: Some(StandIns {
        declarations: &[
            "x x()",
            "struct x",
            "class x",
            "enum x",
            "namespace x",
            "switch(x)",
        ],
        labels: "case default public protected private",
        // A macro may stand for a statement with its semicolon.
        separators: "",
        ..STAND_INS
    }),
    word_marks: "\"'",
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::plain("R\"", &[]).of_form(Form::Delimited),
        STRING,
        CHARACTER,
    ],
    constraints: &[
        // `(T)&x` and `(T)-1` may be casts. The grammar has to guess, and goes by the blanks.
        SPACES
            .after("parenthesized_expression")
            .before("& * - +")
            .and_next(),
        SPACES
            .after("- +")
            .before("number_literal")
            .within("unary_expression"),
    ],
    directives: true,
    macros: true,
    quoting_calls: &["assert", "stringif", "_pragma"],
    measures_tabs: true,
    ..CURLY
};
