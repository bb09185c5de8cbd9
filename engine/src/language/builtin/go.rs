//! Go.

use super::common::{BLOCK_COMMENT, CHARACTER, CURLY, LINE_COMMENT, STAND_INS, STRING};
use crate::language::constraint::{ALL, FREE, LINE};
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Imports, Leeway, Lists};
use crate::language::quotation::Quotation;

pub const GO: Definition = Definition {
    name: "go",
    title: "Go",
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
    words: WORDS,
    leeway: LEEWAY,
    ..CURLY
};

const LEEWAY: Leeway = Leeway {
    imports: Some(Imports {
        node: "import_spec",
        keyword: "",
        has_hosts: true,
        pinned_by: "\"C\"",
        ..Imports::PLAIN
    }),
    lists: Lists {
        any: "literal_value argument_list parameter_list",
        of_several: "type_arguments type_parameter_list",
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("source_file", "file"),
    ("function_declaration", "function"),
    ("method_declaration", "method"),
    ("func_literal", "function literal"),
    ("method_elem", "interface method"),
    ("type_elem", "embedded type"),
    ("import_spec_list", "import group"),
    ("import_spec", "import"),
    ("var_spec_list", "`var` group"),
    (
        "var_spec var_declaration short_var_declaration",
        "variable declaration",
    ),
    ("const_spec const_declaration", "constant declaration"),
    ("type_spec type_declaration", "type declaration"),
    ("struct_type", "struct"),
    ("interface_type", "interface"),
    ("field_declaration_list", "struct body"),
    ("field_declaration", "field"),
    (
        "parameter_declaration variadic_parameter_declaration",
        "parameter",
    ),
    ("composite_literal literal_value", "composite literal"),
    ("keyed_element", "key-value pair"),
    ("call_expression", "call"),
    ("selector_expression", "selector"),
    ("qualified_type", "qualified name"),
    ("type_assertion_expression", "type assertion"),
    ("type_conversion_expression", "conversion"),
    ("assignment_statement", "assignment"),
    ("inc_statement dec_statement", "increment"),
    ("send_statement", "channel send"),
    ("receive_statement", "channel receive"),
    ("expression_statement", "simple statement"),
    ("for_statement for_clause", "`for` loop"),
    (
        "expression_switch_statement type_switch_statement",
        "`switch` statement",
    ),
    (
        "expression_case type_case default_case communication_case",
        "`case` branch",
    ),
    ("labeled_statement", "label"),
    ("identifier field_identifier", "name"),
];
