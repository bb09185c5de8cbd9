//! C and C++, whose grammars name the same nodes alike.

use super::common::{BLOCK_COMMENT, CHARACTER, CURLY, LINE_COMMENT, STAND_INS, STRING};
use crate::language::constraint::SPACES;
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Leeway, Lists};
use crate::language::quotation::{Form, Quotation};

pub const C: Definition = Definition {
    name: "c",
    title: "C",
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
    title: "C++",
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
    words: WORDS,
    leeway: LEEWAY,
    ..CURLY
};

const LEEWAY: Leeway = Leeway {
    lists: Lists {
        any: "initializer_list enumerator_list",
        // To a macro, a comma in braces parts its arguments.
        not_inside: "argument_list",
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("translation_unit", "file"),
    ("compound_statement", "block"),
    ("function_definition", "function"),
    (
        "function_declarator abstract_function_declarator",
        "function signature",
    ),
    ("declaration_list", "namespace body"),
    ("namespace_definition", "namespace"),
    ("field_declaration_list", "struct body"),
    ("field_declaration", "member"),
    ("struct_specifier", "struct"),
    ("union_specifier", "union"),
    ("class_specifier", "class"),
    ("enum_specifier", "enum"),
    ("enumerator_list", "enum body"),
    ("enumerator", "enum constant"),
    ("type_definition", "typedef"),
    ("linkage_specification", "`extern \"C\"` block"),
    ("base_class_clause", "base class list"),
    ("access_specifier", "access label"),
    ("bitfield_clause", "bit field"),
    ("init_declarator", "initialization"),
    (
        "initializer_pair field_designator subscript_designator",
        "designated initializer",
    ),
    ("field_initializer_list", "constructor initializer list"),
    ("field_initializer", "member initializer"),
    (
        "pointer_declarator abstract_pointer_declarator",
        "pointer declaration",
    ),
    (
        "reference_declarator abstract_reference_declarator",
        "reference declaration",
    ),
    (
        "array_declarator abstract_array_declarator",
        "array declaration",
    ),
    (
        "parenthesized_declarator abstract_parenthesized_declarator",
        "function pointer",
    ),
    (
        "parameter_declaration optional_parameter_declaration",
        "parameter",
    ),
    ("type_descriptor sized_type_specifier", "type name"),
    ("template_declaration", "template"),
    (
        "template_type template_function template_method",
        "template instance",
    ),
    ("call_expression macro_type_specifier", "call"),
    ("assignment_expression", "assignment"),
    ("cast_expression", "cast"),
    ("compound_literal_expression", "compound literal"),
    ("conditional_expression", "ternary expression"),
    ("field_expression", "member access"),
    (
        "subscript_expression subscript_argument_list",
        "array access",
    ),
    ("pointer_expression", "pointer operation"),
    ("update_expression", "increment"),
    ("lambda_expression", "lambda"),
    ("lambda_capture_specifier", "capture list"),
    ("condition_clause", "condition"),
    ("expression_statement", "simple statement"),
    ("for_statement", "`for` loop"),
    ("for_range_loop", "range `for` loop"),
    ("while_statement", "`while` loop"),
    ("do_statement", "`do` loop"),
    ("case_statement", "`case` branch"),
    ("labeled_statement", "label"),
    ("identifier field_identifier", "name"),
    ("qualified_identifier", "qualified name"),
];
