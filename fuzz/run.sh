#!/bin/sh
# Seeds a fuzz target with the project's own fixtures, and runs it.
#
# usage: fuzz/run.sh TARGET SECONDS [LIBFUZZER_OPTION...]
set -eu

[ $# -ge 2 ] || { echo "usage: $0 TARGET SECONDS [LIBFUZZER_OPTION...]" >&2; exit 2; }
target=$1
seconds=$2
shift 2
cd "$(dirname "$0")/.."
corpus=fuzz/corpus/$target
mkdir -p "$corpus"

# The inputs of the fixtures, and the examples that the models are learned from.
fixtures() {
    find tests/layouts/cases tests/languages tests/grammars -type f ! -name '*.snap' | while IFS= read -r file; do
        sed '/^\/\/== /,$d' "$file" | "$1" "$(basename "$file")" "$corpus/seed-$(echo "$file" | tr / -)"
    done
}

named() {
    { echo "a.${1##*.}" && cat; } >"$2"
}

encoded() {
    cat >"$2"
    for encoding in UTF-16 UTF-16BE WINDOWS-1252 SHIFT_JIS GBK; do
        iconv -c -f UTF-8 -t "$encoding" "$2" >"$2.$encoding" || true
    done
}

length=1000
case $target in
    # A few damages at a time: after many, nothing would decode.
    export | model | sample | store) length=40 ;;
    format | guard) fixtures named ;;
    decode) fixtures encoded ;;
    lsp | settings) cp "fuzz/seeds/$target"/* "$corpus" ;;
esac
cargo fuzz run --dev --sanitizer none "$target" "$corpus" -- \
    -max_len="$length" -len_control=0 -timeout=60 -max_total_time="$seconds" "$@"
