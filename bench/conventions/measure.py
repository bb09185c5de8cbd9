#!/usr/bin/env python3
"""Learns from four fifths of a folder, scrambles a convention in the rest, and counts what comes back.

It also counts the files that the convention changes as they are. It needs `pip install tree-sitter` and
`tree-sitter-LANGUAGE`. The folder is only read.
"""

import argparse
import codecs
import difflib
import importlib
import json
import os
import random
import resource
import subprocess
import tempfile
from pathlib import Path

from places import FINDERS, Place
from tree_sitter import Language, Parser

GRAMMARS = {"cs": "c_sharp", "js": "javascript", "kt": "kotlin", "py": "python", "rs": "rust", "ts": "typescript"}
Files = dict[Path, bytes]


def parser_for(extension: str) -> Parser:
    module = importlib.import_module(f"tree_sitter_{GRAMMARS.get(extension, extension)}")
    return Parser(Language(module.language_typescript() if extension == "ts" else module.language()))


def write(folder: Path, files: Files) -> None:
    for path, source in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(source)


class House:
    """A repository that has committed some files."""

    def __init__(self, style: str, scratch: Path, files: Files) -> None:
        self.style, self.folder = style, scratch / "repo"
        self.environment = os.environ | {"STYLE_HOME": str(scratch / "home")}
        write(self.folder, files)
        for git in ("init -q", "add -f .", "-c user.name=bench -c user.email=bench@example.com commit -qm Learn"):
            subprocess.run(["git", *git.split()], cwd=self.folder, check=True)

    def format(self, files: Files, conventions: list[str]) -> Files:
        """A file that is refused comes back as it is."""
        write(self.folder, files | {Path(".style.toml"): f"conventions = {json.dumps(conventions)}\n".encode()})
        command = [self.style, "format", *map(str, files)]
        done = subprocess.run(command, cwd=self.folder, env=self.environment, capture_output=True, check=False)
        if done.returncode not in (0, 2) or b"a bug in style" in done.stderr:
            raise SystemExit(done.stderr.decode())
        if done.returncode == 2:
            print(done.stderr.decode(), end="")
        return {path: (self.folder / path).read_bytes() for path in files}

    def seconds(self, files: Files, conventions: list[str]) -> float:
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        self.format(files, conventions)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def measure(house: House, parser: Parser, held: Files, plain: Files, convention: str, show: bool) -> str:
    chance = random.Random(1)

    def places(source: bytes) -> list[Place]:
        return list(FINDERS[convention](parser.parse(source).root_node, source, chance))

    def parses_with(source: bytes, place: Place) -> bool:
        start, end, new = place.edit or (0, 0, b"")
        return not parser.parse(source[:start] + new + source[end:]).root_node.has_error

    scrambled, chosen = {}, {}
    for path, source in held.items():
        every = list(enumerate(places(source)))
        # With a comma added to every list, lines would grow past the limit and be wrapped.
        share = 0.25 if convention == "trailing-commas" else 1
        chosen[path] = [(index, place) for index, place in every if place.edit and chance.random() < share]
        # A grammar may not know every list that can have a last comma.
        chosen[path] = [it for it in chosen[path] if share == 1 or parses_with(source, it[1])]
        for start, end, new in sorted((place.edit for _, place in chosen[path] if place.edit), reverse=True):
            source = source[:start] + new + source[end:]
        scrambled[path] = source
    tried = back = 0
    for path, result in house.format(scrambled, [convention]).items():
        answers = dict(enumerate(place.answer for place in places(result)))
        for index, place in chosen[path]:
            tried, back = tried + 1, back + (answers.get(index) == place.answer)
            if show and answers.get(index) != place.answer:
                print(f"missed {path}:{place.line + 1}: {place.answer!r:.900} came back as {answers.get(index)!r:.900}")
    changed = {path: result for path, result in house.format(held, [convention]).items() if result != plain[path]}
    for path, result in changed.items() if show else []:
        before, after = (it.decode(errors="replace").splitlines(keepends=True) for it in (plain[path], result))
        print(*difflib.unified_diff(before, after, str(path), "as committed", n=1), sep="")
    return (
        f"{convention}: {back} of {tried} back ({back / max(tried, 1):.1%}); {len(changed)} of {len(held)} files change"
    )


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("folder", type=Path)
    options.add_argument("extension")
    options.add_argument("conventions", nargs="*", metavar="CONVENTION", help=", ".join(FINDERS))
    options.add_argument("--style", default="style", metavar="BINARY")
    options.add_argument("--files", type=int, default=500, metavar="N", help="at most so many (default: %(default)s)")
    options.add_argument("--show", action="store_true", help="print each miss and change")
    options.add_argument("--time", action="store_true", help="also compare CPU time with all four on and with none")
    arguments = options.parse_args()
    parser = parser_for(arguments.extension)
    paths = sorted(path for path in arguments.folder.rglob(f"*.{arguments.extension}") if path.is_file())
    random.Random(1).shuffle(paths)
    files = [
        (path.relative_to(arguments.folder), path.read_bytes().removeprefix(codecs.BOM_UTF8))
        for path in paths[: arguments.files]
    ]
    held = {path: source for path, source in files[: len(files) // 5] if not parser.parse(source).root_node.has_error}
    with tempfile.TemporaryDirectory() as scratch:
        house = House(arguments.style, Path(scratch), dict(files[len(files) // 5 :]))
        plain = house.format(held, [])
        for convention in arguments.conventions:
            print(measure(house, parser, held, plain, convention, arguments.show), flush=True)
        if arguments.time:
            runs = [(house.seconds(held, []), house.seconds(held, list(FINDERS))) for _ in range(7)]
            print(f"all four take {min(on for _, on in runs) / min(off for off, _ in runs):.2f} times as long")


if __name__ == "__main__":
    main()
