#!/bin/sh
# An independent judge of "only whitespace changes". It formats a copy of some Java from scratch in the
# style of another folder, compiles it before and after, and compares the class files.
#
# usage: bench/judge.sh STYLE_BINARY SOURCES CORPUS [JAVAC_OPTION...]
set -eu

[ $# -ge 3 ] || { echo "usage: $0 STYLE_BINARY SOURCES CORPUS [JAVAC_OPTION...]" >&2; exit 2; }
style=$(realpath "$1")
sources=$(realpath "$2")
corpus=$(realpath "$3")
shift 3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export STYLE_HOME="$scratch/home"
cp -RL "$sources" "$scratch/before"
cp -RL "$sources" "$scratch/after"
chmod -R u+w "$scratch"

(cd "$scratch/after" && "$style" format --from-scratch --corpus "$corpus" .)
changed=$(diff -rq "$scratch/before" "$scratch/after" | wc -l)
[ "$changed" -gt 0 ] || { echo "formatting changed nothing, so there is nothing to judge" >&2; exit 2; }

for side in before after; do
    find "$scratch/$side" -name '*.java' | sort | sed 's/.*/"&"/' >"$scratch/$side.list"
    # Without -g:none a class file holds line numbers, which formatting does change.
    javac -g:none -nowarn -encoding UTF-8 "$@" -d "$scratch/$side.classes" "@$scratch/$side.list"
done

diff -rq "$scratch/before.classes" "$scratch/after.classes"
files=$(wc -l <"$scratch/before.list")
classes=$(find "$scratch/after.classes" -name '*.class' | wc -l)
echo "$((changed)) of $((files)) source files changed, and all $((classes)) class files are identical."
