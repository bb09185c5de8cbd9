//! Python.

use super::common::{CHARACTER, STRING};
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Leeway, Lists};
use crate::language::quotation::Quotation;

pub const PYTHON: Definition = Definition {
    name: "python",
    title: "Python",
    extensions: &["py", "pyi"],
    on_by_default: true,
    vendored: &["site-packages/", "_vendor/"],
    parsers: &[tree_sitter_python::LANGUAGE],
    comments: &["comment", "line_continuation"],
    opaque: &["string"],
    blocks: &["module", "block"],
    stand_ins: Some(StandIns {
        statement: "x",
        header: "if x:",
        declarations: &["def x():", "class x:", "match x:", "case x:"],
        clauses: "",
        labels: "",
        infixes: "= == != += -= *= /= |= &= <= >= + -",
        separators: ", :",
    }),
    comment_openers: &["#"],
    pragmas: &["coding:", "coding="],
    word_marks: "\"'",
    quotations: &[
        Quotation::plain("#", &["\n", "\r"]),
        Quotation::with_escapes("\"\"\"", &["\"\"\""]),
        Quotation::with_escapes("'''", &["'''"]),
        STRING,
        CHARACTER,
    ],
    offside: true,
    words: WORDS,
    leeway: LEEWAY,
    ..Definition::PLAIN
};

const LEEWAY: Leeway = Leeway {
    quoted: "string",
    lists: Lists {
        any: "list set dictionary argument_list parameters import_from_statement list_pattern",
        of_several: "tuple tuple_pattern with_clause subscript type_parameter",
        rest: ("*", "parameters"),
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("module", "file"),
    ("function_definition", "function"),
    ("class_definition", "class"),
    (
        "import_statement import_from_statement future_import_statement",
        "import",
    ),
    ("import_prefix relative_import", "relative import"),
    ("parameters lambda_parameters", "parameter list"),
    ("default_parameter", "default value"),
    ("typed_parameter", "annotated parameter"),
    ("typed_default_parameter", "annotated default value"),
    ("attribute", "attribute access"),
    ("assignment augmented_assignment", "assignment"),
    ("named_expression", "assignment expression"),
    ("binary_operator", "binary expression"),
    ("boolean_operator", "boolean expression"),
    ("comparison_operator", "comparison"),
    ("unary_operator not_operator", "unary expression"),
    ("pair", "dictionary entry"),
    (
        "list_comprehension set_comprehension dictionary_comprehension",
        "comprehension",
    ),
    ("for_in_clause", "comprehension's `for` clause"),
    ("if_clause", "comprehension's `if` clause"),
    ("list_splat dictionary_splat", "unpacking"),
    (
        "list_splat_pattern dictionary_splat_pattern",
        "starred parameter",
    ),
    ("tuple tuple_pattern pattern_list expression_list", "tuple"),
    ("type_parameter", "type argument list"),
    ("as_pattern", "`as` clause"),
    ("expression_statement", "simple statement"),
    ("delete_statement", "`del` statement"),
    ("for_statement", "`for` loop"),
    ("while_statement", "`while` loop"),
    ("identifier", "name"),
];
