"""Finds the places where a convention has a choice, and makes the other one. It shares no list of nodes with `style`."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from tree_sitter import Node

IMPORTS = {"import_declaration", "import_spec", "use_declaration", "using_directive", "import"}
MODIFIERS = set(
    b"public protected private internal abstract default static final sealed transient volatile synchronized native "
    b"open override suspend inline data inner lateinit operator virtual readonly async unsafe extern".split()
)
CLOSERS = {")", "]", "}", ">"}
LISTS = (
    "argument",
    "parameter",
    "list",
    "array",
    "object",
    "dictionary",
    "set",
    "initializer",
    "import",
    "tuple",
    "enum",
)
NOT_LISTS = ("comprehension", "declaration_list", "parenthesized")


@dataclass(frozen=True)
class Place:
    answer: bytes
    """What the file has. Two files with the same answers are alike in this convention."""
    edit: tuple[int, int, bytes] | None
    """None where the other choice would mean something else."""
    line: int


def walk(root: Node) -> Iterator[Node]:
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        if "string" not in node.type and node.type != "token_tree":
            stack.extend(reversed(node.children))


def text(node: Node) -> bytes:
    return node.text or b""


def imports(root: Node, source: bytes, chance: random.Random) -> Iterator[Place]:
    """One place for a file: its first stretch of imports without comments or attributes, shuffled and closed up."""
    found = [
        it for it in walk(root) if it.type in IMPORTS and it.is_named and not it.child_by_field_name("import_spec")
    ]
    found = [it for it in found if not text(it).startswith(b"import (")]
    run = found[:1]
    for node in found[1:]:
        if source[run[-1].end_byte : node.start_byte].strip():
            break
        run.append(node)
    before = run[0].prev_sibling if run else None
    if before and ("attribute" in before.type or before.is_extra) and before.end_point[0] + 1 >= run[0].start_point[0]:
        run = run[1:]
    if len(run) > 1:
        start, end = run[0].start_byte, run[-1].end_byte
        gap = (b"\r\n" if b"\r\n" in source else b"\n") + source[start - run[0].start_point[1] : start]
        shuffled = gap.join(chance.sample([text(it) for it in run], len(run)))
        lines = source[start:end].replace(b"\r", b"").split(b"\n\n")
        yield Place(b"\n".join(b"".join(it.split()) for it in lines), (start, end, shuffled), run[0].start_point[0])


def modifiers(root: Node, source: bytes, _: random.Random) -> Iterator[Place]:
    run: list[Node] = []
    for node in (it for it in walk(root) if it.child_count == 0):
        if text(node) in MODIFIERS and "identifier" not in node.type:
            run.append(node)
            continue
        if len(run) > 1:
            words = [text(it) for it in run]
            yield Place(
                b" ".join(words), (run[0].start_byte, run[-1].end_byte, b" ".join(words[::-1])), node.start_point[0]
            )
        run = []


def quotes(root: Node, source: bytes, _: random.Random) -> Iterator[Place]:
    for node in (it for it in walk(root) if it.type == "string" and it.is_named):
        marks = sum(map(text(node).count, (b"'", b'"')))
        is_plain = marks == 2 or marks == 6 and text(node).endswith((b'"""', b"'''"))
        is_free = node.parent and node.parent.type != "jsx_attribute" and not text(node)[1:].startswith(b"use ")
        swapped = text(node).translate(bytes.maketrans(b"'\"", b"\"'"))
        edit = (node.start_byte, node.end_byte, swapped) if is_plain and is_free else None
        yield Place(text(node)[-1:], edit, node.start_point[0])


def commas(root: Node, source: bytes, _: random.Random) -> Iterator[Place]:
    for node in walk(root):
        children = [it for it in node.children if not it.is_extra]
        is_list = any(word in node.type for word in LISTS) and not any(word in node.type for word in NOT_LISTS)
        if not is_list or len(children) < 3 or children[-1].type not in CLOSERS:
            continue
        last = children[-2]
        has_comma = last.type == ","
        item = children[-3] if has_comma else last
        has_several = sum(it.type == "," for it in children) > has_comma
        is_rest = text(item).startswith((b"..", b"*"))
        # TypeScript allows no last comma among type arguments, though its grammar here does.
        is_barred = node.type == "type_arguments" and root.type == "program"
        is_free = not is_rest and not is_barred and (has_several or has_comma and "tuple" not in node.type)
        edit = (last.start_byte, last.end_byte, b"") if has_comma else (last.end_byte, last.end_byte, b",")
        yield Place(b"," * has_comma, edit if is_free else None, last.end_point[0])


FINDERS: dict[str, Callable[[Node, bytes, random.Random], Iterator[Place]]] = {
    "imports": imports,
    "modifiers": modifiers,
    "quotes": quotes,
    "trailing-commas": commas,
}
