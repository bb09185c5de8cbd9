#!/bin/sh
# Time and peak memory on the shapes of input that could cost more than their size, each at one size
# and at ten times that. A cell gives the factor by which the processor time grew, and then the time and
# the memory at the larger size. It needs GNU time.
#
# usage: bench/scaling.sh STYLE_BINARY CORPUS [SHAPE...]
set -eu

[ $# -ge 2 ] || { echo "usage: $0 STYLE_BINARY CORPUS [SHAPE...]" >&2; exit 2; }
style=$(realpath "$1")
corpus=$(realpath "$2")
shift 2
[ $# -gt 0 ] || set -- file list rows line comments arguments chain sum elses blocks calls ifs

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
    list) echo 5000 ;;
    *) echo 500 ;;
    esac
}

generate() {
    echo 'class A {'
    case $1 in
    file) repeat "$2" '    int f%d(int a,int b) {\n        if (a>b) { return g(a,b); }\n        return b;\n    }\n' ;;
    list) echo 'int[] a = {' && repeat "$2" '%d,\n' && echo '};' ;;
    rows) echo 'int[][] a = {' && repeat "$2" '{\n%d,1\n},\n' && echo '};' ;;
    line) repeat "$2" 'int a%d=g(1,2); ' ;;
    comments) echo 'int[] a = {' && repeat "$2" '/* é */%d,' && echo '};' ;;
    arguments) echo 'int a = g(' && repeat "$2" 'b%d,' && echo '0);' ;;
    chain) echo 'int a = b' && repeat "$2" '.c(%d)\n' && echo ';' ;;
    sum) echo 'int a =' && repeat "$2" '%d+' && echo '1;' ;;
    elses) echo '{' && repeat "$2" 'if (a>%d) b();\nelse ' && echo 'c(); }' ;;
    blocks) repeat "$2" '{\n' && repeat "$2" '}\n' ;;
    calls) echo 'int a =' && repeat "$2" 'g(' && repeat "$2" ')' && echo ';' ;;
    ifs) echo '{' && repeat "$2" 'if (a>%d) {\n' && repeat "$2" '}\n' && echo '}' ;;
    *) echo "unknown shape $1" >&2 && exit 2 ;;
    esac
    echo '}'
}

# Prints the processor time and the peak memory. Status 1 only says that `check` found something.
measure() {
    status=0
    command time -o ../time -f '%U %S %M' "$style" "$@" >../out 2>../err || status=$?
    if [ "$status" -gt 1 ] || grep -q '^warning' ../err; then
        cat ../err >&2
        exit 2
    fi
    tail -n 1 ../time | awk '{ print $1 + $2, $3 / 1024 }'
}

measure_each_command() {
    generate "$1" "$2" >A.java
    measure check A.java
    measure check --output-format json A.java
    measure format --diff A.java
    # For the hook, every other line is new.
    awk 'NR % 2 { print; next } { print "// " NR }' A.java >../old
    git update-index --add --cacheinfo "100644,$(git hash-object -w ../old),A.java"
    git commit -q --allow-empty -m 'Add the earlier version'
    git add A.java
    measure format --staged
    generate "$1" "$2" >A.java
    measure format A.java
}

echo '| Shape | Count | Input | check | check as JSON | format --diff | hook | format |'
echo '| --- | --- | --- | --- | --- | --- | --- | --- |'
for shape; do
    usual=$(usual_size "$shape")
    large=$((usual * 10))
    measure_each_command "$shape" "$usual" >../usual
    measure_each_command "$shape" "$large" >../large
    printf '| %s | %d | %d kB |' "$shape" "$large" $(($(generate "$shape" "$large" | wc -c) / 1000))
    # The clock counts hundredths of a second.
    paste ../usual ../large | awk '{ printf " x%.1f, %.2f s, %d MB |", $3 / ($1 > 0 ? $1 : 0.01), $3, $4 }'
    echo
done
