#!/bin/sh
# Has a language's own tools judge whether formatting keeps the meaning. It formats a copy of a folder from
# scratch, in the style of CORPUS, and compares what the tool makes of each file before and after.
#
#   python       the output of ast.dump
#   c            the object file from cc, or from c++; the options after CORPUS are the compiler's
#   javascript   the code that esbuild prints without whitespace; also for TypeScript and JSX
#
# usage: bench/meaning.sh STYLE_BINARY python|c|javascript SOURCES CORPUS [CC_OPTION...]
set -eu

usage() {
    echo "usage: $0 STYLE_BINARY python|c|javascript SOURCES CORPUS [CC_OPTION...]" >&2
    exit 2
}
[ $# -ge 4 ] || usage
style=$(realpath "$1")
language=$2
sources=$(realpath "$3")
corpus=$(realpath "$4")
shift 4

case $language in
    python) formatted='py|pyi' judged=$formatted ;;
    c) formatted='c|h|cc|cpp|hpp' judged='c|cc|cpp' ;;
    javascript) formatted='js|jsx|mjs|cjs|ts|tsx' judged=$formatted ;;
    *) usage ;;
esac

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export STYLE_HOME="$scratch/home"
for side in before after; do
    cp -RL "$sources" "$scratch/$side"
done
chmod -R u+w "$scratch"
[ "$language" != javascript ] || npm install --silent --prefix "$scratch" esbuild@0.25

files() {
    (cd "$scratch/before" && find . -type f | grep -E "\.($1)\$" | sort)
}

# Prints what the tool makes of a file, from inside the copy so that both sides have the same names.
judge() (
    cd "$scratch/$1"
    file=$2
    shift 2
    case $file in
        *.py | *.pyi) python3 -m ast --no-type-comments "$file" ;;
        *.c | *.cc | *.cpp)
            # Line numbers do change, and so does the time. The compiler goes by the extension.
            cc -c -w -g0 -D__LINE__=0 -D__DATE__='""' -D__TIME__='""' "$@" "$file" -o "$scratch/object" &&
                cat "$scratch/object"
            ;;
        *) "$scratch/node_modules/.bin/esbuild" --minify-whitespace --legal-comments=none --loader:.js=jsx "$file" ;;
    esac
)

# Status 2 says that some file was left alone, which is no change of meaning unless the guard says so.
(cd "$scratch/after" && files "$formatted" | tr '\n' '\0' |
    xargs -0 "$style" format --from-scratch --corpus "$corpus" 2>"$scratch/log") || true
refused=$(grep -c 'more than whitespace' "$scratch/log") || true
grep -E '^error' "$scratch/log" >&2 || true

files "$judged" >"$scratch/list"
same=0 changed=0 different=0 unread=0
while IFS= read -r file; do
    if ! judge before "$file" "$@" >"$scratch/want" 2>/dev/null; then
        unread=$((unread + 1))
    elif judge after "$file" "$@" >"$scratch/got" 2>"$scratch/log" && cmp -s "$scratch/want" "$scratch/got"; then
        same=$((same + 1))
        cmp -s "$scratch/before/$file" "$scratch/after/$file" || changed=$((changed + 1))
    else
        different=$((different + 1))
        echo "differs: $file"
    fi
done <"$scratch/list"

echo "$same files mean the same ($changed of them were changed), $different differ, the guard refused $refused," \
    "and the tool cannot read $unread even before."
[ "$different" -eq 0 ] && [ "$refused" -eq 0 ] || exit 1
[ "$changed" -gt 0 ] || { echo "formatting changed nothing, so there is nothing to judge" >&2; exit 2; }
