#!/bin/sh
# Builds style, commits a messy file to a scratch repository through the real hook, and shows the result.
#
# usage: examples/quickstart.sh [FOLDER_THAT_HAS_STYLE_ALREADY]
set -eu
examples=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [ $# = 0 ]; then
    cd "$examples/.."
    cargo build --locked --package style
fi
PATH=$(cd "${1:-${CARGO_TARGET_DIR:-target}/debug}" && pwd):$PATH

# Keep your own git settings, and those of any CI run, out of the scratch repository.
export STYLE_HOME="$scratch/home" GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
unset CI GITHUB_ACTIONS GITHUB_BASE_REF GITLAB_CI CI_MERGE_REQUEST_TARGET_BRANCH_NAME STYLE_SKIP
for variable in $(git rev-parse --local-env-vars); do unset "$variable"; done

git init -q -b main "$scratch/harbour"
cd "$scratch/harbour"
git config user.name Quickstart
git config user.email quickstart@example.com
cp -R "$examples/sample" src
git add src
git commit -q -m "Add twelve classes in the house style"

run() {
    printf '\n$ %s\n' "$*"
    "$@"
}

run style init --no-daemon
run git switch -q -c pilot
cp "$examples/Pilot.java" src
run git add src/Pilot.java
run git commit -q -m Pilot
run style check

printf '\nWhat was typed, and what was committed:\n\n'
cp "$examples/Pilot.java" "$scratch/typed"
git show HEAD:src/Pilot.java >"$scratch/committed"
cd "$scratch"
if git --no-pager diff --no-index --no-prefix typed committed; then
    echo "error: the hook changed nothing" >&2
    exit 1
fi
