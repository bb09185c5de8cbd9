//! Compiles the generated parsers and their scanners.

fn main() {
    for watched in ["antlr", "quorum", "sql", "tree_sitter"] {
        println!("cargo::rerun-if-changed={watched}");
    }
    cc::Build::new()
        .std("c11")
        .include(".")
        .files(["antlr/parser.c", "antlr/scanner.c"])
        .file("quorum/parser.c")
        .files(["sql/parser.c", "sql/scanner.c"])
        .compile("style-grammars");
}
