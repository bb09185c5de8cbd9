//! SQL, as T-SQL, SQLite, PostgreSQL and MySQL have it.

use super::common::BLOCK_COMMENT;
use crate::language::constraint::{ALL, FREE, LINE, SPACES, TOUCH};
use crate::language::definition::{Definition, Words};
use crate::language::quotation::Quotation;

/// `<` stands for each comparison, `/` also for `%`, and `~` for the rare operators.
const OPERATORS: &str = "= < + - * / || ~ star operator_name";

pub const SQL: Definition = Definition {
    name: "sql",
    title: "SQL",
    extensions: &["sql"],
    parsers: &[style_grammars::SQL],
    // A line for the client, such as `GO` or `\set`, has to stay a line, as a comment does.
    comments: &[
        "line_comment",
        "block_comment",
        "batch_separator",
        "client_command",
    ],
    blocks: &["script", "block", "branch"],
    // Also what PostgreSQL would read as one operator.
    comment_openers: &["--", "/*", "!=-", "!=+", "%-", "%+"],
    // MySQL and MariaDB run the first two, and planners read the last.
    doc_openers: &["/*!", "/*M!", "/*+"],
    word_marks: "'\"`[]@#",
    quotations: &[
        Quotation::plain("--", &["\n", "\r"]),
        BLOCK_COMMENT,
        Quotation::plain("'", &["'"]),
    ],
    constraints: &[
        ALL.before("client_command"),
        ALL.after("copy_data"),
        LINE.before("copy_data"),
        SPACES.before("subscript"),
        SPACES.after(")").before("quoted_name"),
        // MySQL allows a reserved word only right after a dot.
        TOUCH.within("qualified_name"),
        // To PostgreSQL, signs that touch are one operator.
        FREE.after("= < + - * /").before("+ -"),
        SPACES.after(OPERATORS).before(OPERATORS),
        // To MySQL, `count(` is a call, and `count (` is a table and its columns.
        TOUCH.after("builtin").within("call"),
        SPACES
            .after("builtin")
            .before("column_names definitions parameters"),
    ],
    words: WORDS,
    ..Definition::PLAIN
};

const WORDS: Words = &[
    ("script", "file"),
    ("block_statement", "block"),
    ("query_statement query", "query"),
    ("common_table", "common table expression"),
    ("definitions", "column definition list"),
    ("column_names", "column list"),
    ("arguments", "argument list"),
    ("parameters", "parameter list"),
    ("group_clause", "`group by` clause"),
    ("order_clause", "`order by` clause"),
    ("partition_clause", "`partition by` clause"),
    ("other_clause", "clause"),
    ("element", "list item"),
    ("reference", "`references` constraint"),
    ("binary", "binary expression"),
    ("unary", "unary expression"),
    ("parenthesized", "parenthesized list"),
    ("subscripted", "array access"),
    ("windowed", "window function call"),
    ("case", "`case` expression"),
    ("when", "`when` branch"),
    ("else", "`else` branch"),
    ("exists", "`exists` test"),
    ("identifier", "name"),
];
