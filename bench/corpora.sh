#!/bin/sh
# Downloads the Java code that the docs measure on, from Debian 12's source packages, and prints its folder.
#
#   bench/corpora.sh NAME
#
# It needs apt, and a machine whose sources are Debian's. Downloads go to target/corpora, or to $CORPORA.
set -eu

case ${1-} in
    guava) package=guava-libraries inside=guava/src ;;
    spring) package=libspring-java inside=spring-context/src/main/java ;;
    spring-all) package=libspring-java inside=. ;;
    maven) package=maven inside=maven-core/src/main/java ;;
    jetty) package=jetty9 inside=jetty-server/src/main/java ;;
    commons-lang) package=libcommons-lang3-java inside=src/main/java ;;
    jackson) package=libjackson2-databind-java inside=src ;;
    junit) package=junit4 inside=src ;;
    *)
        echo "usage: $0 guava|spring|spring-all|maven|jetty|commons-lang|jackson|junit" >&2
        exit 2
        ;;
esac

store=${CORPORA:-$(dirname "$0")/../target/corpora}
mkdir -p "$store"
store=$(cd "$store" && pwd)

if [ ! -d "$store/$package" ]; then
    work=$(mktemp -d "$store/download.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    mkdir -p "$work/lists/partial" "$work/none" "$work/code"

    # The machine's own mirrors, asked for sources, with lists of our own so that root is not needed.
    # shellcheck disable=SC2016 # apt expands these fields.
    apt-get indextargets --no-release-info --format 'deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(REPO_URI) $(RELEASE) main' |
        grep ' bookworm main$' | sort -u >"$work/sources.list"
    if [ ! -s "$work/sources.list" ]; then
        echo "$0: apt has no source for Debian 12 (bookworm)" >&2
        exit 2
    fi
    cat >"$work/apt.conf" <<CONF
Dir::Etc::SourceList "$work/sources.list";
Dir::Etc::SourceParts "$work/none";
Dir::State::Lists "$work/lists";
Dir::Cache "$work";
APT::Sandbox::User "$(id -un)";
CONF
    apt-get -qq -c "$work/apt.conf" update >&2
    (cd "$work" && apt-get -qq -c apt.conf source --download-only "$package" >&2)
    for archive in "$work"/*.orig.tar.gz "$work"/*.orig.tar.xz; do
        [ ! -f "$archive" ] || tar -x -f "$archive" -C "$work/code" --strip-components 1
    done
    mv "$work/code" "$store/$package"
fi
cd "$store/$package/$inside" && pwd
