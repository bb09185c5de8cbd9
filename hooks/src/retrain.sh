#!/bin/sh
# Written by `style init`. Remove it with `style uninstall`.
# Git runs this for every change to a ref, so it must be quick. It starts retraining once a branch has moved.
if [ "${1-}" != committed ] || [ "${STYLE_SKIP-}" = 1 ] || [ ! -e .git ]; then
    exit 0
fi
style='@BINARY@'
while read -r _ new name; do
    case $new:$name in
    *[!0]*:refs/heads/*)
        [ -x "$style" ] || style=$(command -v style) || exit 0
        "$style" hook post-commit </dev/null
        exit 0
        ;;
    esac
done
