"""The tokens that clang reads in C and C++, and the strings that its preprocessor makes of them.

The arguments are the folders in which to look for headers. The system's are left out: they would take most of
the time, and of their macros only `assert` quotes its arguments.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from clang.cindex import Config, Index, TokenKind, TranslationUnit

SPLICE = re.compile(rb"\\\r?\n")
STRING = re.compile(rb"""R"(\w*)\((?s:.*?)\)\1"|'(?:\\.|[^\\'\n])'|"(?:\\.|[^\\"\n])*\"""")
MACROS = ["-Dassert(...)=#__VA_ARGS__", *(f"-D__{name}__=0" for name in ("LINE", "DATE", "TIME", "TIMESTAMP"))]
SINGLE_FILE = 0x400


def tokens(unit: TranslationUnit, size: int) -> Iterator[tuple[int, int, TokenKind]]:
    extent = unit.get_extent(unit.spelling, (0, size))
    for token in unit.get_tokens(extent=extent):
        span = token.extent
        yield span.begin_int_data - extent.begin_int_data, span.end_int_data - extent.begin_int_data, token.kind


def quoted(path: str, language: str) -> list[str]:
    """clang goes on after a header that it cannot find, so its exit status says nothing."""
    command = ["clang", "-E", "-P", "-w", "-nostdinc", "-x", language, *MACROS, *(f"-I{it}" for it in sys.argv[1:])]
    output = subprocess.run([*command, path], capture_output=True, check=False).stdout
    return [string[0].decode(errors="replace") for string in STRING.finditer(output)]


def read(index: Index, path: str) -> dict[str, object]:
    text = Path(path).read_bytes()
    # A `.h` file may be either, and C++ has more tokens that a space would split.
    language, standard = ("c", "gnu23") if path.endswith(".c") else ("c++", "gnu++26")
    options = SINGLE_FILE | TranslationUnit.PARSE_SKIP_FUNCTION_BODIES | TranslationUnit.PARSE_INCOMPLETE
    unit = index.parse(path, ["-x", language, f"-std={standard}", "-w", "-ferror-limit=0"], options=options)
    errors = [(it.location.offset, it.spelling) for it in unit.diagnostics if it.spelling.startswith("unterminated")]

    facts: list[tuple[int, str]] = []
    literals: list[tuple[int, int]] = []
    directive: list[str] = []
    directive_start = previous_end = 0
    starts_line = True
    for start, end, kind in [*tokens(unit, len(text)), (len(text) + 1, len(text) + 1, TokenKind.PUNCTUATION)]:
        gap = SPLICE.sub(b"", (text + b"\n")[previous_end:start] if start > len(text) else text[previous_end:start])
        starts_line = starts_line or b"\n" in gap or b"\r" in gap
        if directive and starts_line:
            facts.append((previous_end, "the end of a directive"))
            literals.append((directive_start, previous_end))
            directive = []
        previous_end = end
        if kind == TokenKind.COMMENT:
            continue
        spelling = text[start:end].decode()
        if directive or (starts_line and spelling == "#"):
            directive_start = directive_start if directive else start
            # `#define F(x)` is not `#define F (x)`, nor is `<a/b.h>` the same header with a space in it.
            if directive[1:2] == ["include"] and len(directive) > 2 or directive[1:-1] == ["define"]:
                facts.append((start, "a space" if gap else "no space"))
            directive.append(spelling)
        elif kind == TokenKind.LITERAL:
            literals.append((start, end))
        facts.append((start, spelling))
        starts_line = False
    facts += [(-1, f"after preprocessing, {string}") for string in quoted(path, language)]
    return {
        "error": errors[0] if errors else None,
        "facts": [fact for _, fact in facts],
        "places": [place for place, _ in facts],
        "literals": literals,
    }


if __name__ == "__main__":
    Config.set_library_path(str(Path(sys.prefix, "lib")))
    shared_index = Index.create()
    for line in sys.stdin:
        print(json.dumps(read(shared_index, line.rstrip("\n"))), flush=True)
