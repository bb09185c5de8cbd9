"""Formats copies of real code, and has each language's own front end say whether the meaning changed."""

import argparse
import random
import shutil
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import conventions
from formatting import Style
from languages import LANGUAGES, Language
from projects import folder_of
from reading import FrontEnd, decode
from toolchain import Trouble
from verdict import COLUMNS, Judge, Verdict

CORPUS_FILES = (30, 300)
"""A style is learned from as many files as are judged, within these bounds."""


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 judge", description=__doc__)
    add = parser.add_argument
    add("folders", nargs="*", type=Path, metavar="PATH", help="folders or files (default: two published projects)")
    add("--style", type=Path, default=Path("target/debug/style"), metavar="BINARY", help="default: %(default)s")
    add("-l", "--language", action="append", choices=LANGUAGES, help="may be repeated (default: all)")
    add("--corpus", action="append", type=Path, metavar="DIR", help="a style to use instead of the published ones")
    add("--conventions", action="store_true", help="turn on all conventions, in two houses that differ in each")
    add("--files", type=int, metavar="N", help="only so many files of each language, picked at random")
    add("--seed", type=int, default=1, help="picks the files and the scrambles (default: %(default)s)")
    add("--keep", type=Path, metavar="DIR", help="save the styles, and each file that is named, before and after")
    add("--list-valid", action="store_true", help="only print the files that the front end accepts")
    arguments = parser.parse_args()
    for path in [*arguments.folders, *(arguments.corpus or []), *[arguments.style] * (not arguments.list_valid)]:
        if not path.exists():
            parser.error(f"{path} does not exist")
    return arguments


def files_in(folders: list[Path], language: Language, most: int | None, seed: int) -> list[Path]:
    found = {path for folder in folders for path in [folder, *folder.rglob("*")]}
    paths = sorted(path for path in found if path.suffix in language.extensions.split() and path.is_file())
    return paths if most is None or most >= len(paths) else sorted(random.Random(seed).sample(paths, most))


def published(language: Language) -> list[Path]:
    return [folder_of(project, language.toolchain) for project in language.projects]


def try_language(language: Language, arguments: argparse.Namespace, scratch: Path) -> Verdict | None:
    folders = arguments.folders or published(language)
    paths = files_in(folders, language, arguments.files, arguments.seed)
    if not paths:
        return None
    with closing(FrontEnd(language, scratch, [folder.resolve() for folder in folders])) as front_end:
        if arguments.list_valid:
            for path in paths:
                if not front_end.read(path.name, decode(path.read_bytes())).error:
                    print(path)
            return None
        style = Style(arguments.style.resolve(), scratch)
        keep = arguments.keep and arguments.keep / language.name
        size = min(max(len(paths), CORPUS_FILES[0]), CORPUS_FILES[1])
        models = {}
        folders = arguments.corpus or published(language)
        picked = (files_in([folder], language, size, arguments.seed) for folder in folders)
        corpora = [[(path.name, path.read_bytes()) for path in files] for files in picked]
        if arguments.conventions:
            style.set_up(conventions.SETTING)
        if arguments.conventions and not arguments.corpus:
            corpora = [conventions.corpus(house, language) for house in conventions.HOUSES]
        for number, files in enumerate(corpora, 1):
            models[f"{number}.style"] = model = style.learn(str(number), language.name, files)
            if keep:
                keep.mkdir(parents=True, exist_ok=True)
                shutil.copy(model, keep)
        judge = Judge(front_end, style, arguments.seed, keep, arguments.conventions)
        judge.judge(paths, models)
        return judge.verdict


def main() -> int:
    arguments = parse_arguments()
    verdicts = {}
    for name in arguments.language or LANGUAGES:
        with tempfile.TemporaryDirectory() as scratch:
            verdict = try_language(LANGUAGES[name], arguments, Path(scratch).resolve())
        if verdict:
            verdicts[name] = verdict
            for kind, remarks in verdict.remarks.items():
                for path, what in sorted(remarks.items()):
                    print(f"{kind}: {path}{what}", flush=True)
    if arguments.list_valid:
        return 0
    for name, row in [("language", COLUMNS), *((name, verdict.row()) for name, verdict in verdicts.items())]:
        print(f"{name:<10}", *(f"{cell:>9}" for cell in row))
    if any(verdict.remarks["differs"] or verdict.remarks["guard"] for verdict in verdicts.values()):
        return 1
    idle = [name for name in arguments.language or verdicts if name not in verdicts or not verdicts[name].changed]
    if idle or not verdicts:
        raise Trouble(f"formatting changed no file, so nothing was judged: {', '.join(idle) or 'no source file found'}")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Trouble as trouble:
        print(f"error: {trouble}", file=sys.stderr)
        sys.exit(2)
