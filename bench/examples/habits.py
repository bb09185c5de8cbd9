"""For each corpus, an example in its own style, and the habits that `flip.py` flips in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from gaps import Gap

Flip = Callable[[str], str]
# Takes the gaps without and with the example, and an index. Says whether that gap has followed, or None if the habit
# is not about it.
Judge = Callable[[list[Gap], list[Gap], int], bool | None]


@dataclass
class Habit:
    name: str
    flip: Flip
    judge: Judge = lambda old, new, at: None
    # Columns by which a line gets longer.
    growth: Callable[[bytes], int] = lambda line: 0


@dataclass
class Corpus:
    language: str
    ending: str
    example: str
    habits: list[Habit]


def replacing(pattern: str, by: str | Callable[[re.Match[str]], str]) -> Flip:
    return lambda text: re.sub(pattern, by, text)


def space(name: str, flip: Flip, is_place: Callable[[Gap], bool], was: int, now: int) -> Habit:
    def judge(old: list[Gap], new: list[Gap], at: int) -> bool | None:
        return new[at].spaces == now if old[at].spaces == was and is_place(old[at]) else None

    return Habit(name, flip, judge, lambda line: len(flip(line.decode("latin-1"))) - len(line))


def brace(blocks: tuple[str, ...]) -> Habit:
    def judge(old: list[Gap], new: list[Gap], at: int) -> bool | None:
        gap = old[at]
        opens_block = gap.right.type == "{" and gap.right.parent.type in blocks
        if gap.spaces is None or not opens_block or gap.left.type in "({,[":
            return None
        return new[at].spaces is None and new[at].blank_lines == 0 and new[at].indent == 0

    return Habit("a brace on its own line", replacing(r"(?m)^( *)(\S.*) \{$", r"\1\2\n\1{"), judge)


def indent(was: int, now: int) -> Habit:
    def judge(old: list[Gap], new: list[Gap], at: int) -> bool | None:
        if old[at].spaces is not None or old[at].indent != was:
            return None
        return new[at].spaces is None and new[at].indent == now

    flip = replacing(r"(?m)^ +", lambda found: " " * (len(found[0]) // was * now))
    return Habit(f"an indent of {now}", flip, judge, lambda line: (len(line) - len(line.lstrip())) * (now - was) // was)


def two_blank_lines(between: str, kind: str) -> Habit:
    def judge(old: list[Gap], new: list[Gap], at: int) -> bool | None:
        gap = old[at]
        item = gap.left
        while item.type != kind and item.parent and item.parent.end_byte == gap.left.end_byte:
            item = item.parent
        other = item.next_sibling
        while other and "comment" in other.type:
            other = other.next_sibling
        if gap.spaces is None and gap.blank_lines == 1 and item.type == kind and other and other.type == kind:
            return new[at].blank_lines == 2
        return None

    return Habit(f"two blank lines between {between}", replacing("\n\n", "\n\n\n"), judge)


def side(flip: Flip, kind: str, is_after: bool) -> Habit:
    def judge(old: list[Gap], new: list[Gap], at: int) -> bool | None:
        for before in at - 1, at:
            sign = old[before].right
            is_operator = 0 <= before < len(old) - 1 and sign.parent.type == kind and not sign.is_named
            if is_operator and "comment" not in old[before].left.type:
                left, taken = (before, before + 1) if is_after else (before + 1, before)
                if old[left].spaces is None and old[taken].spaces is not None:
                    return new[left].spaces is not None and new[taken].is_like(old[left])
        return None

    return Habit(f"an operator at the {'end' if is_after else 'start'} of a line", flip, judge, lambda line: 3)


def is_after_if(gap: Gap) -> bool:
    return (gap.left.type, gap.right.type) == ("if", "(")


def is_between_arguments(gap: Gap) -> bool:
    is_in_call = gap.left.parent.type in ("argument_list", "arguments")
    return gap.left.type == "," and is_in_call and "comment" not in gap.right.type


JAVA = """\
class Style {
  int first(int a, int b) {
    if (a > b) {
      return second(a, b);
    }
    return 0;
  }

  boolean second(String a, String b) {
    return isKnownToTheRegistry(a, b, defaultRegistry)
        && isAllowedByThePolicy(a, b, defaultPolicy, fallback);
  }
}
"""

C = """\
static int first(int a, int b)
{
  if(a > b) {
    return second(a, b);
  }
  while(a) {
    a--;
  }
  return 0;
}

static bool second(int a, int b)
{
  return is_known_to_the_registry(a, b, default_registry) && is_allowed(a, b);
}
"""

TYPESCRIPT = """\
export function first(a: number, b: number) {
  if (a > b) {
    return second(a, b);
  }
  return 0;
}
"""

PYTHON = """\
class Style:
    def first(self, a, b):
        if a > b:
            return second(a, b)
        return 0

    def second(self, a, b):
        return (
            isKnownToTheRegistry(a, b, defaultRegistry)
            and isAllowedByThePolicy(a, b, defaultPolicy)
        )
"""

RUST = """\
impl Style {
    fn first(a: u32, b: u32) -> bool {
        if a > b {
            return second(a, b);
        }
        false
    }

    fn second(a: u32, b: u32) -> bool {
        is_known_to_the_registry(a, b, default_registry)
            && is_allowed_by_the_policy(a, b, default_policy)
    }
}
"""

JAVA_BLOCKS = (
    "block",
    "class_body",
    "constructor_body",
    "interface_body",
    "enum_body",
    "switch_block",
    "annotation_type_body",
)
UNCHANGED = Habit("nothing", lambda text: text)
TIGHT_IF = space("no space after if", replacing(r"if \(", "if("), is_after_if, 1, 0)
TIGHT_COMMA = space(
    "no space after a call's comma",
    replacing(r"\(a, b[\w, ]*\)", lambda call: call[0].replace(", ", ",")),
    is_between_arguments,
    1,
    0,
)
TRAILING_AND = side(replacing(r"\n( +)&& ", r" &&\n\1"), "binary_expression", is_after=True)

CORPORA = {
    "guava": Corpus(
        "java",
        "java",
        JAVA,
        [
            UNCHANGED,
            TIGHT_IF,
            brace(JAVA_BLOCKS),
            # A wrapped line stays 4 columns in.
            replace(indent(2, 4), flip=lambda text: indent(2, 4).flip(text).replace("    &&", "&&")),
            two_blank_lines("methods", "method_declaration"),
            TRAILING_AND,
        ],
    ),
    "curl": Corpus(
        "c",
        "c",
        C,
        [
            UNCHANGED,
            space("a space after if", replacing(r"if\(", "if ("), is_after_if, 0, 1),
            brace(("compound_statement", "field_declaration_list", "enumerator_list")),
            indent(2, 4),
            two_blank_lines("functions", "function_definition"),
            side(replacing(" && ", "\n         && "), "binary_expression", is_after=False),
        ],
    ),
    "rxjs": Corpus(
        "typescript",
        "ts",
        TYPESCRIPT,
        [
            UNCHANGED,
            TIGHT_IF,
            brace(("statement_block", "class_body", "switch_body", "interface_body", "enum_body")),
            indent(2, 4),
        ],
    ),
    "twisted": Corpus(
        "python",
        "py",
        PYTHON,
        [
            UNCHANGED,
            TIGHT_COMMA,
            indent(4, 2),
            two_blank_lines("methods", "function_definition"),
            side(replacing(r"\n( +)and ", r" and\n\1"), "boolean_operator", is_after=True),
        ],
    ),
    "regex": Corpus("rust", "rs", RUST, [UNCHANGED, TIGHT_COMMA, indent(4, 2), TRAILING_AND]),
}
