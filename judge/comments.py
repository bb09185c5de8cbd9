"""Finds the comments of a text, what they say, and the code that those meant for a tool cover."""

import re

from languages import Language

Span = tuple[int, int]

# Written down from each tool's own spelling, and on purpose not shared with the engine.
NEXT_CODE = re.compile(r"\W*@ts-(expect-error|ignore)")
NEXT_LINE = re.compile(
    r".*?(NOLINTNEXTLINE|eslint-disable-next-line|tslint:disable-next-line|pylint: *disable-next|\$FlowFixMe"
    r"|\$FlowExpectedError)"
)
OWN_LINE = re.compile(
    r".*?(\bNOLINT\b|\bnolint\b|NOSONAR|NOPMD|\$NON-NLS-\d+\$|eslint-disable-line|tslint:disable-line|\bnosec\b"
    r"|LCOV_EXCL_LINE|# *(noqa|NOQA|type: *ignore|pyright: *ignore|pylint: *disable *=|pragma: *no cover))"
)


def find_comments(text: str, literals: list[Span], language: Language) -> list[Span]:
    """With the literals known, as the front end gives them, comments are easy to find."""
    opener = re.compile("#" if language.line_comment == "#" else r"//|/\*")
    delimiter = re.compile(r"/\*|\*/" if language.nests_comments else r"\*/")
    line_end = re.compile(r"[\r\n]|\Z")
    comments = []
    at = 0
    for literal_start, literal_end in [*literals, (len(text), len(text))]:
        while found := opener.search(text, at, literal_start):
            at, depth = found.end(), int(found[0] == "/*")
            if depth == 0 and (end := line_end.search(text, at)):
                at = end.start()
            while depth > 0 and (mark := delimiter.search(text, at)):
                at, depth = mark.end(), depth + (1 if mark[0] == "/*" else -1)
            comments.append((found.start(), at))
        at = max(at, literal_end)
    return comments


def wording(comment: str, language: Language) -> list[str]:
    """The lines of a comment without their indents, and with only those final blanks that something reads."""
    is_markdown = comment.startswith(language.markdown_openers)
    lines = []
    is_code = False
    for line in re.split(r"\r\n|\r|\n", comment):
        words = line.strip(" \t")
        is_hard_break = is_markdown and line.endswith("  ") and any(map(str.isalnum, words))
        lines.append(line.lstrip(" \t") if is_hard_break or is_code or words.endswith("\\") else words)
        is_code ^= is_markdown and words.count("```") % 2 == 1
    return lines


def covered_code(text: str, comments: list[Span]) -> list[tuple[int, str]]:
    """For each comment that a tool reads, where it starts, and the line of code that it covers, without blanks."""
    marked = [span for span in comments if any(it.match(text, *span) for it in (NEXT_CODE, NEXT_LINE, OWN_LINE))]
    if not marked:
        return []
    code = list(text)
    for start, end in comments:
        code[start:end] = re.sub(r"[^\n]", " ", text[start:end])
    lines = ["".join(line.split()) for line in "".join(code).split("\n")]
    covered = []
    for start, end in marked:
        below = lines[text.count("\n", 0, end) + 1 :]
        if NEXT_CODE.match(text, start, end):
            line = next(filter(None, below), "")
        elif NEXT_LINE.match(text, start, end):
            line = next(iter(below), "")
        else:
            line = lines[text.count("\n", 0, start)]
        covered.append((start, line))
    return covered
