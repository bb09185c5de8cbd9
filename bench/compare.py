#!/usr/bin/env python3
"""Formats the same code with two builds, and prints what changed between their results.

Each build learns from a copy of each folder, and formats all of that copy. Of a repository, the copy is a clone of its
last commit. The originals are only read. The exit status is 1 if any result differs, and 2 on an error.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn


@dataclass
class Change:
    files: int
    added: int
    removed: int

    def __str__(self) -> str:
        return f"{self.files} files +{self.added} -{self.removed}" if self.files else "none"


@dataclass
class Run:
    edits: Change
    errors: set[str]
    seconds: float


@dataclass
class Comparison:
    name: str
    old: Run
    new: Run
    change: Change
    patch: str


def fail(message: str) -> NoReturn:
    print(f"error: {message}", file=sys.stderr)
    sys.exit(2)


def git(folder: Path, *arguments: str | Path) -> str:
    done = subprocess.run(["git", *arguments], cwd=folder, capture_output=True, check=False)
    if done.returncode > 1:
        fail(done.stderr.decode(errors="replace").strip())
    return done.stdout.decode(errors="replace")


def diff(scratch: Path, one: str, other: str, *options: str) -> str:
    return git(scratch, "diff", "--no-index", "--no-ext-diff", "--no-renames", "--no-prefix", *options, one, other)


def change_between(scratch: Path, one: str, other: str) -> Change:
    rows = [line.split("\t")[:2] for line in diff(scratch, one, other, "--numstat", "--text").splitlines()]
    added, removed = (sum(int(row[side]) for row in rows if row[side].isdigit()) for side in (0, 1))
    return Change(len(rows), added, removed)


def is_repository(source: Path) -> bool:
    return (source / ".git").exists() or (source / "HEAD").is_file() and (source / "objects").is_dir()


def copy(source: Path, to: Path) -> list[str]:
    """Returns the options with which a build learns from the copy."""
    if is_repository(source):
        git(to.parent, "clone", "--quiet", "--shared", source, to)
        return ["--base", "HEAD"]
    shutil.copytree(source, to, symlinks=True)
    return ["--corpus", "."]


def run(build: str, source: Path, folder: Path, options: list[str]) -> Run:
    command = [build, "format", *copy(source, folder), *options, "."]
    env = {**os.environ, "STYLE_HOME": f"{folder}-home", "NO_COLOR": "1"}
    env.pop("CI", None)
    start = time.monotonic()
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, check=False)
    seconds = time.monotonic() - start
    said = done.stderr.decode(errors="replace")
    # 2 is also the status when only some files were refused, which is a result like any other.
    if done.returncode not in (0, 2):
        fail(f"{build} ended with status {done.returncode} in {source}:\n{said}")
    shutil.rmtree(folder / ".git", ignore_errors=True)
    errors = {line for line in said.splitlines() if line.startswith("error")}
    return Run(change_between(folder.parent, "typed", folder.name), errors, seconds)


def compare(builds: list[str], source: Path, options: list[str]) -> Comparison:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        copy(source.resolve(), scratch / "typed")
        shutil.rmtree(scratch / "typed/.git", ignore_errors=True)
        old = run(builds[0], source.resolve(), scratch / "old", options)
        new = run(builds[1], source.resolve(), scratch / "new", options)
        return Comparison(str(source), old, new, change_between(scratch, "old", "new"), diff(scratch, "old", "new"))


def print_summary(comparisons: list[Comparison]) -> None:
    rows = [["Code", "Old edits", "New edits", "Old to new", "Errors", "Seconds"]]
    for it in comparisons:
        errors = f"{len(it.old.errors)} to {len(it.new.errors)}"
        seconds = f"{it.old.seconds:.1f} to {it.new.seconds:.1f}"
        rows.append([it.name, str(it.old.edits), str(it.new.edits), str(it.change), errors, seconds])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def print_details(it: Comparison) -> None:
    lines = [f"only old: {error}" for error in sorted(it.old.errors - it.new.errors)]
    lines += [f"only new: {error}" for error in sorted(it.new.errors - it.old.errors)]
    if lines or it.patch:
        print(f"\n== {it.name}", *lines, it.patch, sep="\n", end="")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("old", help="a style binary")
    parser.add_argument("new", help="another")
    parser.add_argument("sources", nargs="+", type=Path, metavar="folder", help="a folder of code, or a repository")
    parser.add_argument("--from-scratch", action="store_true", help="ignore the layout of the input")
    parser.add_argument("--summary", action="store_true", help="print no diffs")
    arguments = parser.parse_args()
    builds = [os.path.abspath(shutil.which(it) or fail(f"cannot run {it}")) for it in (arguments.old, arguments.new)]
    for source in arguments.sources:
        if not source.is_dir():
            fail(f"{source} is not a folder")

    options = ["--from-scratch"] if arguments.from_scratch else []
    comparisons = [compare(builds, source, options) for source in arguments.sources]
    print_summary(comparisons)
    if not arguments.summary:
        for comparison in comparisons:
            print_details(comparison)
    return int(any(it.change.files or it.old.errors != it.new.errors for it in comparisons))


if __name__ == "__main__":
    sys.exit(main())
