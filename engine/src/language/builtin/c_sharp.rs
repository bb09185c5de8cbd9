//! C#.

use super::{
    BLOCK_COMMENT, CHARACTER, CURLY, Definition, Form, LINE_COMMENT, Quotation, STAND_INS, STRING,
    StandIns,
};

pub const C_SHARP: Definition = Definition {
    name: "csharp",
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
    ..CURLY
};
