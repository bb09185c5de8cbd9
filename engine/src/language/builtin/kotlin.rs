//! Kotlin.

use super::common::{BLOCK_COMMENT, CHARACTER, CURLY, LINE_COMMENT, STAND_INS, STRING};
use crate::language::constraint::{FREE, LINE, SPACES};
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Imports, Leeway, Lists};
use crate::language::quotation::{Form, Quotation};

pub const KOTLIN: Definition = Definition {
    name: "kotlin",
    title: "Kotlin",
    extensions: &["kt", "kts"],
    on_by_default: true,
    parsers: &[tree_sitter_kotlin_ng::LANGUAGE],
    comments: &["line_comment", "block_comment", "shebang"],
    opaque: &[
        "string_literal",
        "multiline_string_literal",
        "character_literal",
    ],
    blocks: &[
        "source_file",
        "block",
        "class_body",
        "enum_class_body",
        "lambda_literal",
    ],
    stand_ins: Some(StandIns {
        declarations: &["fun x()", "class x", "enum class x", "when", "x", "x->"],
        ..STAND_INS
    }),
    infers_semicolons: true,
    word_marks: "@",
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::plain("$$\"\"\"", &["\"\"\""]).of_form(Form::Greedy),
        Quotation::with_escapes("$$\"", &["\"", "\n"]),
        Quotation::plain("\"\"\"", &["\"\"\""])
            .of_form(Form::Greedy)
            .with_code(),
        STRING.with_code(),
        CHARACTER,
    ],
    constraints: &[
        // Labels and annotations end at a blank.
        SPACES.after("@ return@ this@ super@"),
        SPACES.within("constructor_invocation use_site_target"),
        SPACES.after("annotation").before("("),
        // The grammar, though not the language, goes by the whitespace here.
        SPACES.after("- +").within("unary_expression"),
        SPACES.after(")").before(", )").within("value_arguments"),
        SPACES.before("@").within("super_expression"),
        LINE.before("}").within("class_body enum_class_body"),
        LINE.within("getter setter"),
        // Only here is a line break sure not to end the statement.
        FREE.after("( [ { , = += -= *= /= %= -> :"),
        FREE.before(") ] } class_body enum_class_body function_body catch_block"),
        FREE.after("&& || ?: + - * / % == != === !== <= >=")
            .within("binary_expression"),
        FREE.before("&& || ?: . ?.")
            .within("binary_expression navigation_expression"),
        FREE.before("else block")
            .within("if_expression try_expression catch_block finally_block"),
        FREE.before("block").within("for_statement while_statement"),
        FREE.before("{").within("when_expression"),
        LINE,
    ],
    words: WORDS,
    leeway: LEEWAY,
    ..CURLY
};

const LEEWAY: Leeway = Leeway {
    imports: Some(Imports {
        node: "import",
        sorts: "as",
        ..Imports::PLAIN
    }),
    modifiers: "public protected private internal expect actual final open abstract sealed const \
                external override lateinit tailrec suspend inner enum annotation inline value infix \
                operator data",
    lists: Lists {
        // The grammar cannot read one after a type argument or a type parameter.
        any: "value_arguments function_value_parameters class_parameters collection_literal \
              enum_class_body",
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("source_file", "file"),
    ("package_header", "package declaration"),
    ("class_declaration", "class"),
    ("enum_class_body", "enum body"),
    ("function_declaration", "function"),
    ("property_declaration", "property"),
    ("anonymous_initializer", "`init` block"),
    (
        "function_value_parameters class_parameters",
        "parameter list",
    ),
    ("class_parameter", "constructor parameter"),
    ("delegation_specifiers", "supertype list"),
    ("delegation_specifier explicit_delegation", "supertype"),
    (
        "constructor_invocation constructor_delegation_call",
        "constructor call",
    ),
    ("modifiers parameter_modifiers", "modifier list"),
    ("value_arguments", "argument list"),
    ("value_argument", "argument"),
    ("call_expression", "call"),
    ("infix_expression", "infix call"),
    ("navigation_expression", "member access"),
    ("callable_reference", "function reference"),
    ("lambda_literal", "lambda"),
    ("annotated_lambda", "trailing lambda"),
    ("multi_variable_declaration", "destructuring declaration"),
    ("user_type", "type name"),
    ("range_expression", "range"),
    ("for_statement", "`for` loop"),
    ("while_statement", "`while` loop"),
    ("do_while_statement", "`do` loop"),
    ("when_entry", "`when` branch"),
    ("when_subject", "`when` subject"),
    ("identifier", "name"),
    ("qualified_identifier", "qualified name"),
];
