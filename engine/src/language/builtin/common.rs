//! What several languages have in common.

use crate::language::{Definition, Quotation, StandIns};

pub const LINE_COMMENT: Quotation = Quotation::plain("//", &["\n", "\r"]);
pub const BLOCK_COMMENT: Quotation = Quotation::plain("/*", &["*/"]);
pub const STRING: Quotation = Quotation::with_escapes("\"", &["\"", "\n"]);
pub const CHARACTER: Quotation = Quotation::with_escapes("'", &["'", "\n"]);

/// What the languages that look like C have in common.
pub const CURLY: Definition = Definition {
    comments: &["comment"],
    comment_openers: &["//", "/*"],
    quotations: &[LINE_COMMENT, BLOCK_COMMENT, STRING, CHARACTER],
    ..Definition::PLAIN
};

/// The same for their stand-ins.
pub const STAND_INS: StandIns = StandIns {
    statement: "",
    header: "if(x)",
    declarations: &[],
    clauses: "else catch finally",
    labels: "case default",
    infixes: "= == != += -= *= /= |= &= <= || .",
    separators: ",",
};
