//! The floor of the benchmark: parses Java files on one thread, and visits every node.

use std::{env, fs};

use anyhow::Context;
use tree_sitter::{Parser, Tree};

fn main() -> anyhow::Result<()> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_java::LANGUAGE.into())?;
    let mut nodes = 0;
    for path in env::args_os().skip(1) {
        let text = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        nodes += visit(&parser.parse(text, None).context("the parser gave up")?);
    }
    println!("{nodes} nodes");
    Ok(())
}

fn visit(tree: &Tree) -> usize {
    let mut cursor = tree.walk();
    let mut nodes = 1;
    loop {
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return nodes;
                }
            }
        }
        nodes += 1;
    }
}
