"""Compares two readings as the conventions allow them to differ, and in no other way.

Imports and modifiers are found in the text. What the front end reads in a run of them may come in any order.
"""

import re
from bisect import bisect_right
from pathlib import Path

from comments import wording
from languages import Language
from reading import Reading

SETTING = 'conventions = ["imports", "modifiers", "quotes", "trailing-commas"]\n'
HOUSES = sorted((Path(__file__).resolve().parents[1] / "tests/languages/conventions").iterdir())
"""Two houses with opposite conventions, so that any file breaks those of one."""
COPIES = 8

IMPORT = {
    "java": r"\bimport\s[^;]*;",
    "kotlin": r"\bimport\s[^\n]*\S",
    "csharp": r"(?<!global )\busing\s[^;(){}]*;",
    "go": r'\bimport\s*(?:\([^)]*\)|(?:[\w.]+\s*)?"[^"]*")',
    "rust": r"(?:#\s*\[[^\]]*\]\s*)*(?:\bpub\s*(?:\([^)]*\)\s*)?)?\buse\b[^;]*;",
}
GO_IMPORT = re.compile(r'(?:\b(?!import\b)\w+[ \t]*|\.[ \t]*)?"[^"]*"')
"""One of those in a declaration."""
MODIFIER = (
    r"\b(?:public|protected|private|internal|file|abstract|default|static|final|sealed|transient|volatile|native"
    r"|synchronized|strictfp|extern|new|virtual|override|readonly|unsafe|required|async|expect|actual|open|const"
    r"|external|lateinit|tailrec|suspend|inner|enum|annotation|inline|value|infix|operator|data)\b"
)
LAST_COMMA = re.compile(r",(?=\s*[)\]}>])")
LAST_COMMA_OF_C = re.compile(r",(?=\s*})")
"""Tokens alone do not show what a comma means, and only braces may have one."""


def corpus(house: Path, language: Language) -> list[tuple[str, bytes]]:
    samples = [path for path in house.iterdir() if path.suffix in language.extensions.split()]
    return [(it.name, it.read_bytes().replace(b"10", b"2%d" % copy)) for it in samples for copy in range(COPIES)]


def plain_form(reading: Reading) -> list[tuple[str, int]]:
    """Each fact with its place, and then the imports and the comments."""
    language, letters = reading.language, list(reading.text)
    for start, end in reading.comments:
        letters[start:end] = re.sub(r"[^\n]", " ", reading.text[start:end])
    code = "".join(letters).replace("\r", " ")
    last_comma = LAST_COMMA_OF_C if language.name in ("c", "cpp") else LAST_COMMA
    one_import = IMPORT.get(language.name, "(?!)")
    modifiers = rf"{MODIFIER}(?:\s+{MODIFIER})+" if language.name in ("java", "kotlin", "csharp") else "(?!)"
    runs = [it.span() for it in re.finditer(rf"(?:{one_import})(?:\s*?(?:{one_import}))*|{modifiers}", code)]
    starts = [start for start, _ in runs]
    facts: list[tuple[str, int]] = []
    unordered: list[tuple[int, str, int]] = []
    run = None
    for fact, offset in zip(reading.facts, reading.places, strict=True):
        place = reading.index(offset)
        if place >= 0 and fact.endswith(",") and last_comma.match(code, place):
            continue
        if language.name in ("javascript", "typescript") and re.fullmatch(r"""'[^'"]*'""", fact):
            fact = fact.replace("'", '"')
        # Where a node ends, the next may start, so an end counts as what came before it does.
        if fact != "end":
            last = bisect_right(starts, place) - 1
            run = last if last >= 0 and place < runs[last][1] else None
        if run is not None:
            unordered.append((run, fact, place))
        else:
            facts.append((fact, place))
    found = list(re.finditer(one_import, code))
    if language.name == "go":
        found = [one for declaration in found for one in GO_IMPORT.finditer(code, *declaration.span())]
    imports = [("".join(last_comma.sub("", it[0]).split()), it.start()) for it in found]
    comments = [("\n".join(wording(reading.text[start:end], language)), start) for start, end in reading.comments]
    covered = [(re.sub(r"""[,'"]""", "", line), place) for place, line in reading.covered]
    in_runs = [(fact, place) for _, fact, place in sorted(unordered)]
    return facts + in_runs + sorted(imports) + sorted(comments) + sorted(covered)


def difference(old: Reading, new: Reading) -> str | None:
    if new.error:
        return old.difference(new)
    end = [("nothing", len(old.text))]
    for (before, place), (after, _) in zip(plain_form(old) + end, plain_form(new) + end, strict=False):
        if before != after:
            return f"{old.place(place)}: {before!r:.100} became {after!r:.100}"
    return None
