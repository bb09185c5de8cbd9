#!/usr/bin/env python3
"""Flips one habit of real code at a time by an example, and counts the places that follow and the others that move.

Files are formatted with and without the example, and the two results are compared gap by gap. Which gaps should follow
is read off a parse of its own, so it needs `pip install tree-sitter tree-sitter-LANGUAGE`. Other gaps that move in a
statement that the flip itself pushes over the line limit are counted apart. Generated files and the preprocessor's
lines, which are never formatted, do not count. The folder is only read.
"""

import argparse
import importlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from gaps import Gap, gaps, lines_of
from habits import CORPORA, Habit
from tree_sitter import Language, Parser

STATEMENTS = ("statement", "declaration", "definition", "catch_clause", "constructor_invocation")


@dataclass
class Counts:
    places: int = 0
    followed: int = 0
    others: int = 0
    moved: int = 0
    rewrapped: int = 0

    def __str__(self) -> str:
        return (
            f"{self.followed} of {self.places} follow; of {self.others} others, {self.moved} move, "
            f"and {self.rewrapped} more in statements pushed over the limit"
        )


def is_pushed_over(gap: Gap, lines: list[bytes], habit: Habit, limit: float) -> bool:
    statement = gap.right
    while statement.parent and not statement.type.endswith(STATEMENTS):
        statement = statement.parent
    body = statement.child_by_field_name("body") or statement.child_by_field_name("consequence")
    rows = lines[statement.start_point[0] : (body.start_point if body else statement.end_point)[0] + 1]
    return any(len(line) + habit.growth(line) > limit >= len(line) for line in rows)


def show(title: str, *sides: tuple[list[bytes], Gap]) -> None:
    print(title)
    for lines, gap in sides:
        row = gap.right.start_point[0]
        print(*(f"    |{line.decode(errors='replace')}" for line in lines[max(row - 2, 0) : row + 1]), "", sep="\n")


def compare(
    parser: Parser, habit: Habit, limit: float, before: dict[str, bytes], after: dict[str, bytes], is_shown: bool
) -> Counts:
    counts = Counts()
    for name, text in before.items():
        old, new = list(gaps(parser, text)), list(gaps(parser, after[name]))
        if len(old) != len(new):
            print(f"left out {name}, whose two versions this parser reads as different tokens", file=sys.stderr)
            continue
        lines, new_lines = lines_of(text), lines_of(after[name])
        for at, (was, now) in enumerate(zip(old, new, strict=True)):
            if was.is_in_directive:
                continue
            has_followed = habit.judge(old, new, at)
            counts.others += has_followed is None
            counts.places += has_followed is not None
            if has_followed:
                counts.followed += 1
            elif has_followed is None and was.is_like(now):
                continue
            elif has_followed is None and is_pushed_over(was, lines, habit, limit):
                counts.rewrapped += 1
            else:
                counts.moved += has_followed is None
                if is_shown:
                    what = "moved" if has_followed is None else "missed"
                    title = f"{what} {name}:{was.right.start_point[0] + 1} {was.right.text[:20]!r}"
                    show(title, (lines, was), (new_lines, now))
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("style", type=os.path.abspath, help="the binary")
    parser.add_argument("corpus", choices=CORPORA)
    parser.add_argument("folder", type=Path, help="its sources")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="format only every Nth file")
    parser.add_argument("--only", metavar="WORD", help="flip only the habits that have this in their name")
    parser.add_argument("--show", action="store_true", help="print each place that is missed or moved")
    arguments = parser.parse_args()
    corpus = CORPORA[arguments.corpus]
    grammar = importlib.import_module(f"tree_sitter_{corpus.language}")
    load = getattr(grammar, "language", None) or getattr(grammar, f"language_{corpus.language}")
    reader = Parser(Language(load()))
    with tempfile.TemporaryDirectory() as scratch:
        repo = Path(shutil.copytree(arguments.folder, Path(scratch, "repo"), ignore=shutil.ignore_patterns(".git")))
        env = dict(os.environ, GIT_CONFIG_GLOBAL=os.devnull, STYLE_HOME=f"{scratch}/home")

        def run(*words: str) -> bytes:
            return subprocess.run(words, cwd=repo, env=env, check=True, capture_output=True).stdout

        run("git", "init", "-qb", "main")
        run("git", "add", ".")
        run("git", "-c", "user.name=Bench", "-c", "user.email=bench@example.com", "commit", "-qm", "Add the code")
        names = sorted(str(path.relative_to(repo)) for path in repo.rglob(f"*.{corpus.ending}"))[:: arguments.every]

        def is_generated(name: str) -> bool:
            if b"generated" not in (repo / name).read_bytes().lower():
                return False
            command = [arguments.style, "check", "--output-format", "json", name]
            report = subprocess.run(command, cwd=repo, env=env, check=False, capture_output=True).stdout
            return not json.loads(report)["checked"]["files"]

        names = [name for name in names if not is_generated(name)]

        def formatted() -> dict[str, bytes]:
            run(arguments.style, "format", *names)
            return {name: (repo / name).read_bytes() for name in names}

        before = formatted()
        limit = json.loads(run(arguments.style, "status", "--json"))["line_limits"][0]["columns"] or float("inf")
        (repo / ".style.toml").write_text(f'examples = ["Style.{corpus.ending}"]\n')
        for habit in corpus.habits:
            if arguments.only and arguments.only not in habit.name:
                continue
            (repo / f"Style.{corpus.ending}").write_text(habit.flip(corpus.example))
            counts = compare(reader, habit, limit, before, formatted(), arguments.show)
            print(f"{habit.name}: {counts}", flush=True)
            for name, text in before.items():
                (repo / name).write_bytes(text)


if __name__ == "__main__":
    main()
