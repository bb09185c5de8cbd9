#!/bin/sh
# Tests the packages, the Action, the pre-commit hook and the recipes with the real programs. It installs some of
# those into target/integrations. It takes python3, npm, micromamba, curl, tmux, and Debian's maven and
# libexec-maven-plugin-java.
#
# usage: tests/integrations/run.sh [ARGUMENTS_FOR_UNITTEST]
#
# It packs the debug build, unless STYLE_PACKAGES names a folder that packaging/build has filled.
set -eu
cd "$(dirname "$0")/../.."

pypi='pre-commit==4.7.0'
conda='actionlint=1.7 gradle=9.3.1 helix=25.07.1 nvim=0.12.2 openjdk=21'
tools=$PWD/target/integrations

# The lists are split into words on purpose.
# shellcheck disable=SC2086
if [ "$(cat "$tools/versions" 2>/dev/null)" != "$tools $pypi $conda" ]; then
    rm -rf "$tools"
    python3 -m venv "$tools/python"
    "$tools/python/bin/pip" install --quiet --disable-pip-version-check $pypi
    "$tools/python/bin/pip" download --quiet --disable-pip-version-check --dest "$tools/wheels" maturin==1.16.0
    micromamba create --quiet --yes --prefix "$tools/conda" --channel conda-forge $conda
    echo "$tools $pypi $conda" >"$tools/versions"
fi
"$tools/conda/bin/actionlint" .github/workflows/*.yml

if [ -z "${STYLE_PACKAGES-}" ]; then
    export STYLE_PACKAGES="$tools/packages"
    rm -rf "$STYLE_PACKAGES"
    packaging/build --profile dev "$STYLE_PACKAGES"
fi
export PATH="$tools/python/bin:$PATH:$tools/conda/bin" STYLE_WHEELS="$tools/wheels" PYTHONDONTWRITEBYTECODE=1
exec python -m unittest discover --verbose --start-directory tests/integrations "$@"
