"""The gaps of a text, by a parse that owes nothing to `style`."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from tree_sitter import Node, Parser

# A line in one of these hangs from the start of its header, which may be wrapped.
BLOCKS = ("block", "body", "compound_statement", "declaration_list")
TAB_WIDTH = 4


@dataclass
class Gap:
    left: Node
    right: Node
    is_in_directive: bool  # before or within a line for the preprocessor
    spaces: int | None  # None for a break
    blank_lines: int = 0
    indent: int = 0  # from the line on which the nearest ancestor that starts on an earlier line starts
    under: int = 0  # from that ancestor itself
    is_level: bool = False  # of a comment, with the line above

    def is_like(self, other: "Gap") -> bool:
        is_level = self.is_level and other.is_level
        is_placed_alike = self.indent == other.indent or self.under == other.under or is_level
        return (self.spaces, self.blank_lines) == (other.spaces, other.blank_lines) and is_placed_alike


def lines_of(text: bytes) -> list[bytes]:
    return text.expandtabs(TAB_WIDTH).split(b"\n")


def indent_of(line: bytes) -> int:
    return len(line) - len(line.lstrip())


def tokens(root: Node) -> Iterator[Node]:
    stack = [root]
    while stack:
        node = stack.pop()
        if node.child_count and "string" not in node.type and "comment" not in node.type:
            stack.extend(reversed(node.children))
        elif node.text.strip():
            yield node


def gaps(parser: Parser, text: bytes) -> Iterator[Gap]:
    lines = lines_of(text)
    text = b"\n".join(lines)
    directives = directive_rows(lines) if parser.language.id_for_node_kind("preproc_if", True) else set()
    for left, right in pairwise(tokens(parser.parse(text).root_node)):
        between = text[left.start_byte + len(left.text.rstrip()) : right.start_byte]
        is_in_directive = right.start_point[0] in directives
        if b"\n" not in between:
            yield Gap(left, right, is_in_directive, len(between))
            continue
        outer, column = hung_from(right, lines), right.start_point[1]
        line = lines[outer.start_point[0]]
        indent, under = column - indent_of(line), column - outer.start_point[1]
        is_level = "comment" in right.type and column == indent_of(lines[left.start_point[0]])
        yield Gap(left, right, is_in_directive, None, between.count(b"\n") - 1, indent, under, is_level)


def directive_rows(lines: list[bytes]) -> set[int]:
    rows: set[int] = set()
    for row, line in enumerate(lines):
        if line.lstrip().startswith(b"#") or (row - 1 in rows and lines[row - 1].endswith(b"\\")):
            rows.add(row)
    return rows


def hung_from(token: Node, lines: list[bytes]) -> Node:
    outer = token
    while outer.parent and (outer.start_point[0] == token.start_point[0] or "preproc" in outer.type):
        outer = outer.parent
    row, column = outer.start_point
    follows_header = lines[row][:column].strip() and outer.type.endswith(BLOCKS) and outer.text.startswith(b"{")
    return outer.parent if follows_header else outer
