#!/bin/bash
# Makes the repositories that run.sh measures in, and installs the peers that come from npm.
#
# usage: bench/speed/prepare.sh WORK GUAVA [LARGE]
#
# WORK is the folder to fill. GUAVA holds guava's sources. LARGE holds a million lines or so of Java, and is
# also the stuff of the made-up repository, which takes 1 GB. What WORK has already is kept.
set -euo pipefail
[ $# -ge 2 ] || { echo "usage: $0 WORK GUAVA [LARGE]" >&2; exit 2; }
# shellcheck source=bench/speed/isolate.sh
. "$(dirname "$0")/isolate.sh"
guava=$(realpath -e "$2")
large=${3:+$(realpath -e "$3")}
mkdir -p "$1"
work=$(realpath "$1")
made_up_files=60000 made_up_commits=20000

# build NAME COMMAND...: runs the command in a new repository, which gets its name only once it is whole.
build() {
    [ ! -d "$work/$1" ] || return 0
    rm -rf "$work/draft"
    git init -q -b main "$work/draft"
    cd "$work/draft"
    git config gc.auto 0
    git config maintenance.auto false
    "${@:2}"
    add_branches
    cd "$work"
    mv draft "$1"
}

copy_of() {
    cp -R "$1" src
    git add --force src
    git commit -q -m Start
    git repack -q -a -d
}

# Copies of the files of a folder, each made distinct by a comment, and added a few to a commit.
made_up_from() {
    (cd "$1" && find . -name '*.java' -type f | LC_ALL=C sort | LC_ALL=C awk \
        -v files="$made_up_files" -v per_commit=$((made_up_files / made_up_commits)) '
        { paths[NR - 1] = substr($0, 3) }
        END {
            for (n = 0; n < files; n++) {
                if (n % per_commit == 0)
                    printf "commit refs/heads/main\ncommitter Bench <bench@example.com> %d +0000\ndata 4\nAdd\n", 1500000000 + n
                path = paths[n % NR]
                printf "M 100644 inline module%d/%s\ndata <<END-OF-FILE\n// File %d\n", n / NR, path, n
                while ((getline line <path) > 0) print line
                close(path)
                print "END-OF-FILE"
            }
        }') | git fast-import --quiet
    git reset -q --hard
}

# with_history FOLDER COUNT: a copy, and so many commits that each add a comment to one of its files.
with_history() {
    copy_of "$1"
    git ls-files -- '*.java' | LC_ALL=C awk -v commits="$2" '
        { paths[NR - 1] = $0 }
        END {
            print "reset refs/heads/main\nfrom refs/heads/main^0"
            for (n = 0; n < commits; n++) {
                printf "commit refs/heads/main\ncommitter Bench <bench@example.com> %d +0000\ndata 5\nEdit\n", 1500000000 + n
                path = paths[n % NR]
                printf "M 100644 inline %s\ndata <<END-OF-FILE\n// Edit %d\n", path, n
                while ((getline line <path) > 0) print line
                close(path)
                print "END-OF-FILE"
            }
        }' | git fast-import --quiet
    git reset -q --hard
}

# spread COUNT: so many files of 200 to 1,000 lines, evenly spread over the repository.
spread() {
    git ls-files -z -- '*.java' ':!*-info.java' | xargs -0 wc -l | awk -v count="$1" '
        $1 >= 200 && $1 <= 1000 && $2 != "total" { paths[total++] = $2 }
        END { for (n = 0; n < count; n++) print paths[int((n + 0.5) * total / count)] }'
}

# Puts a carelessly typed method before the last closing brace of each file.
add_method() {
    for file; do
        last=$(grep -n '^}' "$file" | tail -n 1 | cut -d: -f1)
        sed -i "${last}i \\\\nint larger(int a,int b){\\nif(a>b){\\nreturn a;\\n}\\nreturn b ;\\n}" "$file"
    done
}

# merge_as TAG: tags a merge into the start of what the work tree has gained, and goes back to the start.
merge_as() {
    git add .
    git commit -q -m Change
    git tag "$1" "$(git commit-tree -p start -p HEAD -m Merge 'HEAD^{tree}')"
    git reset -q --hard start
}

add_branches() {
    git tag start
    mapfile -t files < <(spread 5)
    add_method "${files[@]}"
    merge_as five-files
    echo Notes >NOTES.txt
    merge_as no-source
    add_method "${files[@]:1:3}"
    merge_as three-files
    for count in 10 100; do
        mapfile -t files < <(spread "$count")
        add_method "${files[@]}"
        merge_as "$count-files"
    done
}

build guava copy_of "$guava"
build history-1000 with_history "$guava" 1000
build history-10000 with_history "$guava" 10000
if [ -n "$large" ]; then
    build large copy_of "$large"
    build made-up made_up_from "$large"
fi

# No indentation and fewer spaces. Comments and lines with a literal are spared.
sed -E "/^ *(\\/?\\*|\\/\\/)|[\"']/!{s/^ +//; s/, /,/g; s/ = /=/g; s/\\) \\{/){/; s/^(if|for|while) \\(/\\1(/}" \
    "$(find "$guava" -name LocalCache.java -print -quit)" >"$work/messy.java"

[ -d "$work/peers/node_modules" ] ||
    npm install --silent --prefix "$work/peers" prettier@3 prettier-plugin-java@2.11 google-java-format@1.4.0
