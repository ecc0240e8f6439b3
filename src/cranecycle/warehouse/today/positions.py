"""From the cells of a position's column to places in the rack, counted from 0."""

import re
from itertools import compress, count
from typing import NamedTuple

import numpy as np

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.readers.demand.choose_rows.body import Body, Ids
from cranecycle.readers.demand.find_table.sample import PLACEHOLDER
from cranecycle.readers.sheets.grid import Indices

_MOST_SKIPPED = 3
_WHOLE = re.compile(r"'?([-+]?\d{1,15})(?:[.,]0*)?")
_CODE = re.compile(r"([^\W\d]+[-_ .]?)(\d{1,15})")


class Cells(NamedTuple):
    """A column's different `texts` in the rows that count, and for each of those rows its text."""

    body: Body
    column: int
    texts: list[str]
    ids: Indices

    @classmethod
    def of(cls, body: Body, column: int, ids: Ids) -> "Cells":
        """`ids` are every row's place among the column's distinct values."""
        texts, _ = body.distinct(column)
        is_used = np.bincount(ids[body.kept], minlength=len(texts)) > 0
        return cls(
            body, column, texts.filter(is_used).to_list(), is_used.cumsum()[ids[body.kept]] - 1
        )

    @property
    def title(self) -> str:
        return self.body.layout.title(self.column)

    @property
    def span(self) -> str:
        """The first and the last of the texts."""
        first, *others = sorted(self.texts, key=lambda text: (_whole(text) or 0, len(text), text))
        return f"{quoted(first)} to {quoted(others[-1])}" if others else quoted(first)

    def error(self, are_wrong: list[bool], problem: str, way_out: str) -> QuestionError:
        """It names the first row whose text is wrong."""
        first = int(np.array(are_wrong)[self.ids].argmax())
        text = self.texts[self.ids[first]]
        row = int(np.flatnonzero(self.body.kept)[first])
        cause = f"{quoted(text)} in {self.title} {problem}"
        wrong = list(compress(self.texts, are_wrong))
        if len(wrong) > 1:
            rows = int(np.array(are_wrong)[self.ids].sum())
            cause += f" (as in {rows:,} rows in all, with {listing(map(quoted, wrong), most=4)})"
        if len(wrong) <= min(_MOST_SKIPPED, len(self.texts) / 2):
            skip = self.body.layout.where(self.column, "!=" + ",".join(wrong))
            way_out += f", or skip that with {skip}"
        return self.body.error(row, cause, way_out)


def places(cells: Cells, part: str, most: int) -> Indices:
    """Each row's column, level or side, of which the rack has `most`."""
    numbers = _numbers(cells, part)
    first = 0 if min(numbers) == 0 and most not in numbers else 1
    if any(outside := [not first <= number < first + most for number in numbers]):
        key = "faces" if part == "side" else f"{part}s"
        problem = f"is outside the rack, whose {part}s are 1 to {most:,}"
        way_out = f"check the order of --position and the rack's {key}, which go 1, 2, 3"
        raise cells.error(outside, problem, way_out)
    if first == 0:
        advice = f"if 0 is no {part} of the rack, skip it with "
        advice += cells.body.layout.where(cells.column, f"!={cells.texts[numbers.index(0)]}")
        cells.body.remark(f"counted {cells.title} from 0, so that 0 is the first {part}", advice)
    return (np.array(numbers) - first)[cells.ids]


def sides(cells: Cells, faces: int) -> tuple[Indices, list[str]]:
    """Each row's side, and their names. Any names will do, as a side changes no time."""
    _refuse_placeholders(cells, "side")
    if len(cells.texts) == 1 < faces:
        cells.body.warnings.append(
            f"{cells.title} has one side, so re-slotting may use the others as free space; if "
            "they are not free, set faces to 1 in the rack file"
        )
    if None not in map(_whole, cells.texts):
        found = places(cells, "side", faces)
        return found, [str(side + 1) for side in range(faces)]
    found, names = _by_name(cells, [text.upper() for text in cells.texts])
    if len(names) > faces:
        rarest = names[int(np.bincount(found).argmin())]
        problem = f"is one of {len(names)} sides, and the rack has {counted(faces, 'face')}"
        are_rarest = [text.upper() == rarest for text in cells.texts]
        raise cells.error(are_rarest, problem, "check the order of --position and the rack's faces")
    return found, names


def aisles(cells: Cells) -> tuple[Indices, list[str]]:
    """Each row's aisle, and their names. A rack file has one aisle, so those listed count."""
    _refuse_placeholders(cells, "aisle")
    numbers = list(map(_whole, cells.texts))
    if any(odd := [bool(re.fullmatch(r"-\d+|\d*[.,]\d*[1-9]\d*", text)) for text in cells.texts]):
        raise cells.error(odd, "is no aisle", "number the aisles from 1")
    spelt = [
        text.upper() if n is None else str(n) for text, n in zip(cells.texts, numbers, strict=True)
    ]
    found, names = _by_name(cells, spelt)
    if names != [str(n + 1) for n in range(len(names))]:
        took = f"took {counted(len(names), 'aisle')} from {cells.title}: "
        took += listing(map(quoted, names), most=6)
        cells.body.remark(took, _doubt_of_aisles(cells, numbers))
    return found, names


def _doubt_of_aisles(cells: Cells, numbers: list[int | None]) -> str:
    """Words among numbers may be other places, and a gap in the numbers an idle aisle."""
    known = {n for n in numbers if n is not None}
    words = [text for text, n in zip(cells.texts, numbers, strict=True) if n is None]
    if known and words:
        skip = cells.body.layout.where(cells.column, f"!={words[0]}")
        return f"if {quoted(words[0])} is no aisle with a crane, give {skip}"
    unlisted = next(n for n in count(1) if n not in known)
    if unlisted > max(known, default=0) or cells.column in cells.body.layout.filtered:
        return ""
    return (
        f"aisle {unlisted} counts only if it is listed; if it is there but idle, add a row for it"
    )


def _refuse_placeholders(cells: Cells, part: str) -> None:
    """Such as N/A, which would pass for a name."""
    if any(odd := [bool(PLACEHOLDER.fullmatch(text)) for text in cells.texts]):
        raise cells.error(odd, f"is no {part}", "correct it")


def _by_name(cells: Cells, spelt: list[str]) -> tuple[Indices, list[str]]:
    names = sorted(set(spelt), key=lambda name: (len(name), name))
    place = {name: n for n, name in enumerate(names)}
    return np.array([place[name] for name in spelt])[cells.ids], names


def _numbers(cells: Cells, part: str) -> list[int]:
    """Whole numbers; or throughout, letters from A or codes such as L01. Those are announced."""
    texts = cells.texts
    numbers = list(map(_whole, texts))
    if None not in numbers:
        return [n for n in numbers if n is not None]
    if all(re.fullmatch("[A-Za-z]", text) for text in texts):
        advice = "if letters are skipped or run the other way, give numbers"
        used = {text.upper() for text in texts}
        if skipped := sorted(set(map(chr, range(ord("A"), ord(max(used))))) - used):
            advice = f"no row has {listing(skipped, 'or', most=4)}, so {advice}"
        cells.body.remark(f"read the letters in {cells.title} as {part}s: A is 1, B is 2", advice)
        return [ord(text.upper()) - ord("A") + 1 for text in texts]
    codes = [code for text in texts if (code := _CODE.fullmatch(text))]
    if len(codes) == len(texts) and len({code[1].upper() for code in codes}) == 1:
        cells.body.remark(f"read {quoted(texts[0])} in {cells.title} as {part} {int(codes[0][2])}")
        return [int(code[2]) for code in codes]
    raise cells.error([n is None for n in numbers], f"is no {part}", "give a whole number from 1")


def _whole(text: str) -> int | None:
    """A number as people type it.

    >>> [_whole(text) for text in ("01", "1.0", "1.5", "A")]
    [1, 1, None, None]
    """
    found = _WHOLE.fullmatch(text)
    return int(found[1]) if found else None
