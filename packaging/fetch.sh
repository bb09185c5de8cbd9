#!/bin/sh
# Unpacks this machine's archive of a release into FOLDER, which gives FOLDER/bin/style.
#
# usage: packaging/fetch.sh RELEASES REVISION FOLDER
#
# Under the address RELEASES each tag has a folder of files. REVISION is the tag or the commit of this checkout.
# The status is 1 if there is no such binary, and 2 if there is one that must not be used.
set -eu
releases=$1 revision=$2 folder=$3
version=$(sed -n 's/^version = "\(.*\)".*/\1/p' "$(dirname "$0")/../Cargo.toml")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

none() {
    echo "There is no binary to download: $1."
    exit 1
}

get() {
    curl --fail --silent --show-error --location --retry 2 --connect-timeout 20 --output "$scratch/$1" \
        "$releases/v$version/$1" || none "cannot get $releases/v$version/$1"
}

case $(uname -sm) in
Linux\ x86_64) target=x86_64-unknown-linux-musl ;;
Linux\ aarch64) target=aarch64-unknown-linux-musl ;;
Darwin\ arm64) target=aarch64-apple-darwin ;;
M*_NT*\ x86_64) target=x86_64-pc-windows-msvc ;;
*) none "none is built for $(uname -sm)" ;;
esac
if [ "$(uname -s)" = Linux ] && [ -e "${STYLE_HOME:-${XDG_CONFIG_HOME:-${HOME-}/.config}/style}/languages.toml" ]; then
    none "it could not load the grammars of languages.toml"
fi
[ -n "$revision" ] || none "this is no release"
if [ "$revision" != "v$version" ]; then
    get COMMIT
    [ "$(cat "$scratch/COMMIT")" = "$revision" ] || none "$revision is not the release v$version"
fi

archive=house-style-$version-$target.tar.gz
get SHA256SUMS
get "$archive"
expected=$(awk -v name="$archive" '$2 == name { print $1 }' "$scratch/SHA256SUMS")
found=$(if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi <"$scratch/$archive")
if [ -z "$expected" ] || [ "${found%% *}" != "$expected" ]; then
    echo "error: $releases/v$version/$archive does not match its checksum" >&2
    exit 2
fi
mkdir -p "$folder"
(cd "$folder" && tar -xzf - --strip-components=1) <"$scratch/$archive"
