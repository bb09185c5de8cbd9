#!/bin/sh
# Prints the table of docs/accuracy.md: `style eval` on each of the named projects, or on the usual seven.
#
#   bench/accuracy.sh [NAME...]
#
# It measures $STYLE, or else the `style` on PATH.
set -eu

[ $# -gt 0 ] || set -- guava spring maven jetty commons-lang junit jackson
fields='files quiet repair restyle restore gaps damaged unstable'

# shellcheck disable=SC2086 # One cell for each word.
printf '| project |%s\n' "$(printf ' %s |' $fields)"
echo '| --- | --- | --- | --- | --- | --- | --- | --- | --- |'
for name; do
    folder=$("$(dirname "$0")/corpora.sh" "$name")
    figures=$("${STYLE:-style}" eval "$folder" --json | sed -n '/^  "java": {/,/^  }/p')
    printf '| %s |' "$name"
    for field in $fields; do
        printf ' %s |' "$(echo "$figures" | sed -n "s/^    \"$field\": \([0-9.]*\).*/\1/p")"
    done
    echo
done
