//! The languages that come with the binary.

mod antlr;
mod c;
mod c_sharp;
mod go;
mod java;
mod javascript;
mod kotlin;
mod python;
mod quorum;
mod rust;
mod sql;

use super::definition::{Definition, Words};
use crate::language::{Form, Quotation, StandIns};

pub const ALL: &[Definition] = &[
    java::JAVA,
    c::C,
    c::CPP,
    c_sharp::C_SHARP,
    go::GO,
    javascript::JAVASCRIPT,
    javascript::TYPESCRIPT,
    kotlin::KOTLIN,
    python::PYTHON,
    rust::RUST,
    sql::SQL,
    antlr::ANTLR,
    quorum::QUORUM,
];

const LINE_COMMENT: Quotation = Quotation::plain("//", &["\n", "\r"]);
const BLOCK_COMMENT: Quotation = Quotation::plain("/*", &["*/"]);
const STRING: Quotation = Quotation::with_escapes("\"", &["\"", "\n"]);
const CHARACTER: Quotation = Quotation::with_escapes("'", &["'", "\n"]);

/// What the languages that look like C have in common.
const CURLY: Definition = Definition {
    comments: &["comment"],
    comment_openers: &["//", "/*"],
    quotations: &[LINE_COMMENT, BLOCK_COMMENT, STRING, CHARACTER],
    ..Definition::PLAIN
};

/// The same for their stand-ins.
const STAND_INS: StandIns = StandIns {
    statement: "",
    header: "if(x)",
    declarations: &[],
    clauses: "else catch finally",
    labels: "case default",
    infixes: "= == != += -= *= /= |= &= <= || .",
    separators: ",",
};
