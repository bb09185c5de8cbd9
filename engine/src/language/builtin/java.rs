//! Java.

use super::{
    BLOCK_COMMENT, CHARACTER, CURLY, Definition, LINE_COMMENT, Quotation, STAND_INS, STRING,
    StandIns,
};

pub const JAVA: Definition = Definition {
    name: "java",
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
    ..CURLY
};
