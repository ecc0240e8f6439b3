"""Pandoc's tables fitted to the page."""

import re
from collections.abc import Sequence
from typing import Any

from cranecycle.article.document.tree import BARE, Node, find, letters_of, node, walk
from cranecycle.article.table import LINE, PADDING, fitted_widths, most_points

_WIDEST_WORD, _PICTURE = 150, 110  # Points.
_NUMBERS = re.compile(r"(?:[-+−\d.,%e…]|NaN|null)+")


def fitted(table: Any) -> list[Node]:
    """Wrap the cells. If that is not enough, go on in further tables, each with the row labels."""
    _, (_, caption), specs, (_, head), bodies, (_, foot) = table
    rows = _grid([*head, *(row for body in bodies for row in body[2] + body[3]), *foot], len(specs))
    if not rows or not specs:
        return caption
    least, most = zip(*(_widths(column) for column in zip(*rows, strict=True)), strict=True)
    aligned = [align for align, _ in specs]
    for k, column in enumerate(zip(*rows[len(head) :], strict=True)):
        text = letters_of(list(column))
        if aligned[k]["t"] == "AlignDefault" and _NUMBERS.fullmatch(text):
            aligned[k] = {"t": "AlignRight"}
    blocks = list(caption)
    for part in _parts(least, labels=max([1, *(body[1] for body in bodies)])):
        widths = fitted_widths([least[k] for k in part], [most[k] for k in part], PADDING)
        room = LINE - PADDING * (len(part) - 1)
        columns = [
            [aligned[k], node("ColWidth", w / room)] for k, w in zip(part, widths, strict=True)
        ]
        cut = [_row([row[k] for k in part]) for row in rows]
        top, body = [BARE, cut[: len(head)]], [BARE, 0, [], cut[len(head) :]]
        blocks.append(node("Table", [BARE, [None, []], columns, top, [body], [BARE, []]]))
    return blocks


def _parts(least: Sequence[float], labels: int) -> list[list[int]]:
    """The columns of each table. The first `labels` stand in all of them."""
    parts = [list(range(labels))]
    for k in range(labels, len(least)):
        is_full = sum(least[j] + PADDING for j in parts[-1]) + least[k] > LINE
        if is_full and len(parts[-1]) > labels:
            parts.append(list(range(labels)))
        parts[-1].append(k)
    return parts


def _grid(rows: list[Any], count: int) -> list[list[Any]]:
    """A cell stands in each column of its first row. A table in a cell becomes lines."""
    cells: dict[tuple[int, int], Any] = {}
    for i, (_, row) in enumerate(rows):
        for _, _, down, across, blocks in row:
            j = next(j for j in range(count + 1) if (i, j) not in cells)
            flat = walk(blocks, lambda k, c: find(c, "Plain", "Para") if k == "Table" else None)
            cells |= {(i + y, j + x): [] if y else flat for y in range(down) for x in range(across)}
    return [[cells.get((i, j), []) for j in range(count)] for i in range(len(rows))]


def _row(cells: list[Any]) -> list[Any]:
    """A cell that spans columns is shown in the first of them that this table has."""
    shown: list[Any] = [[] if k and cell is cells[k - 1] else cell for k, cell in enumerate(cells)]
    return [BARE, [[BARE, {"t": "AlignDefault"}, 1, 1, cell] for cell in shown]]


def _widths(column: tuple[Any, ...]) -> tuple[float, float]:
    """That of the widest word, and that of the widest cell."""
    least = most = 6.0
    for cell in column:
        cell = walk(cell, lambda kind, _: [] if kind == "Note" else None)
        words = [_PICTURE] * len(find(cell, "Image"))
        for leaf in find(cell, "Str", "Code", "CodeBlock", "Math"):
            text = leaf["c"] if leaf["t"] == "Str" else leaf["c"][1]
            words.append(most_points(text) if leaf["t"] == "Str" else 6 * len(text) + 4)
        least = max([least, *words])
        most = max(most, sum(words) + 4 * len(words))
    return min(least, _WIDEST_WORD) + 1, most + 1
