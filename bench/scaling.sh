#!/bin/sh
# Time and peak memory on the shapes of input that could cost more than their size, each at one size
# and at ten times that. It needs GNU time.
#
# usage: bench/scaling.sh STYLE_BINARY CORPUS [SHAPE...]
set -eu

[ $# -ge 2 ] || { echo "usage: $0 STYLE_BINARY CORPUS [SHAPE...]" >&2; exit 2; }
style=$(realpath "$1")
corpus=$(realpath "$2")
shift 2
[ $# -gt 0 ] || set -- file list line comments chain blocks calls ifs

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export STYLE_HOME="$scratch/home" GIT_CONFIG_GLOBAL=/dev/null
git init -q -b main repo
cd repo
git config user.name bench
git config user.email bench@example.com
cp -RL "$corpus" corpus
git add corpus
git commit -q -m 'Add the corpus'
"$style" learn >/dev/null 2>&1
git switch -q -c topic

repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN { while (count-- > 0) printf text, count }'
}

usual_size() {
    case $1 in
    file) echo 7000 ;;
    blocks | calls | ifs | chain) echo 500 ;;
    *) echo 5000 ;;
    esac
}

generate() {
    echo 'class A {'
    case $1 in
    file) repeat "$2" '    int f%d(int a,int b) {\n        if (a>b) { return g(a,b); }\n        return b;\n    }\n' ;;
    list) echo 'int[] a = {' && repeat "$2" '%d,\n' && echo '};' ;;
    line) repeat "$2" 'int a%d=g(1,2); ' ;;
    comments) echo 'int[] a = {' && repeat "$2" '/* é */%d,' && echo '};' ;;
    chain) echo 'int a = b' && repeat "$2" '.c(%d)\n' && echo ';' ;;
    blocks) repeat "$2" '{\n' && repeat "$2" '}\n' ;;
    calls) echo 'int a =' && repeat "$2" 'g(' && repeat "$2" ')' && echo ';' ;;
    ifs) echo '{' && repeat "$2" 'if (a>%d) {\n' && repeat "$2" '}\n' && echo '}' ;;
    *) echo "unknown shape $1" >&2 && exit 2 ;;
    esac
    echo '}'
}

# Prints one cell: processor time and peak memory. Status 1 only says that `check` found something.
measure() {
    status=0
    command time -o ../time -f '%U %S %M' "$style" "$@" >../out 2>../err || status=$?
    if [ "$status" -gt 1 ]; then
        printf ' %s |' "$(head -n 1 ../err)"
    else
        tail -n 1 ../time | awk '{ printf " %.2f s, %d MB |", $1 + $2, $3 / 1024 }'
    fi
}

echo '| Shape | Count | Input | check | check as JSON | format --diff | hook | format | Output |'
echo '| --- | --- | --- | --- | --- | --- | --- | --- | --- |'
for shape; do
    size=$(usual_size "$shape")
    for count in "$size" $((size * 10)); do
        generate "$shape" "$count" >A.java
        printf '| %s | %d | %d kB |' "$shape" "$count" $(($(wc -c <A.java) / 1000))
        measure check A.java
        measure check --output-format json A.java
        measure format --diff A.java
        # For the hook, every other line is new.
        awk 'NR % 2 { print; next } { print "// " NR }' A.java >../old
        git update-index --add --cacheinfo "100644,$(git hash-object -w ../old),A.java"
        git commit -q -m 'Add the earlier version'
        git add A.java
        measure format --staged
        generate "$shape" "$count" >A.java
        measure format A.java
        printf ' %d kB |\n' $(($(wc -c <A.java) / 1000))
    done
done
