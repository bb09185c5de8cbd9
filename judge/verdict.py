"""Formats files in every way, and compares what the front end reads before and after."""

import random
import shutil
from dataclasses import dataclass, field
from pathlib import Path

import conventions
from formatting import Result, Style
from reading import FrontEnd, Reading, decode
from scramble import scramble

CHUNK = 200
"""Files whose readings are in memory at once."""

COLUMNS = ("files", "valid", "refused", "guard", "scrambled", "changed", "compared", "results", "differing")


@dataclass
class Verdict:
    files: int = 0
    valid: int = 0
    scrambled: int = 0
    results: int = 0
    """Changed texts that the front end compared with their input."""
    changed: set[Path] = field(default_factory=set)
    compared: set[Path] = field(default_factory=set)
    """Not refused in every run."""
    remarks: dict[str, dict[Path, str]] = field(
        default_factory=lambda: {kind: {} for kind in ("refused", "refused once scrambled", "guard", "differs")}
    )
    """The first of each kind for a file. `guard` also has the files on which style crashed."""

    def row(self) -> tuple[int, ...]:
        refused, guard, differing = (len(self.remarks[kind]) for kind in ("refused", "guard", "differs"))
        changed, compared = len(self.changed), len(self.compared)
        return self.files, self.valid, refused, guard, self.scrambled, changed, compared, self.results, differing


@dataclass(frozen=True)
class Input:
    path: Path
    source: bytes
    reading: Reading
    is_scrambled: bool


@dataclass
class Judge:
    front_end: FrontEnd
    style: Style
    seed: int
    keep: Path | None
    with_conventions: bool
    verdict: Verdict = field(default_factory=Verdict)

    def judge(self, paths: list[Path], models: dict[str, Path]) -> None:
        for first in range(0, len(paths), CHUNK):
            inputs = [found for path in paths[first : first + CHUNK] for found in self.inputs(path)]
            files = [(it.path.name, it.source) for it in inputs]
            for name, model in models.items():
                for flags in [[]] if self.with_conventions else [[], ["--from-scratch"]]:
                    results = self.style.format(files, "--model", model, *flags)
                    for given, result in zip(inputs, results, strict=True):
                        self.compare(given, result, " ".join([name, *flags]))

    def inputs(self, path: Path) -> list[Input]:
        """The file as it is, and scrambled, if it is valid."""
        source = path.read_bytes()
        original = self.front_end.read(path.name, decode(source))
        self.verdict.files += 1
        if original.error:
            return []
        self.verdict.valid += 1
        # Seeded by the text, so that a file is scrambled alike whichever others are judged with it.
        scrambled = scramble(self.front_end, path.name, original, random.Random(f"{self.seed} {original.text}"))
        if scrambled.text == original.text:
            return [Input(path, source, original, False)]
        self.verdict.scrambled += 1
        return [Input(path, source, original, False), Input(path, scrambled.text.encode(), scrambled, True)]

    def compare(self, given: Input, result: Result, run: str) -> None:
        if result.refusal and "a bug in style" in result.refusal:
            self.remark("guard", given, result, run, result.refusal)
        elif result.refusal:
            self.remark(
                "refused once scrambled" if given.is_scrambled else "refused", given, result, run, result.refusal
            )
        else:
            self.verdict.compared.add(given.path)
        if result.source != given.source:
            self.verdict.changed.add(given.path)
            self.verdict.results += 1
            compare = conventions.difference if self.with_conventions else Reading.difference
            if difference := compare(given.reading, self.front_end.read(given.path.name, decode(result.source))):
                self.remark("differs", given, result, run, difference)

    def remark(self, kind: str, given: Input, result: Result, run: str, what: str) -> None:
        remarks = self.verdict.remarks
        if given.path in remarks[kind] or (kind == "refused once scrambled" and given.path in remarks["refused"]):
            return
        details = [] if kind.startswith("refused") else ["scrambled"] * given.is_scrambled + [run]
        if self.keep:
            folder = self.keep / f"{kind.replace(' ', '-')}-{len(remarks[kind]) + 1}"
            shutil.rmtree(folder, ignore_errors=True)
            for side, source in (("before", given.source), ("after", result.source)):
                (folder / side).mkdir(parents=True)
                (folder / side / given.path.name).write_bytes(source)
            details.append(str(folder))
        remarks[kind][given.path] = what + (f" ({', '.join(details)})" if details else "")
