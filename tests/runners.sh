#!/bin/sh
# Tests the hook with the real lefthook, prek, pre-commit, lint-staged, husky, Git LFS, JGit and a new git.
# They are installed into target/runners, which takes python3, npm and micromamba.
#
# usage: tests/runners.sh [PART_OF_A_TEST_NAME]
set -eu
cd "$(dirname "$0")/.."

pypi='lefthook==2.2.2 pre-commit==4.7.0 prek==0.6.1'
npm='husky@9.1.7 lint-staged@16.4.0'
conda='git=2.56.0 git-lfs=3.7.1 jgit=7.5.0'
tools=$PWD/target/runners

# The lists are split into words on purpose.
# shellcheck disable=SC2086
if [ "$(cat "$tools/versions" 2>/dev/null)" != "$tools $pypi $npm $conda" ]; then
    rm -rf "$tools"
    mkdir -p "$tools/bin"
    python3 -m venv "$tools/python"
    "$tools/python/bin/pip" install --quiet --disable-pip-version-check $pypi
    npm install --silent --prefix "$tools/node" $npm
    micromamba create --quiet --yes --prefix "$tools/conda" --channel conda-forge $conda
    # The new git stays out of this folder, so that the tests can choose it or the system's.
    ln -s "$tools/python/bin/lefthook" "$tools/python/bin/pre-commit" "$tools/python/bin/prek" \
        "$tools/node/node_modules/.bin/husky" "$tools/node/node_modules/.bin/lint-staged" \
        "$tools/conda/bin/git-lfs" "$tools/conda/bin/java" "$tools/conda/bin/jgit" "$tools/bin"
    ln -s "$(node --print process.execPath)" "$tools/bin/node"
    echo "$tools $pypi $npm $conda" >"$tools/versions"
fi

STYLE_RUNNERS=$tools exec cargo test --test e2e -- --ignored "hook_runners::${1-}"
