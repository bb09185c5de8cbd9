//! JavaScript and TypeScript, both with JSX.

use super::common::{BLOCK_COMMENT, CHARACTER, CURLY, LINE_COMMENT, STAND_INS, STRING};
use crate::language::constraint::{END, FREE, LINE, SPACES};
use crate::language::definition::{Definition, StandIns, Words};
use crate::language::leeway::{Leeway, Lists};
use crate::language::quotation::Quotation;

pub const JAVASCRIPT: Definition = Definition {
    name: "javascript",
    title: "JavaScript",
    extensions: &["js", "jsx", "mjs", "cjs"],
    parsers: &[tree_sitter_javascript::LANGUAGE],
    ..TYPESCRIPT
};

pub const TYPESCRIPT: Definition = Definition {
    name: "typescript",
    title: "TypeScript",
    extensions: &["ts", "tsx", "mts", "cts"],
    on_by_default: true,
    vendored: &["node_modules/", "vendor/", ".yarn/", ".min.js"],
    // The second reads `<T>x` as a cast, and might read JSX as casts too.
    parsers: &[
        tree_sitter_typescript::LANGUAGE_TSX,
        tree_sitter_typescript::LANGUAGE_TYPESCRIPT,
    ],
    comments: &["comment", "html_comment", "hash_bang_line"],
    opaque: &[
        "string",
        "template_string",
        "template_literal_type",
        "regex",
    ],
    prose: &["jsx_text"],
    blocks: &[
        "program",
        "statement_block",
        "class_body",
        "interface_body",
        "enum_body",
        "switch_body",
        "switch_case",
        "switch_default",
    ],
    stand_ins: Some(StandIns {
        declarations: &[
            "function x()",
            "x()",
            "class x",
            "interface x",
            "enum x",
            "switch(x)",
        ],
        ..STAND_INS
    }),
    infers_semicolons: true,
    has_regexes: true,
    quotations: &[
        LINE_COMMENT,
        BLOCK_COMMENT,
        Quotation::with_escapes("`", &["`"]).with_code(),
        STRING,
        CHARACTER,
    ],
    constraints: &[
        // Blanks in JSX are text, unless a line break is among them.
        SPACES.within("jsx_element"),
        FREE.before("} ; ,"),
        FREE.after(";"),
        // The grammar reads the type arguments of a tagged template as comparisons.
        SPACES
            .after("> >> >>>")
            .before("template_string")
            .within("binary_expression")
            .throughout(),
        // The grammar lets any expression be called or indexed, and reads `f<T>` as comparisons.
        END.after(
            "arrow_function update_expression as_expression satisfies_expression yield_expression \
             jsx_element jsx_self_closing_element",
        )
        .within("call_expression subscript_expression"),
        END.after("arrow_function yield_expression")
            .within("binary_expression"),
        END.after("> >> >>>").within("binary_expression"),
        END.after("interface namespace module type")
            .within("interface_declaration internal_module module type_alias_declaration"),
        END.after("type_arguments").within("subscript_expression"),
        // Whether a statement ends before one of these goes by all that comes before.
        LINE.before("( [ template_string")
            .within("call_expression subscript_expression new_expression"),
        // Where a line break would end the statement.
        LINE.after(
            "return throw break continue yield async using get set static accessor type declare \
             abstract namespace module interface asserts readonly accessibility_modifier \
             override_modifier await const",
        ),
        LINE.before("=> as satisfies is import_attribute"),
        LINE.before("++ -- ! [ extends type_arguments").within(
            "update_expression non_null_expression variable_declarator public_field_definition \
             array_type lookup_type conditional_type generic_type instantiation_expression",
        ),
        LINE.before("?").within("optional_type"),
        // The same for the grammar, though not for the language.
        LINE.after("export let new"),
        LINE.before("from statement_block")
            .within("export_statement internal_module module"),
        LINE.before("formal_parameters")
            .within("method_definition method_signature abstract_method_signature"),
        // Where one stands for a semicolon.
        LINE.after(
            "expression_statement variable_declaration lexical_declaration using_declaration \
             return_statement throw_statement break_statement continue_statement do_statement \
             debugger_statement import_statement export_statement field_definition \
             public_field_definition type_alias_declaration ambient_declaration import_alias \
             function_signature method_signature abstract_method_signature property_signature \
             call_signature construct_signature index_signature",
        ),
    ],
    words: WORDS,
    leeway: LEEWAY,
    ..CURLY
};

const LEEWAY: Leeway = Leeway {
    quoted: "string",
    quotes_stay_in: "expression_statement jsx_attribute",
    lists: Lists {
        any: "array object arguments formal_parameters named_imports export_clause array_pattern \
              object_pattern enum_body tuple_type",
        // With JSX, the comma in `<T,>` tells it from a tag.
        of_several: "type_parameters",
        rest: (
            "...",
            "formal_parameters array_pattern object_pattern tuple_type",
        ),
        not_after: "import set",
        ..Lists::NONE
    },
    ..Leeway::NONE
};

const WORDS: Words = &[
    ("program", "file"),
    ("statement_block", "block"),
    ("import_statement", "import"),
    ("export_statement", "export"),
    ("named_imports", "import list"),
    ("export_clause", "export list"),
    (
        "class class_declaration abstract_class_declaration",
        "class",
    ),
    (
        "class_heritage extends_type_clause extends_clause",
        "`extends` clause",
    ),
    ("interface_declaration", "interface"),
    ("enum_declaration", "enum"),
    ("enum_assignment", "enum member"),
    ("type_alias_declaration", "type alias"),
    ("internal_module module", "namespace"),
    (
        "function_declaration generator_function_declaration",
        "function",
    ),
    (
        "function_expression generator_function",
        "function expression",
    ),
    ("method_definition", "method"),
    (
        "method_signature abstract_method_signature",
        "method signature",
    ),
    ("field_definition public_field_definition", "field"),
    ("property_signature", "property"),
    ("formal_parameters", "parameter list"),
    ("required_parameter optional_parameter", "parameter"),
    ("arguments", "argument list"),
    (
        "lexical_declaration variable_declaration variable_declarator",
        "variable declaration",
    ),
    ("object", "object literal"),
    ("array", "array literal"),
    ("pair", "object property"),
    (
        "object_pattern array_pattern pair_pattern",
        "destructuring pattern",
    ),
    (
        "assignment_pattern object_assignment_pattern",
        "default value",
    ),
    ("spread_element rest_pattern", "spread"),
    ("call_expression", "call"),
    ("member_expression", "property access"),
    ("subscript_expression", "index access"),
    (
        "assignment_expression augmented_assignment_expression",
        "assignment",
    ),
    ("update_expression", "increment"),
    ("non_null_expression", "non-null assertion"),
    ("sequence_expression", "comma expression"),
    ("lookup_type", "indexed type"),
    ("expression_statement", "simple statement"),
    ("for_statement for_in_statement", "`for` loop"),
    ("while_statement", "`while` loop"),
    ("do_statement", "`do` loop"),
    ("switch_body", "`switch` body"),
    ("switch_case switch_default", "`case` branch"),
    ("labeled_statement", "label"),
    ("jsx_element", "JSX element"),
    ("jsx_opening_element jsx_closing_element", "JSX tag"),
    ("jsx_self_closing_element", "self-closing JSX tag"),
    ("jsx_attribute", "JSX attribute"),
    ("jsx_expression", "JSX expression"),
    ("identifier property_identifier", "name"),
];
