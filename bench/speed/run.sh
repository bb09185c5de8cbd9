#!/bin/bash
# Times whole processes side by side, and prints the tables of docs/performance.md.
#
# usage: cargo build --release --bins --examples && bench/speed/run.sh WORK [PART...]
#
# WORK is a folder that prepare.sh has filled. The parts are `guava`, `lines`, `growth` and `tenfold`, and all run
# unless some are named. `peers` is `guava` with the slow peers. STYLE and PARSE name other binaries, and CLOCK=cpu
# compares processor time, less the daemon's, for a busy machine. It needs hyperfine, GNU time, clang-format, Python and,
# for `peers`, Java and Node. The status is 1 if a figure passes its bound.
set -euo pipefail
shopt -s inherit_errexit
[ $# -ge 1 ] || { echo "usage: $0 WORK [guava|peers|lines|growth|tenfold]..." >&2; exit 2; }
# shellcheck source=bench/speed/isolate.sh
. "$(dirname "$0")/isolate.sh"
here=$(realpath "$(dirname "$0")")
release=$here/../../target/release
work=$(realpath -e "$1")
shift
[ $# -gt 0 ] || set -- guava lines growth tenfold

mkdir -p "$work/bin"
install "${STYLE:-$release/style}" "$work/bin/style"
install "${PARSE:-$release/examples/parse}" "$work/bin/parse"
export PATH=$work/bin:$PATH STYLE_HOME=$work/home
trap 'style daemon stop >/dev/null 2>&1' EXIT
modules=$work/peers/node_modules
clang='clang-format --style=Google'
google="java -jar '$modules/google-java-format/lib/google-java-format-1.23.0-all-deps.jar'"
prettier="'$modules/.bin/prettier' --plugin '$modules/prettier-plugin-java/dist/index.mjs' --ignore-path /dev/null"
missed=0

# timed RUNS COMMAND [BEFORE_EACH]: the milliseconds of the median run. Status 1 only says that `check` found
# something.
timed() {
    local options=(--shell none --style none --ignore-failure --runs "$1" --warmup $(($1 / 10)))
    [ -z "${3-}" ] || options+=(--prepare "sh -c \"$3\"")
    hyperfine "${options[@]}" --export-csv "$work/time.csv" --export-json "$work/time.json" \
        --command-name timed "$2" 2>"$work/time.log" || { cat "$work/time.log" >&2; exit 2; }
    if sed -n '/"exit_codes"/,/]/p' "$work/time.json" | grep -qE '[2-9]|1[0-9]|null'; then
        echo "error: this failed in $PWD: ${2:0:200}" >&2
        exit 2
    fi
    awk -F, -v clock="${CLOCK-}" 'NR == 2 { printf "%.1f\n", 1000 * (clock == "cpu" ? $5 + $6 : $4) }' "$work/time.csv"
}

# judge VALUE MOST: sets `target` to the cell that says whether the value is within it.
judge() {
    target=$2
    awk "BEGIN { exit !($1 <= ${2% MB}) }" || target="$2, missed" missed=1
}
ratio() { awk "BEGIN { r = $1 / $2; printf r < 10 ? \"%.2f\" : \"%.0f\", r }"; }
row() { printf '| %s ' "$@" && echo '|'; }
heading() { echo && row "$@" && row "${@/*/---}"; }

# Goes to a repository, and leaves it at its start with no hook, store or daemon.
enter() {
    cd "$work/$1"
    style daemon stop >/dev/null 2>&1
    rm -rf .git/hooks .git/style* "$STYLE_HOME"
    git checkout -q --force -B main start
}

start_daemon() {
    style init >/dev/null
    until [[ $(style daemon status --json) == *'"in_memory": true'* ]]; do sleep 0.1; done
}

# learn RUNS: sets `learning` to the time from nothing, and `memory` to the highest peak in MB.
learn() {
    rm -f "$work/memory"
    learning=$(timed "$1" "time -f %M -a -o '$work/memory' style learn" 'rm -rf .git/style')
    memory=$(sort -n "$work/memory" | awk 'END { printf "%.0f", $1 * 1024 / 1e6 }')
    cp .git/style/store.sqlite "$work/store.sqlite"
}

# learn_after RUNS TAG: the time to learn once the trunk has moved there, as a share of learning that from nothing.
learn_after() {
    git reset -q --hard "$2"
    against "$1" 'style learn' 'style learn' "cp '$work/store.sqlite' .git/style && sync .git/style/store.sqlite" \
        'rm -rf .git/style'
    git reset -q --hard start
    cp "$work/store.sqlite" .git/style
}

# stage COMMIT: the command that goes back to the start, and stages the files that differ in COMMIT.
stage() { echo "git reset -q --hard start && git checkout -q $1 -- $(git diff --name-only start "$1" | tr '\n' ' ')"; }

median() { sort -g | awk '{ all[NR] = $1 } END { print all[int((NR + 1) / 2)] }'; }

# against RUNS COMMAND OTHER [BEFORE_EACH [BEFORE_EACH_OTHER]]: the median of the command's time as a share of the
# other's. The two take turns, as a shared machine's speed drifts from second to second.
against() {
    local own other
    for _ in $(seq "$1"); do
        own=$(timed 1 "$2" "${4-}")
        other=$(timed 1 "$3" "${5-${4-}}")
        awk "BEGIN { print $own / $other }"
    done | median
}

# share RUNS FILES COMMAND [BEFORE_EACH]: the same against clang-format on the files.
share() { against "$1" "$3" "$clang $2" "${4-}"; }

# hook_share RUNS COMMIT: what the hooks add to a commit of the files that differ there, as a share of the time of git
# clang-format.
hook_share() {
    local commit='commit -q -m Change' staging peer bare hooked
    staging=$(stage "$2")
    for _ in $(seq "$1"); do
        peer=$(timed 1 'git clang-format --style=Google --staged' "$staging")
        bare=$(timed 1 "git -c core.hooksPath=/dev/null $commit" "$staging")
        hooked=$(timed 1 "git $commit" "$staging")
        awk "BEGIN { print ($hooked - $bare) / $peer }"
    done | median
}

# commits RUNS: sets `alone` and `served` to that share for three messy files, without and with the daemon, and `tidy`
# to the latter once the files fit.
commits() {
    git switch -q -C topic
    style init --no-daemon >/dev/null
    alone=$(hook_share "$1" three-files)
    start_daemon
    served=$(hook_share "$1" three-files)
    if [ "$(git diff --name-only three-files HEAD | wc -l)" != 3 ]; then
        echo "error: the hook did not format all three files in $PWD" >&2
        exit 2
    fi
    tidy=$(hook_share "$1" "$(git rev-parse HEAD)")
    git reset -q --hard start
}

# others RUNS FILES: sets `cells` to the others' shares. The slow peers get a tenth of the runs.
others() {
    local share
    share=$(share "$1" "$2" "parse $2")
    cells=("$(ratio "$share" 1)")
    for command in "${slow_peers[@]}"; do
        share=$(share $((($1 + 9) / 10)) "$2" "$command $2")
        cells+=("$(ratio "$share" 1)")
    done
}

# compare NAME SHARE MOST
compare() {
    judge "$2" "$3"
    row "$1" "$(ratio "$2" 1)" "$target" "${cells[@]}"
}

# guava [COMMAND NAME]...: the table of shares of clang-format's time, with a column for each slow peer.
guava() {
    local names=() share all
    slow_peers=()
    while [ $# -gt 0 ]; do slow_peers+=("$1") names+=("$2") && shift 2; done
    enter guava
    style learn >/dev/null
    heading Work style 'At most' 'Parsing alone' "${names[@]}"

    file=$(git ls-files '*/Splitter.java')
    others 41 "$file"
    start_daemon
    [[ $(style -v check "$file" 2>&1) == *'the daemon answered'* ]]
    share=$(share 41 "$file" "style check $file")
    compare "Check Splitter.java, daemon running" "$share" 0.4
    style uninstall >/dev/null && enter guava && style learn >/dev/null
    share=$(share 41 "$file" "style check $file")
    compare "Check Splitter.java, no daemon" "$share" 0.6

    file=$(git ls-files '*/LocalCache.java')
    cp "$work/messy.java" "$file"
    others 41 "$file"
    share=$(share 41 "$file" "style format $file" "cp '$work/messy.java' $file")
    style format "$file" 2>/dev/null
    if cmp -s "$work/messy.java" "$file"; then echo "error: $file was not formatted" >&2 && exit 2; fi
    git reset -q --hard
    compare "Format a messy LocalCache.java, no daemon" "$share" 1.0

    all=$(git ls-files '*.java' | tr '\n' ' ')
    others 7 "$all"
    share=$(share 7 "$all" 'style check src')
    compare "Check all $(git ls-files '*.java' | wc -l) files" "$share" 0.6
    cells=("${cells[@]/*/}")
    share=$(share 7 "$all" 'style learn' 'rm -rf .git/style')
    compare "Learn them from nothing" "$share" 1.1

    commits 21
    compare "What the hooks add to a commit, daemon running" "$served" 0.5
    compare "What the hooks add to a commit, no daemon" "$alone" 0.5
}

# The cost of a few changed lines in a long file, and in one that has its code ten times, against parsing the file.
lines() {
    local file copies share slip
    enter guava
    file=$(git ls-files '*/LocalCache.java')
    heading 'Lines in the file' 'Check a changed line' 'The same with a slip' 'A keystroke' 'The same with a slip'
    for copies in 1 10; do
        enter guava
        for _ in $(seq 2 "$copies"); do git show "start:$file" | sed '/^package \|^import /d' >>"$file"; done
        git commit -q -a --allow-empty -m Lengthen
        style learn >/dev/null
        cells=()
        for slip in '' ' '; do
            sed -i "0,/^    return sum;/s//    return sums$slip;/" "$file"
            [[ $(style check 2>&1) == *"Checked 1 line in 1 file"*": ${slip:+1 finding}"* ]]
            share=$(against 21 'style check' "parse $file")
            cells+=("$(ratio "$share" 1)")
            git checkout -q .
        done
        cells+=("$("$here/keystroke.py" "$file")" "$("$here/keystroke.py" --slip "$file")")
        row "$(wc -l <"$file")" "${cells[@]}"
    done
}

# The time of a commit of ten times the files, and of learning and checking after ten times the history.
tenfold() {
    local share commit='git commit -q -m Change'
    heading 'Ten times as much' 'Time, against the smaller' 'At most'
    cells=()
    enter guava
    git switch -q -C topic
    style init --no-daemon >/dev/null
    share=$(against 7 "$commit" "$commit" "$(stage 100-files)" "$(stage 10-files)")
    compare 'A commit in which the hook rewrites 100 files' "$share" 10
    enter history-1000 && enter history-10000
    local short="env -C '$work/history-1000' style"
    share=$(against 5 'style learn' "$short learn" 'rm -rf .git/style' "rm -rf '$work/history-1000/.git/style'")
    compare 'Learning after 10,000 commits' "$share" 1.25
    for name in history-1000 history-10000; do git -C "$work/$name" switch -q -C topic 10-files; done
    share=$(against 21 'style check' "$short check")
    compare 'Checking a branch of 10 files after them' "$share" 1.25
}

# cold_check RUNS: a check in CI of a pull request of 10 files, with no store, against clang-format on all files.
cold_check() {
    git switch -q -C topic 10-files
    git ls-files '*.java' >"$work/files"
    [[ $(env CI=true style check --base main 2>&1) == *' in 10 files changed since '* ]]
    against "$1" 'env CI=true style check --base main' "$clang --files=$work/files" 'rm -rf .git/style'
    git switch -q main
}

# note LABEL VALUE [MOST]: adds a cell to a row of the table of growth.
note() {
    [[ -v notes[$1] ]] || labels+=("$1")
    target=''
    [ -z "${3-}" ] || judge "${2% MB}" "$3"
    notes[$1]+="| $2 ${target:+(at most $target) }"
}

# growth_of NAME MOST_TIME MOST_MEMORY [MOST_STORE]: a column of that table.
growth_of() {
    local time previous=${learning-}
    enter "$1"
    learn 3
    note 'Files of Java' "$(git ls-files '*.java' | wc -l)"
    note Commits "$(git rev-list --count HEAD)"
    note 'Files learned from' "$(style status --json | awk '/"files"/ && !seen++ { print $2 + 0 }')"
    note 'Learning from nothing, against the column before' "${2:+$(ratio "$learning" "$previous")}" "$2"
    note 'Its peak memory' "$memory MB" "$3"
    note Store "$(awk "BEGIN { printf \"%.0f MB\", $(wc -c <"$work/store.sqlite") / 1e6 }")" "${4-}"
    time=$(learn_after 3 five-files)
    note 'Learning after a merge of five files, against from nothing' "$(ratio "$time" 1)" 0.5
    time=$(learn_after 3 no-source)
    note 'The same after a merge with no source' "$(ratio "$time" 1)"
    time=''
    [ "$1" != large ] || time=$(cold_check 3)
    note 'A check of 10 files with no store, against clang-format on all' "${time:+$(ratio "$time" 1)}" "${time:+0.4}"
    commits 7
    note "What the hooks add if they rewrite three files, against \`git clang-format\`" "$(ratio "$served" 1)" 1.1
    note 'The same if the files fit' "$(ratio "$tidy" 1)"
}

growth() {
    local -A notes=()
    local labels=()
    growth_of guava '' '150 MB' '30 MB'
    growth_of large 8 '300 MB'
    growth_of made-up 1.25 '350 MB'
    heading '' guava large made-up
    for label in "${labels[@]}"; do echo "| $label ${notes[$label]}|"; done
}

for part; do
    case $part in
    peers) guava "$prettier" prettier-plugin-java "$google" google-java-format ;;
    guava) guava ;;
    lines) lines ;;
    growth) growth ;;
    tenfold) tenfold ;;
    *) echo "error: there is no part named $part" >&2 && exit 2 ;;
    esac
done
exit "$missed"
