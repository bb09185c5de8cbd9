"""Ruins the layout of a file at random, and keeps what the front end reads as the original.

Nothing here needs to be right about a language. A wrong guess costs a try, and no more.
"""

import random
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from reading import FrontEnd, Reading

TRIES = 14
"""Readings for one file. More would keep more edits of a batch in which some change the meaning."""

WORD = re.compile(r"[\w$@#\\]+|[()\[\]{},;]|[^\w\s()\[\]{},;]+")
CONTINUES = ("(", "[", ",", "=", "&&", "||")
"""A statement seldom ends after one of these, so most line breaks there are free."""
PADDED = ("(", ")", "[", "]", "{", "}", ",", ";", "=", "==")
"""These seldom join with a neighbour into another token."""

Edit = tuple[int, int, str]


@dataclass(frozen=True)
class Gap:
    start: int
    end: int
    left: str
    right: str
    depth: int
    """Brackets open around it."""


def gaps(reading: Reading) -> Iterator[Gap]:
    text = reading.text
    pieces = []
    at = 0
    for start, end in [*sorted(reading.literal_spans + reading.comments), (len(text), len(text))]:
        pieces += [word.span() for word in WORD.finditer(text, at, start)]
        if at <= start < end:
            pieces.append((start, end))
        at = max(at, end)
    depth = 0
    for (first, start), (end, last) in zip(pieces, pieces[1:], strict=False):
        left = text[first:start]
        depth += (left in ("(", "[", "{")) - (left in (")", "]", "}"))
        if not left.endswith("\\"):
            yield Gap(start, end, left, text[end:last], depth)


def batches(reading: Reading, chance: random.Random) -> list[list[Edit]]:
    """Large batches of edits that are probably harmless, and then small ones that may well not be."""
    indents: list[Edit] = []
    spaces: list[Edit] = []
    wraps: list[Edit] = []
    daring: list[Edit] = []
    newline = "\r\n" if "\r\n" in reading.text else "\n"
    is_offside = reading.language.is_offside
    # Most files keep the lines of a statement to the right of its first, as people do.
    margin, keeps_margin = "", is_offside and chance.random() < 0.9
    for gap in gaps(reading):
        old = reading.text[gap.start : gap.end]
        above, breaks, indent = old.rpartition("\n")
        is_free = gap.depth > 0 or not is_offside
        blanks = margin + " " * chance.randrange(12)
        ends_line = gap.left.startswith((reading.language.line_comment, "#")) or gap.right.startswith("#")
        other_side = " " if breaks else newline + blanks
        roll = chance.random()
        if breaks and not is_free:
            indents.append((gap.start, gap.end, above + breaks + indent * 2))
            margin = indent * 2 * keeps_margin
        elif roll < 0.15 and gap.left in CONTINUES and is_free and not ends_line:
            wraps.append((gap.start, gap.end, other_side))
        elif roll < 0.04 and is_free and not ends_line:
            daring.append((gap.start, gap.end, other_side))
        elif breaks and roll < 0.6:
            indents.append((gap.start, gap.end, above + breaks + newline * (roll > 0.55) + blanks))
        elif not breaks and roll < 0.4 and (gap.left in PADDED or gap.right in PADDED):
            spaces.append((gap.start, gap.end, "" if old else " "))
        elif not breaks and roll < 0.2 and old:
            spaces.append((gap.start, gap.end, old + " " * chance.randrange(1, 6)))
    chance.shuffle(daring)
    return [indents, spaces, wraps, daring[:2], daring[2:6], daring[6:]]


def applied(text: str, edits: list[Edit]) -> str:
    pieces = []
    at = 0
    for start, end, new in sorted(edits):
        pieces += [text[at:start], new]
        at = end
    return "".join([*pieces, text[at:]])


def scramble(front_end: FrontEnd, name: str, original: Reading, chance: random.Random) -> Reading:
    """A batch that changes the meaning is halved, and its halves are tried after the others."""
    kept: list[Edit] = []
    best = original
    waiting = deque(filter(None, batches(original, chance)))
    for _ in range(TRIES):
        if not waiting:
            break
        batch = waiting.popleft()
        reading = front_end.read(name, applied(original.text, kept + batch))
        if original.difference(reading) is None:
            kept += batch
            best = reading
        elif len(batch) > 1:
            waiting += [batch[: len(batch) // 2], batch[len(batch) // 2 :]]
    return best
