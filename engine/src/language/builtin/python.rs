//! Python.

use super::{CHARACTER, Definition, Quotation, STRING, StandIns};

pub const PYTHON: Definition = Definition {
    name: "python",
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
    ..Definition::PLAIN
};
