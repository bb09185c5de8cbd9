"""For each corpus, an example in its own style, and the habits that `flip.py` flips in it."""

import re
from dataclasses import dataclass
from typing import Callable


@dataclass
class Habit:
    name: str
    flip: Callable[[str], str]
    # Takes the gaps without and with the example, and an index. None if the habit is not about that gap.
    judge: Callable = lambda old, new, at: None
    # Columns by which a line gets longer.
    growth: Callable[[bytes], int] = lambda line: 0


@dataclass
class Corpus:
    language: str
    ending: str
    example: str
    habits: list[Habit]


def replacing(pattern, by):
    return lambda text: re.sub(pattern, by, text)


def space(name, flip, is_place, was, now):
    def judge(old, new, at):
        return new[at].spaces == now if old[at].spaces == was and is_place(old[at]) else None
    return Habit(name, flip, judge, lambda line: len(flip(line.decode("latin-1"))) - len(line))


def brace(flip, is_block):
    def judge(old, new, at):
        gap = old[at]
        if gap.spaces is not None and gap.right.type == "{" and is_block(gap.right.parent) and gap.left.type not in "({,[":
            return new[at].spaces is None and new[at].blank_lines == 0 and new[at].indent == 0
    return Habit("a brace on its own line", flip, judge)


def indent(was, now):
    def flip(text):
        step = lambda found: " " * (len(found[1]) // was * now) + found[2]
        return re.sub(r"(?m)^( *)(\S)", step, text)

    def judge(old, new, at):
        if old[at].spaces is None and old[at].indent == was:
            return new[at].spaces is None and new[at].indent == now
    return Habit(f"an indent of {now}", flip, judge, lambda line: (len(line) - len(line.lstrip())) * (now - was) // was)


def blank_lines(name, flip, kind, was, now):
    def judge(old, new, at):
        gap = old[at]
        item = gap.left
        while item.type != kind and item.parent and item.parent.end_byte == gap.left.end_byte:
            item = item.parent
        other = item.next_sibling
        while other and "comment" in other.type:
            other = other.next_sibling
        if gap.spaces is None and gap.blank_lines == was and item.type == kind and other and other.type == kind:
            return new[at].blank_lines == now
    return Habit(name, flip, judge)


def side(name, flip, kind, is_after):
    def judge(old, new, at):
        is_operator = lambda token: token.parent.type == kind and not token.is_named
        for before in at - 1, at:
            if 0 <= before < len(old) - 1 and is_operator(old[before].right) and "comment" not in old[before].left.type:
                left, taken = (before, before + 1) if is_after else (before + 1, before)
                if old[left].spaces is None and old[taken].spaces is not None:
                    return new[left].spaces is not None and new[taken].is_like(old[left])
    return Habit(name, flip, judge, lambda line: 3)


UNCHANGED = Habit("nothing", lambda text: text)
OWN_LINE = replacing(r"(?m)^( *)(\S.*) \{$", r"\1\2\n\1{")
after_if = lambda gap: gap.left.type == "if" and gap.right.type == "("
after_comma = lambda gap: gap.left.type == "," and gap.left.parent.type in ("argument_list", "arguments") and "comment" not in gap.right.type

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

JAVA_BLOCKS = ("block", "class_body", "constructor_body", "interface_body", "enum_body", "switch_block", "annotation_type_body")
TIGHT_COMMA = space("no space after a call's comma", replacing(r"\(a, b[\w, ]*\)", lambda call: call[0].replace(", ", ",")), after_comma, 1, 0)

CORPORA = {
    "guava": Corpus("java", "java", JAVA, [
        UNCHANGED,
        space("no space after if", replacing(r"if \(", "if("), after_if, 1, 0),
        brace(OWN_LINE, lambda node: node.type in JAVA_BLOCKS),
        Habit(**{**vars(indent(2, 4)), "flip": lambda text: indent(2, 4).flip(text).replace("    &&", "&&")}),
        blank_lines("two blank lines between methods", replacing("\n\n", "\n\n\n"), "method_declaration", 1, 2),
        side("an operator at the end of a line", replacing(r"\n( +)&& ", r" &&\n\1"), "binary_expression", True),
    ]),
    "curl": Corpus("c", "c", C, [
        UNCHANGED,
        space("a space after if", replacing(r"if\(", "if ("), after_if, 0, 1),
        brace(OWN_LINE, lambda node: node.type in ("compound_statement", "field_declaration_list", "enumerator_list")),
        indent(2, 4),
        blank_lines("two blank lines between functions", replacing("\n\n", "\n\n\n"), "function_definition", 1, 2),
        side("an operator at the start of a line", replacing(" && ", "\n         && "), "binary_expression", False),
    ]),
    "rxjs": Corpus("typescript", "ts", TYPESCRIPT, [
        UNCHANGED,
        space("no space after if", replacing(r"if \(", "if("), after_if, 1, 0),
        brace(OWN_LINE, lambda node: node.type in ("statement_block", "class_body", "switch_body", "interface_body", "enum_body")),
        indent(2, 4),
    ]),
    "twisted": Corpus("python", "py", PYTHON, [
        UNCHANGED,
        TIGHT_COMMA,
        indent(4, 2),
        blank_lines("two blank lines between methods", replacing("\n\n", "\n\n\n"), "function_definition", 1, 2),
        side("an operator at the end of a line", replacing(r"\n( +)and ", r" and\n\1"), "boolean_operator", True),
    ]),
    "regex": Corpus("rust", "rs", RUST, [
        UNCHANGED,
        TIGHT_COMMA,
        indent(4, 2),
        side("an operator at the end of a line", replacing(r"\n( +)&& ", r" &&\n\1"), "binary_expression", True),
    ]),
}
