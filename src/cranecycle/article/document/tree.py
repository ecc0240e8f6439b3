"""Pandoc's syntax tree, as JSON."""

from collections.abc import Callable
from typing import Any

Node = dict[str, Any]
BARE: list[Any] = ["", [], []]  # No identifier, classes or attributes.


def node(kind: str, content: Any) -> Node:
    return {"t": kind, "c": content}


def raw_inline(latex: str) -> Node:
    return node("RawInline", ["latex", latex])


def raw_block(latex: str) -> Node:
    return node("RawBlock", ["latex", latex])


def walk(tree: Any, visit: Callable[[str, Any], list[Node] | None]) -> Any:
    """A copy in which each node, outermost first, gives way to those that `visit` returns."""
    if isinstance(tree, dict):
        return {key: walk(value, visit) for key, value in tree.items()}
    if not isinstance(tree, list):
        return tree
    copy = []
    for item in tree:
        new = visit(item["t"], item.get("c")) if isinstance(item, dict) and "t" in item else None
        copy += [walk(each, visit) for each in ([item] if new is None else new)]
    return copy


def find(tree: Any, *kinds: str) -> list[Node]:
    found: list[Node] = []
    walk(tree, lambda kind, content: found.append(node(kind, content)) if kind in kinds else None)
    return found


def letters_of(tree: Any) -> str:
    """The text of its Str nodes, with nothing between them."""
    return "".join(word["c"] for word in find(tree, "Str"))
