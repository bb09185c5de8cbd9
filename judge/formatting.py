"""Runs the binary under test on copies of files."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from toolchain import Trouble

BATCH = 500
"""Files named on one command line."""


@dataclass(frozen=True)
class Result:
    source: bytes
    refusal: str | None
    """`:LINE:COLUMN: reason`, or `: reason`."""


def write_copies(folder: Path, files: list[tuple[str, bytes]]) -> list[str]:
    """Each file gets a numbered folder, away from settings and from names such as `vendor` that would exclude it."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for number, (name, source) in enumerate(files):
        (folder / str(number)).mkdir()
        (folder / str(number) / name).write_bytes(source)
    return [f"{number}/{name}" for number, (name, _) in enumerate(files)]


class Style:
    def __init__(self, binary: Path, scratch: Path) -> None:
        self.binary = binary
        self.scratch = scratch

    def set_up(self, settings: str) -> None:
        """Settings are read only in a repository."""
        subprocess.run(["git", "init", "-q", self.scratch], check=True)
        (self.scratch / ".style.toml").write_text(settings)

    def run(self, folder: Path, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        environment = os.environ | {"STYLE_HOME": str(self.scratch / "home"), "NO_COLOR": "1"}
        return subprocess.run(
            [self.binary, *arguments], cwd=folder, env=environment, capture_output=True, errors="replace", check=False
        )

    def learn(self, name: str, language: str, files: list[tuple[str, bytes]]) -> Path:
        """The exported style of `files`."""
        corpus, model = self.scratch / "corpus", self.scratch / f"{name}.style"
        write_copies(corpus, files)
        (corpus / ".style.toml").write_text(f'languages = ["{language}"]\n')
        done = self.run(corpus, "export", "--corpus", corpus, model)
        if done.returncode != 0:
            raise Trouble(f"style cannot learn from {len(files)} files of {language}:\n{done.stderr}")
        return model

    def format(self, files: list[tuple[str, bytes]], *options: str | Path) -> list[Result]:
        folder = self.scratch / "copies"
        names = write_copies(folder, files)
        refusals: dict[int, str] = {}
        for first in range(0, len(names), BATCH):
            refusals |= self.refusals(folder, names[first : first + BATCH], options)
        return [Result((folder / name).read_bytes(), refusals.get(number)) for number, name in enumerate(names)]

    def refusals(self, folder: Path, names: list[str], options: tuple[str | Path, ...]) -> dict[int, str]:
        done = self.run(folder, "format", *options, *names)
        errors = re.findall(r"^error: (\d+)/.*?((?::\d+:\d+)?: .*)$", done.stderr, re.MULTILINE)
        if done.returncode == 0 or (done.returncode == 2 and errors):
            return {int(number): reason for number, reason in errors}
        if done.returncode > 0:
            raise Trouble(f"style failed with status {done.returncode}:\n{done.stderr}")
        if len(names) == 1:
            return {int(names[0].split("/")[0]): f": a bug in style killed it, with signal {-done.returncode}"}
        half = len(names) // 2
        return self.refusals(folder, names[:half], options) | self.refusals(folder, names[half:], options)
