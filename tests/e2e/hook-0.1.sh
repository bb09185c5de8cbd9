#!/bin/sh
# Written by `style init`. Remove it with `style uninstall`.
hook=@HOOK@
style='@BINARY@'
[ -x "$style" ] || style=$(command -v style) || style=
if [ "${STYLE_SKIP-}" = 1 ]; then
    :
elif [ -z "$style" ]; then
    [ "$hook" != pre-commit ] || echo "warning: style is no longer installed, so its $hook hook did nothing" >&2
else
    "$style" hook "$hook" "$@" </dev/null
    case $? in
    0) ;;
    3) exit 1 ;;
    *) echo "warning: style failed in its $hook hook; going on without it" >&2 ;;
    esac
fi

# The hook that was here first runs from another folder, among links to its old neighbours.
hooks=${0%/*}
kept=$hooks/../@KEPT@
if [ -d "$kept" ]; then
    for file in "$hooks"/* "$hooks"/.[!.]*; do
        name=${file##*/}
        if [ -e "$file" ] && [ "$name" != @HOOK@ ] && [ ! -e "$kept/$name" ]; then
            command -p ln -s "../${hooks##*/}/$name" "$kept/$name"
        fi
    done
    if [ -x "$kept/@HOOK@" ]; then
        "$kept/@HOOK@" "$@" || exit
    fi
fi
