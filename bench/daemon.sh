#!/bin/bash
# Measures the daemon on Linux: idle with 20 repositories, or so many as REPOSITORIES says, and under 8 clients across a retraining.
#
#     cargo build --release && bench/daemon.sh FOLDER_OF_JAVA
#
# STYLE names another binary. The status is 1 if a figure passes its bound.
set -euo pipefail
corpus=$(cd "${1:?name a folder of Java}" && pwd -P)
built=${STYLE:-$(dirname "$0")/../target/release/style}
repositories=${REPOSITORIES:-20} idle_seconds=60 clients=8 requests=2000

scratch=$(mktemp -d)
style=$scratch/style
cp "$built" "$style"
export STYLE_HOME=$scratch/home GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
export GIT_AUTHOR_NAME=Bench GIT_AUTHOR_EMAIL=bench@example.com
export GIT_COMMITTER_NAME=Bench GIT_COMMITTER_EMAIL=bench@example.com
unset CI GITHUB_ACTIONS GITHUB_BASE_REF GITLAB_CI CI_MERGE_REQUEST_TARGET_BRANCH_NAME STYLE_SKIP STYLE_LOG
for variable in $(git rev-parse --local-env-vars); do unset "$variable"; done
trap '"$style" daemon stop >/dev/null; rm -rf "$scratch"' EXIT

now() { echo $((${EPOCHREALTIME//[!0-9]/} / 1000)); }
status_count() { "$style" daemon status --json | grep -c "$1" || true; }
logged() { grep -c "$1" "$STYLE_HOME/daemon.log" || true; }
percentiles() {
    sort -n | awk '{ ms[NR] = $1 }
        END { printf "median %d ms, 99th percentile %d ms, worst %d ms\n", ms[int((NR + 1) / 2)], ms[int((NR * 99 + 99) / 100)], ms[NR] }'
}
missed=0
expect() { if ! awk "BEGIN { exit !($1) }"; then echo "  MISSED: $1"; missed=1; fi; }

# Each repository has another name for one file, or they would all share one model.
git init -q -b main "$scratch/source"
cd "$scratch/source"
cp -R "$corpus" src
git add src
git commit -q -m Start
mapfile -t files < <(git ls-files -- '*.java' | grep -v -e '-info\.java$')
echo "Each repository: $(git ls-files -- '*.java' | wc -l) files, $(git ls-files -z -- '*.java' | xargs -0 cat | wc -l) lines"
for ((n = 1; n <= repositories; n++)); do
    git clone -q "$scratch/source" "$scratch/$n"
    cd "$scratch/$n"
    git mv "${files[0]}" "src/Moved$n.java"
    git commit -q -m "Differ from the others"
    "$style" init >/dev/null
done
until [ "$(status_count '"commit": "')" = "$repositories" ]; do sleep 0.2; done

pid=$("$style" daemon status --json | sed -n 's/.*"pid": \([0-9]*\).*/\1/p')
# With those of its children.
ticks() { awk '{ print $14 + $15 + $16 + $17 }' "/proc/$pid/stat"; }
megabytes() { awk '/^VmRSS/ { printf "%.0f", $2 * 1024 / 1e6 }' "/proc/$pid/status"; }
before=$(ticks)
sleep "$idle_seconds"
share=$(awk "BEGIN { printf \"%.2f\", ($(ticks) - $before) * 100 / $(getconf CLK_TCK) / $idle_seconds }")
memory=$(megabytes)
echo "Idle for $idle_seconds s, with $(status_count '"in_memory": true') models in memory: $share% of a core, $memory MB"
expect "$share < 0.01 * $repositories"
expect "$memory < 150"

# A branch moves the code. The base then moves with one ref, and the two models cite different paths.
git switch -q -c work
git mv src moved
STYLE_SKIP=1 git commit -q -m "Move the code"
printf 'class Probe {\n\nint sum(int a,int b) {\nif (a>b) {\nreturn a+b;\n}\nreturn b;\n}\n\n}\n' >Probe.java
git add Probe.java
# The real hook, as git runs it, but set to write nothing, so that all clients can share one index.
echo 'hook = "check"' >.style.toml

# Prints the milliseconds, the status, who answered, and a checksum of the report.
request() {
    local start status=0 report by=itself
    start=$(now)
    report=$(GIT_INDEX_FILE=.git/index "$style" -v hook pre-commit 2>"$scratch/said.$1") || status=$?
    echo -n "$(($(now) - start)) "
    if grep -q 'the daemon answered' "$scratch/said.$1"; then by=daemon; fi
    echo "$status $by $(cksum <<<"$report" | cut -d' ' -f1)"
}
client() { for ((i = 0; i < $2; i++)); do request "$1"; done; }

echo "One client, with the daemon: $(client 0 100 | percentiles)"
echo "One client, without it: $(STYLE_HOME=$scratch/none client 0 100 | percentiles)"
kill -STOP "$pid"
client 0 5 >"$scratch/hung"
kill -CONT "$pid"
echo "One client, with the daemon suspended: $(percentiles <"$scratch/hung")"
expect "$(sort -n "$scratch/hung" | awk 'END { print $1 }') < 1000"

old=$(request 0 | cut -d' ' -f4)
for ((n = 1; n <= clients; n++)); do
    client "$n" $((requests / clients)) >"$scratch/answers.$n" &
done
sleep 1
started=$(logged ' retraining ') finished=$(logged ' retrained ') moved=$(now)
git update-ref refs/heads/main work
until [ "$(logged ' retraining ')" != "$started" ]; do sleep 0.01; done
delay=$(($(now) - moved))
until [ "$(logged ' retrained ')" != "$finished" ]; do sleep 0.1; done
echo "Retraining began $delay ms after the base moved, and ended after $(($(now) - moved)) ms"
expect "$delay < 1000"
wait
new=$(request 0 | cut -d' ' -f4)

echo "$clients clients, $(cat "$scratch"/answers.* | wc -l) requests: $(cat "$scratch"/answers.* | percentiles)"
# Status 3 is the hook's for findings. No client may see the old model again after the new.
read -r by_old by_new wrong by_itself < <(awk -v old="$old" -v new="$new" '
    $3 != "daemon" { by_itself++ }
    $2 == 3 && $4 == new { by_new++; has_seen_new[FILENAME] = 1; next }
    $2 == 3 && $4 == old && !has_seen_new[FILENAME] { by_old++; next }
    { wrong++ }
    END { print by_old + 0, by_new + 0, wrong + 0, by_itself + 0 }' "$scratch"/answers.*)
echo "  $by_old by the old model, $by_new by the new, $wrong errors or other answers; $by_itself not by the daemon"
expect "$by_old > 0 && $by_new > 0 && $wrong == 0"
echo "Afterwards: $(megabytes) MB"
exit "$missed"
