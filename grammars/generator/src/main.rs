//! `tree-sitter generate`, without the rest of that program: `generator GRAMMAR.js OUTPUT_FOLDER`.

use std::process::ExitCode;

use tree_sitter_generate::{OptLevel, generate_parser_in_directory};

/// The last version of the parsers' interface that needs no `tree-sitter.json`.
const ABI_VERSION: usize = 14;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [grammar, output] = &arguments[..] else {
        eprintln!("usage: generator GRAMMAR.js OUTPUT_FOLDER");
        return ExitCode::FAILURE;
    };
    let mut warnings = Vec::new();
    let result = generate_parser_in_directory(
        output,
        Some(output),
        Some(grammar),
        ABI_VERSION,
        None,
        Some("node"),
        true,
        OptLevel::default(),
        &mut warnings,
    );
    for warning in warnings {
        eprintln!("warning: {warning}");
    }
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
