//! Java.

use super::common::{BLOCK_COMMENT, CHARACTER, CURLY, LINE_COMMENT, STAND_INS, STRING};
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Imports, Leeway, Lists};
use crate::language::quotation::Quotation;

pub const JAVA: Definition = Definition {
    name: "java",
    title: "Java",
    extensions: &["java"],
    on_by_default: true,
    parsers: &[
        tree_sitter_java::LANGUAGE,
        tree_sitter_java_orchard::LANGUAGE,
    ],
    comments: &["line_comment", "block_comment"],
    opaque: &["string_literal", "character_literal"],
    blocks: &[
        "program",
        "block",
        "class_body",
        "constructor_body",
        "interface_body",
        "enum_body",
        "annotation_type_body",
        "module_body",
        "switch_block",
        "switch_block_statement_group",
    ],
    transparent: &[
        "enum_body_declarations",
        "modifiers",
        "modifier",
        "visibility",
    ],
    stand_ins: Some(StandIns {
        declarations: &["x x()", "class x", "enum x", "interface x", "switch(x)"],
        separators: "; ,",
        ..STAND_INS
    }),
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::with_escapes("\"\"\"", &["\"\"\""]),
        STRING,
        CHARACTER,
    ],
    hidden_delimiters: &[
        "u000a", "u000d", "u0022", "u0027", "u002a", "u002f", "u005c",
    ],
    // A classic Javadoc comment is HTML.
    markdown_openers: &["///"],
    words: WORDS,
    leeway: LEEWAY,
    ..CURLY
};

const LEEWAY: Leeway = Leeway {
    imports: Some(Imports {
        node: "import_declaration",
        sorts: "static",
        ..Imports::PLAIN
    }),
    modifiers: "public protected private abstract default static final sealed non-sealed transient \
                volatile synchronized native strictfp",
    lists: Lists {
        any: "array_initializer element_value_array_initializer enum_body",
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("program", "file"),
    ("class_declaration", "class"),
    ("interface_declaration", "interface"),
    ("enum_declaration", "enum"),
    ("record_declaration", "record"),
    ("annotation_type_declaration", "annotation type"),
    ("annotation_type_body", "annotation body"),
    ("annotation_type_element_declaration", "annotation element"),
    ("method_declaration", "method"),
    (
        "constructor_declaration compact_constructor_declaration",
        "constructor",
    ),
    ("field_declaration constant_declaration", "field"),
    ("import_declaration", "import"),
    ("local_variable_declaration", "local variable"),
    ("variable_declarator", "variable declaration"),
    ("annotation marker_annotation", "annotation"),
    (
        "annotation_argument_list element_value_pair",
        "annotation argument",
    ),
    (
        "array_initializer element_value_array_initializer",
        "array initializer",
    ),
    ("formal_parameters inferred_parameters", "parameter list"),
    (
        "formal_parameter catch_formal_parameter receiver_parameter",
        "parameter",
    ),
    ("spread_parameter", "varargs parameter"),
    ("method_invocation", "call"),
    ("explicit_constructor_invocation", "`super` or `this` call"),
    ("object_creation_expression", "`new` expression"),
    ("array_creation_expression", "array creation"),
    ("dimensions dimensions_expr", "array dimension"),
    ("assignment_expression", "assignment"),
    ("cast_expression", "cast"),
    ("lambda_expression", "lambda"),
    ("update_expression", "increment"),
    ("expression_statement", "simple statement"),
    ("for_statement", "`for` loop"),
    ("enhanced_for_statement", "for-each loop"),
    ("while_statement", "`while` loop"),
    ("do_statement", "`do` loop"),
    (
        "try_statement try_with_resources_statement",
        "`try` statement",
    ),
    ("resource_specification", "resource list"),
    ("catch_type", "multi-catch clause"),
    ("switch_expression", "`switch` statement"),
    ("switch_block", "`switch` body"),
    ("switch_block_statement_group switch_rule", "`case` branch"),
    ("switch_label", "`case` label"),
    ("labeled_statement", "label"),
    ("superclass extends_interfaces", "`extends` clause"),
    ("super_interfaces", "`implements` clause"),
    ("throws", "`throws` clause"),
    ("identifier", "name"),
    ("type_identifier", "type name"),
    ("scoped_identifier scoped_type_identifier", "qualified name"),
];
