#!/bin/sh
# Checks the types of all the Rust for Windows and macOS, from any machine. Nothing is linked, so `true` stands in
# for their C compilers.
set -eu
cd "$(dirname "$0")/.."

set --
for target in x86_64-pc-windows-gnu aarch64-apple-darwin; do
    if [ -d "$(rustc --print target-libdir --target "$target")" ] || rustup target add "$target"; then
        set -- "$@" --target "$target"
    else
        echo "warning: rustup cannot add $target, so it is NOT checked" >&2
    fi
done
[ $# != 0 ] || exit 0
# A folder of its own, so that no real build finds these empty C libraries.
TARGET_CC=true TARGET_AR=true SDKROOT=/ exec cargo check --locked --workspace --target-dir target/typecheck "$@"
