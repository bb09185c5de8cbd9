#!/bin/sh
# generate.sh [LANGUAGE...]: writes each parser.c from its grammar.js. It needs cargo and node.
set -eu
cd "$(dirname "$0")"
[ $# -gt 0 ] || set -- antlr quorum sql

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for language; do
    cargo run --quiet --locked --manifest-path generator/Cargo.toml -- "$PWD/$language/grammar.js" "$scratch"
    # Indentation is a quarter of the file, and nobody reads it.
    sed 's/^ *//' "$scratch/parser.c" >"$language/parser.c"
done
mkdir -p tree_sitter
cp "$scratch/tree_sitter/parser.h" tree_sitter/
