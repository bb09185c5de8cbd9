"""The tree that Python's `ast` reads."""

import ast
import json
import sys
import warnings
from itertools import accumulate
from pathlib import Path


def read(source: bytes) -> dict[str, object]:
    starts = [0, *accumulate(map(len, source.splitlines(keepends=True)))]
    facts: list[str] = []
    places: list[int] = []
    literals: list[tuple[int, int]] = []

    def walk(value: object, place: int) -> None:
        if isinstance(value, ast.expr | ast.stmt):
            place = starts[value.lineno - 1] + value.col_offset
            if is_literal(value):
                literals.append((place, starts[(value.end_lineno or 1) - 1] + (value.end_col_offset or 0)))
        places.append(place)
        if isinstance(value, ast.AST):
            facts.append(type(value).__name__)
            for _, field in ast.iter_fields(value):
                walk(field, place)
        elif isinstance(value, list):
            facts.append(f"a list of {len(value)}")
            for item in value:
                walk(item, place)
        else:
            facts.append(repr(value))

    error = None
    try:
        walk(ast.parse(source.decode()), 0)
    except SyntaxError as cause:
        error = (starts[min(cause.lineno or 1, len(starts)) - 1], cause.msg)
    return {"error": error, "facts": facts, "places": places, "literals": literals}


def is_literal(node: ast.AST) -> bool:
    # By name, as a Python before 3.14 has no TemplateStr.
    return type(node).__name__ in ("Constant", "JoinedStr", "TemplateStr")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(100_000)
    sys.set_int_max_str_digits(0)
    for path in sys.stdin:
        print(json.dumps(read(Path(path.rstrip("\n")).read_bytes())), flush=True)
