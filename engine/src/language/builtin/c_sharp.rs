//! C#.

use super::common::{BLOCK_COMMENT, CHARACTER, CURLY, LINE_COMMENT, STAND_INS, STRING};
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Imports, Leeway, Lists};
use crate::language::quotation::{Form, Quotation};

pub const C_SHARP: Definition = Definition {
    name: "csharp",
    title: "C#",
    extensions: &["cs"],
    parsers: &[tree_sitter_c_sharp::LANGUAGE],
    comments: &["comment", "documentation_comment"],
    opaque: &[
        "string_literal",
        "character_literal",
        "raw_string_literal",
        "verbatim_string_literal",
        "interpolated_string_expression",
    ],
    blocks: &[
        "compilation_unit",
        "file_scoped_namespace_declaration",
        "extension_body",
        "block",
        "declaration_list",
        "accessor_list",
        "enum_member_declaration_list",
        "switch_body",
        "switch_section",
    ],
    transparent: &["global_statement"],
    stand_ins: Some(StandIns {
        declarations: &[
            "x x()",
            "class x",
            "x x",
            "enum x",
            "interface x",
            "namespace x",
            "switch(x)",
        ],
        separators: "; ,",
        ..STAND_INS
    }),
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::plain("\"\"\"", &[]).of_form(Form::Quotes),
        Quotation::plain("@\"", &["\""]).of_form(Form::Doubled),
        Quotation::plain("@$\"", &["\""]).of_form(Form::Doubled),
        STRING,
        CHARACTER,
    ],
    directives: true,
    markdown_openers: &[],
    words: WORDS,
    leeway: LEEWAY,
    ..CURLY
};

const LEEWAY: Leeway = Leeway {
    imports: Some(Imports {
        node: "using_directive",
        keyword: "using",
        sorts: "= static",
        // These must come before all others.
        pinned_by: "global",
        ..Imports::PLAIN
    }),
    // `partial`, `ref` and `const` have their places.
    modifiers: "public protected private internal file static extern new virtual abstract sealed \
                override readonly unsafe required volatile async",
    lists: Lists {
        any: "initializer_expression enum_member_declaration_list switch_expression list_pattern \
              anonymous_object_creation_expression collection_expression property_pattern_clause",
        // There it may be the arguments of a call to `Add`.
        not_in: "initializer_expression",
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("compilation_unit", "file"),
    ("namespace_declaration", "namespace"),
    ("file_scoped_namespace_declaration", "file-scoped namespace"),
    ("declaration_list", "class or namespace body"),
    ("class_declaration", "class"),
    ("struct_declaration", "struct"),
    ("interface_declaration", "interface"),
    ("record_declaration", "record"),
    ("enum_declaration", "enum"),
    ("enum_member_declaration_list", "enum body"),
    ("enum_member_declaration", "enum member"),
    ("method_declaration", "method"),
    ("constructor_declaration", "constructor"),
    ("constructor_initializer", "`base` or `this` call"),
    ("property_declaration", "property"),
    ("accessor_declaration", "accessor"),
    ("field_declaration", "field"),
    ("using_directive", "`using` directive"),
    ("attribute_list attribute", "attribute"),
    ("base_list", "base type list"),
    ("arrow_expression_clause", "expression body"),
    ("type_parameter_constraints_clause", "`where` constraint"),
    ("local_declaration_statement", "local variable"),
    ("local_function_statement", "local function"),
    ("variable_declarator", "variable declaration"),
    ("invocation_expression", "call"),
    (
        "member_access_expression member_binding_expression",
        "member access",
    ),
    ("conditional_access_expression", "null-conditional access"),
    (
        "element_access_expression bracketed_argument_list",
        "indexer access",
    ),
    (
        "object_creation_expression implicit_object_creation_expression",
        "`new` expression",
    ),
    ("anonymous_object_creation_expression", "anonymous object"),
    (
        "array_creation_expression implicit_array_creation_expression",
        "array creation",
    ),
    ("array_rank_specifier", "array dimension"),
    ("initializer_expression", "initializer"),
    ("assignment_expression", "assignment"),
    ("cast_expression", "cast"),
    ("conditional_expression", "ternary expression"),
    ("lambda_expression", "lambda"),
    (
        "prefix_unary_expression postfix_unary_expression",
        "unary expression",
    ),
    ("is_pattern_expression is_expression", "`is` test"),
    (
        "recursive_pattern property_pattern_clause subpattern",
        "property pattern",
    ),
    ("generic_name", "generic type"),
    ("expression_statement", "simple statement"),
    ("for_statement", "`for` loop"),
    ("foreach_statement", "`foreach` loop"),
    ("while_statement", "`while` loop"),
    ("do_statement", "`do` loop"),
    ("switch_body", "`switch` body"),
    ("switch_section", "`case` branch"),
    ("switch_expression_arm", "`switch` arm"),
    ("identifier", "name"),
];
