#!/bin/sh
# Every figure and plot of docs/paper.md. CORPUS is the folder `corpus` of a clone of
# https://github.com/antlr/codebuff.
#
# usage: bench/paper.sh STYLE_BINARY CORPUS PLOT_FOLDER
set -eu

[ $# -eq 3 ] || { echo "usage: $0 STYLE_BINARY CORPUS PLOT_FOLDER" >&2; exit 2; }
style=$(realpath "$1")
corpus=$(realpath "$2")
mkdir -p "$3"
plots=$(realpath "$3")

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export STYLE_HOME="$scratch/home"

# Tables and plots call a corpus by the name that it was given, so each gets a short one.
link() {
    [ -d "$corpus/$2" ] || { echo "$0: $corpus has no $2" >&2; exit 2; }
    ln -s "$corpus/$2" "$1"
}
link guava java/training/guava
link stringtemplate4 java/training/stringtemplate4
link antlr4 antlr4/training
link sqlclean sqlclean/training
link sql sql/training
link quorum quorum/training
set -- guava stringtemplate4 antlr4 sqlclean sql quorum

experiment() {
    "$style" eval --experiment "$@"
    echo
}

# The default classifier is trained anew for each file that is held out, so it gets bounds.
experiment leave-one-out --classifier paper --hold-out all "$@"
experiment leave-one-out --classifier paper,default --hold-out 110 --plot "$plots" "$@"
experiment corpus-size --classifier paper,default --hold-out 30 --plot "$plots" "$@"
experiment k --classifier paper --hold-out 36 --plot "$plots" "$@"
experiment grammar-invariance --classifier paper --hold-out 100 --plot "$plots" guava stringtemplate4
experiment grammar-invariance --classifier default --hold-out 12 stringtemplate4
