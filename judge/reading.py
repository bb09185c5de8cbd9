"""What a front end reads in a file, and where two readings part."""

import json
import re
import subprocess
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from pathlib import Path

from comments import Span, covered_code, find_comments, wording
from languages import Language
from toolchain import CLANG, Trouble


def decode(source: bytes) -> str:
    """Any bytes give a text, and other bytes another. A byte-order mark is dropped."""
    try:
        return source.decode("utf-16" if source[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        return source.decode("latin-1")


@dataclass(frozen=True)
class Reading:
    language: Language
    text: str
    error: tuple[int, str] | None
    facts: list[str]
    places: list[int]
    """Where each fact is, in the front end's unit. Negative if it cannot tell."""
    literals: list[Span]

    @cached_property
    def indices(self) -> list[int] | None:
        """The index in `text` of each of the front end's code units, unless they are the same."""
        if self.text.isascii():
            return None
        is_utf8 = self.language.toolchain.unit == "utf-8"
        sizes = (len(it.encode()) if is_utf8 else 1 + (it > "\uffff") for it in self.text + " ")
        return [index for index, size in enumerate(sizes) for _ in range(size)]

    def index(self, offset: int) -> int:
        return offset if self.indices is None or offset < 0 else self.indices[min(offset, len(self.indices) - 1)]

    def place(self, index: int) -> str:
        """`:LINE:COLUMN`, to follow a file's name."""
        if index < 0:
            return ""
        lines = self.text[:index].split("\n")
        return f":{len(lines)}:{len(lines[-1]) + 1}"

    @cached_property
    def literal_spans(self) -> list[Span]:
        return sorted((self.index(start), self.index(end)) for start, end in self.literals if 0 <= start < end)

    @cached_property
    def comments(self) -> list[Span]:
        return find_comments(self.text, self.literal_spans, self.language)

    @cached_property
    def covered(self) -> list[tuple[int, str]]:
        return covered_code(self.text, self.comments)

    def difference(self, other: "Reading") -> str | None:
        """`:LINE:COLUMN: what`, with the place in this text, if `other` means something else."""
        if other.error:
            place, message = other.error
            return f": no longer valid, at{other.place(other.index(place))} of the result: {message.strip()}"
        if self.facts != other.facts:
            pairs = enumerate(zip_longest(self.facts, other.facts, fillvalue="nothing"))
            at, (old, new) = next(pair for pair in pairs if pair[1][0] != pair[1][1])
            place = self.index(self.places[at]) if at < len(self.places) else len(self.text)
            return f"{self.place(place)}: {old!r:.100} became {new!r:.100}"
        for (index, old), (_, new) in zip(self.covered, other.covered, strict=False):
            if old != new:
                return f"{self.place(index)}: the comment covered {old!r:.100}, and now covers {new!r:.100}"
        for (start, end), span in zip(self.comments, other.comments, strict=False):
            if wording(self.text[start:end], self.language) != wording(other.text[slice(*span)], self.language):
                return f"{self.place(start)}: the comment changed in more than its edges"
        if re.sub(r"[ \t\r\n]+", "", self.text) != re.sub(r"[ \t\r\n]+", "", other.text):
            return ": more than whitespace changed"
        return None


class FrontEnd:
    """One process, for all the files of a language. It is given a path, and answers with a line of JSON."""

    def __init__(self, language: Language, scratch: Path, folders: list[Path]) -> None:
        self.language = language
        self.scratch = scratch
        self.command = language.toolchain.built()
        if language.toolchain is CLANG:
            self.command += map(str, header_folders(folders))
        self.process: subprocess.Popen[bytes] | None = None

    def read(self, name: str, text: str) -> Reading:
        """A text on which the front end crashes is not valid. It is started again for the next."""
        if self.process is None:
            self.start()
        reading = self.ask(name, text)
        if reading is None:
            self.close()
        return reading or Reading(self.language, text, (-1, "the front end crashed"), [], [], [])

    def start(self) -> None:
        environment = self.language.toolchain.environment()
        self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        if self.ask(f"empty{self.language.extensions.split()[0]}", "") is None:
            raise Trouble(f"the front end for {self.language.name} does not start")

    def ask(self, name: str, text: str) -> Reading | None:
        assert self.process and self.process.stdin and self.process.stdout
        path = self.scratch / re.sub(r"[^\w.+-]", "_", name, flags=re.ASCII)
        path.write_bytes(text.encode())
        try:
            self.process.stdin.write(bytes(path) + b"\n")
            self.process.stdin.flush()
        except BrokenPipeError:
            return None
        line = self.process.stdout.readline()
        path.unlink()
        return Reading(self.language, text, **json.loads(line)) if line else None

    def close(self) -> None:
        if self.process:
            self.process.communicate()
            self.process = None


def header_folders(folders: list[Path]) -> list[Path]:
    """Each folder that holds a header, and those above it."""
    found: set[Path] = set()
    for folder in folders:
        for header in folder.rglob("*.h*"):
            found.update(parent for parent in header.parents if parent.is_relative_to(folder))
    return sorted(found)
