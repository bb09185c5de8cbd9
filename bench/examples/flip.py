#!/usr/bin/env python3
"""Flips one habit of real code at a time by an example, and counts the places that follow and the others that move.

Files are formatted with and without the example, and the two results are compared gap by gap. Which gaps should follow
is read off a parse of its own, so it needs `pip install tree-sitter` and `tree-sitter-LANGUAGE`. Gaps that move in a
statement that the flip itself pushes over the line limit are counted apart. The folder is only read.
"""

import argparse
import importlib
import json
import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import tree_sitter

from habits import CORPORA

# A line in one of these hangs from the start of its header, which may be wrapped.
BLOCKS = ("block", "body", "compound_statement", "declaration_list")


@dataclass
class Gap:
    left: tree_sitter.Node
    right: tree_sitter.Node
    spaces: int | None  # None for a break
    blank_lines: int = 0
    indent: int = 0  # from the line on which the nearest ancestor that starts on an earlier line starts
    under: int = 0  # from that ancestor itself

    def is_like(self, other):
        is_placed_alike = self.indent == other.indent or self.under == other.under
        return (self.spaces, self.blank_lines) == (other.spaces, other.blank_lines) and is_placed_alike


def tokens(root):
    stack = [root]
    while stack:
        node = stack.pop()
        if node.child_count and "string" not in node.type and "comment" not in node.type:
            stack.extend(reversed(node.children))
        elif node.text.strip():
            yield node


def gaps(parser, text):
    text = text.expandtabs(4)
    lines, found = text.split(b"\n"), list(tokens(parser.parse(text).root_node))
    for left, right in zip(found, found[1:]):
        between = text[left.start_byte + len(left.text.rstrip()):right.start_byte]
        if b"\n" not in between:
            yield Gap(left, right, len(between))
            continue
        outer = right
        while outer.parent and (outer.start_point[0] == right.start_point[0] or "preproc" in outer.type):
            outer = outer.parent
        is_header = lines[outer.start_point[0]][:outer.start_point[1]].strip()
        if is_header and outer.type.endswith(BLOCKS) and outer.text.startswith(b"{"):
            outer = outer.parent
        line, column = lines[outer.start_point[0]], right.start_point[1]
        indent = column if "preproc" in right.parent.type and right.text.startswith(b"#") else column - len(line) + len(line.lstrip())
        yield Gap(left, right, None, between.count(b"\n") - 1, indent, column - outer.start_point[1])


def is_pushed_over(gap, lines, habit, limit):
    statement = gap.right
    while statement.parent and not any(word in statement.type for word in ("statement", "declaration", "definition")):
        statement = statement.parent
    body = statement.child_by_field_name("body") or statement.child_by_field_name("consequence")
    rows = lines[statement.start_point[0]:(body.start_point if body else statement.end_point)[0] + 1]
    return any(len(line) + habit.growth(line) > limit >= len(line) for line in rows)


def compare(parser, habit, limit, before, after, show):
    counts = dict.fromkeys(["places", "followed", "wrapped", "others", "gaps"], 0)
    for name, text in before.items():
        old, new = list(gaps(parser, text)), list(gaps(parser, after[name]))
        if len(old) != len(new):
            continue
        lines, new_lines = text.expandtabs(4).split(b"\n"), after[name].split(b"\n")
        counts["gaps"] += len(old)
        for at, (was, now) in enumerate(zip(old, new)):
            verdict = habit.judge(old, new, at)
            if verdict is None and was.is_like(now):
                continue
            if verdict is not True and is_pushed_over(was, lines, habit, limit):
                counts["wrapped"] += 1
                continue
            counts["others" if verdict is None else "places"] += 1
            counts["followed"] += verdict is True
            if show and verdict is not True:
                print("moved" if verdict is None else "missed", f"{name}:{was.right.start_point[0] + 1}", was.right.text[:20])
                for source, gap in (lines, was), (new_lines, now):
                    row = gap.right.start_point[0]
                    print(*(f"    |{line.decode(errors='replace')}" for line in source[max(row - 2, 0):row + 1]), "", sep="\n")
    return counts


def main():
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
    reader = tree_sitter.Parser(tree_sitter.Language(load()))
    with tempfile.TemporaryDirectory() as scratch:
        repo = Path(shutil.copytree(arguments.folder, Path(scratch, "repo"), ignore=shutil.ignore_patterns(".git")))
        env = dict(os.environ, GIT_CONFIG_GLOBAL=os.devnull, STYLE_HOME=f"{scratch}/home")

        def run(*words):
            return subprocess.run(words, cwd=repo, env=env, check=True, capture_output=True).stdout

        run("git", "init", "-qb", "main")
        run("git", "add", ".")
        run("git", "-c", "user.name=Bench", "-c", "user.email=bench@example.com", "commit", "-qm", "Add the code")
        names = sorted(str(path.relative_to(repo)) for path in repo.rglob(f"*.{corpus.ending}"))[::arguments.every]

        def formatted():
            subprocess.run([arguments.style, "format", *names], cwd=repo, env=env, capture_output=True)
            return {name: (repo / name).read_bytes() for name in names}

        before = formatted()
        limit = json.loads(run(arguments.style, "status", "--json"))["line_limits"][0]["columns"] or float("inf")
        (repo / ".style.toml").write_text(f'examples = ["Style.{corpus.ending}"]\n')
        for habit in corpus.habits:
            if arguments.only and arguments.only not in habit.name:
                continue
            (repo / f"Style.{corpus.ending}").write_text(habit.flip(corpus.example))
            counts = compare(reader, habit, limit, before, formatted(), arguments.show)
            print("{}: {followed} of {places} follow, and {others} of {gaps} others move;".format(habit.name, **counts),
                  f"{counts['wrapped']} are in statements pushed over the limit", flush=True)
            for name, text in before.items():
                (repo / name).write_bytes(text)


if __name__ == "__main__":
    main()
