"""The columns without a role whose few values divide the rows: sites, units, states or types."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from itertools import islice

import numpy as np
import polars as pl

from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.readers.demand import vocabulary as v
from cranecycle.readers.demand.choose_columns.questions import MOST_CHOICES
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.directions import directions, is_typed
from cranecycle.readers.demand.choose_rows.item_labels import tidy
from cranecycle.readers.demand.find_table.placement import Layout
from cranecycle.readers.demand.find_table.sample import Sample
from cranecycle.readers.demand.headings import direction_of, is_site, mentions
from cranecycle.readers.sheets.texts import factorize, plain

FEW = 100
# Of the columns whose headings say nothing, this many are counted over the whole file.
_MOST_SHOWN = 6
_RUNNING_NUMBER = r"([^\W\d][-/])\d[-/\d]+$|,.*"
_TELLING = f"(?:{v.UNIT_HEADING}|{v.STATUS}|{v.NOT_DONE}|{v.DIRECTION}|{v.KIND}|{v.SHOP})"


def as_kind(text: str) -> str:
    """A value as `where` would match it, without the running number of WH/OUT/00012."""
    return re.sub(_RUNNING_NUMBER, r"\1*", text)


def _are_numbered(values: Collection[str]) -> bool:
    """Whether values are documents, rather than a few codes such as WH-01 and WH-02."""
    return len(values) > FEW or any(direction_of(text) for text in values if as_kind(text) != text)


def kinds_at_edges(sample: Sample, column: int) -> dict[str, int]:
    counts = sample.counts(column)
    kinds = Counter[str]()
    if all(as_kind(text) == text for text in islice(counts, 20)) or not _are_numbered(counts):
        return counts
    for text, count in counts.items():
        kinds[as_kind(text)] += count
    return kinds


def dividing_columns(layout: Layout) -> list[int]:
    """By the edges. With a telling heading one value will do, as the middle may hold others."""
    sample, telling, few = layout.sample, [], {}
    for column in [*layout.others, *layout.columns.documents]:
        name = layout.names[column]
        kinds = kinds_at_edges(sample, column)
        is_amount = sample.is_numeric(column) and mentions(name, f"(?:{v.MONEY}|{v.QUANTITY})")
        if is_amount or column in layout.dates:
            continue
        is_directed = 1 < len(kinds) <= 15 and {1, -1} <= {*directions(name, kinds).values()}
        if is_site(name) or is_directed or (len(kinds) <= FEW and mentions(name, _TELLING)):
            telling.append(column)
        elif 1 < len(kinds) <= FEW and sum(kinds.values()) >= 1.5 * len(kinds):
            few[column] = (sample.is_numeric(column), len(kinds))
    # A description tells the rows apart no further than the item does.
    item = layout.columns.item
    ranked = sorted(few, key=few.__getitem__)
    further = (c for c in ranked if item is None or not sample.pair_off([c, item]))
    return sorted([*telling, *islice(further, _MOST_SHOWN)])


def is_worth_counting(cells: pl.Series) -> bool:
    """A column of one value is not, unless it says that every row is cancelled."""
    return cells.ne_missing(cells[0]).any() or mentions(cells[0] or "", f"^{v.NOT_DONE}")


class Divider:
    """`counts` has the number of rows that count for each kind, the commonest first."""

    def __init__(self, body: Body, column: int) -> None:
        self.body = body
        self.column = column
        self.heading = body.layout.names[column]
        self.title = body.layout.title(column)
        cells = body.column(column).to_frame("text").lazy().filter(pl.lit(pl.Series(body.kept)))
        texts, rows = cells.group_by("text").len().collect()
        self._is_numbered = _are_numbered(tidy(texts.drop_nulls().head(FEW + 1)).to_list())
        kinds = pl.DataFrame({"kind": self.kinds_of(texts), "rows": rows}).group_by("kind").sum()
        self.counts = dict(kinds.sort("rows", "kind", descending=[True, False]).rows())
        self.values: list[str] = [kind for kind in self.counts if kind]

    def kinds_of(self, cells: pl.Series | list[str]) -> pl.Series:
        texts = tidy(pl.Series(cells, dtype=pl.String).fill_null(""))
        if self._is_numbered and not is_site(self.heading):
            return texts.str.replace(_RUNNING_NUMBER, "${1}*")
        return texts

    def __str__(self) -> str:
        each = (f"{quoted(kind) if kind else 'blank'} {n:,}" for kind, n in self.counts.items())
        return listing(each, most=6)

    def mixed_items(self) -> int:
        """The number of items whose rows have several of the values."""
        if len(self.values) < 2:
            return 0
        body = self.body
        texts, ids = self.body.distinct(self.column)
        spelt, same = factorize(self.kinds_of(texts).str.to_lowercase())
        ids = ids if len(spelt) == len(texts) else same[ids]
        rows = body.kept & (spelt != "").to_numpy()[ids]
        one_of = np.zeros(len(body.names), ids.dtype)
        one_of[body.ids[rows]] = ids[rows]
        return int(body.items_in(rows & (one_of[body.ids] != ids)).sum())

    def where(self, relation: str, kinds: Iterable[str]) -> str:
        values = (re.sub(",.*", "*", kind) for kind in kinds)
        return self.body.layout.where(self.column, relation + ",".join(values))

    def choices(self) -> str:
        """A `where` for each of the commonest values, so that none passes for the answer."""
        options = [self.where("=", [value]) for value in self.values[:MOST_CHOICES]]
        return listing([*options, *(["the like"] if self.values[MOST_CHOICES:] else [])], "or")

    @property
    def has_sites(self) -> bool:
        if is_site(self.heading, v.SHOP):
            return self.body.layout.options.shops_are_sites and "" not in self.counts
        # "Location" also heads bins, whose addresses have digits.
        has_names = not re.search(r"\d", "".join(self.values))
        return is_site(self.heading) or (has_names and is_site(self.heading, "location"))

    @property
    def has_units(self) -> bool:
        units = [kind for kind in self.values if re.fullmatch(f"{v.UNIT}|kg|box", plain(kind))]
        if mentions(self.heading, v.NOT_UNITS) or self.body.layout.sample.is_numeric(self.column):
            return False
        return mentions(self.heading, v.UNIT_HEADING) or len(units) > len(self.values) / 2

    def warn_of_meaning(self, adds_quantities: bool) -> None:
        """Rows are added up that do not belong together, or that moved nothing."""
        layout = self.body.layout
        title = self.title
        warn = self.body.warnings.append
        conditions = zip(layout.filtered, layout.options.conditions, strict=True)
        if self.column in (column for column, (_, relation, _) in conditions if relation == "="):
            return
        every = self.where("=", "*")
        if self.has_sites and (mixed := self.mixed_items()):
            did = f"added up {counted(mixed, 'item')} over the sites in {title} ({self})"
            warn(
                f"{did}; choose a site with {self.choices()}; or give {every} if they are one store"
            )
        elif adds_quantities and self.has_units and (mixed := self.mixed_items()):
            did = f"added up {counted(mixed, 'item')} over the units in {title} ({self})"
            warn(f"{did}; convert them to one, give --count lines, or {every} if they are alike")
        if undone := self._undone():
            rows = counted(sum(self.counts[kind] for kind in undone), "row")
            skip = self.where("!=", undone)
            did = f"counted {rows} whose {title} is {listing(map(quoted, undone), 'or')}"
            warn(f"{did}; give {skip} if they do not count, or else {every}")

    def _undone(self) -> list[str]:
        """The values that mark a cancelled or planned row, or a move between bins."""
        if mentions(self.heading, v.NOT_DONE) and not mentions(self.heading, v.STATUS):
            return [kind for kind in self.values if re.fullmatch(v.YES, plain(kind))]
        word = v.NOT_DONE
        if mentions(self.heading, v.DIRECTION):
            word = f"(?:{word}|{v.TRANSFER})"
        if mentions(self.heading, v.STATUS) or is_typed(self.heading):
            return [kind for kind in self.values if mentions(kind, word)]
        return [kind for kind in self.values if re.fullmatch(word, plain(kind))]
