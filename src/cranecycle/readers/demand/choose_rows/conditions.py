"""Keeping the rows that meet every --where, and telling of the items that have none."""

import numpy as np
import polars as pl

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import counted, listing, quoted
from cranecycle.readers.demand.choose_columns.questions import examples
from cranecycle.readers.demand.choose_rows.body import Body, Ids, Mask
from cranecycle.readers.demand.choose_rows.directions import is_typed
from cranecycle.readers.demand.choose_rows.item_labels import Label, total_labels
from cranecycle.readers.demand.choose_rows.non_items import last_filled
from cranecycle.readers.demand.headings import direction_of, is_site
from cranecycle.readers.demand.numbers import read_both_ways
from cranecycle.readers.sheets.grid import Indices
from cranecycle.readers.table_options import DemandOptions

_SIGNS = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}


def apply_conditions(body: Body) -> None:
    layout, options = body.layout, body.layout.options
    # An item that is named, or is stored at another site, takes no slot here.
    foreign = {c for c in layout.filtered if c == body.columns.item or is_site(layout.names[c])}
    conditions = zip(layout.filtered, options.conditions, strict=True)
    for column, (name, relation, values) in sorted(conditions, key=lambda c: c[0] not in foreign):
        failing = body.kept & ~meets(body, column, relation, values)
        text = name + relation + values
        body.kept &= ~failing
        body.unwanted |= failing
        if not body.kept.any():
            way_out = body.warnings[-1] if body.warnings else "a row must meet every --where"
            raise QuestionError(f"no row is left by {text!r}", way_out)
        if failing.any():
            body.mention(f"{counted(int(failing.sum()), 'row')} without {text!r}")
        gone = _items_without_rows(body, failing, [] if relation in _SIGNS else [column])
        if not gone.size:
            continue
        them = f"{counted(gone.size, 'item')} ({examples(body.names[gone])})"
        takes_slots = isinstance(options, DemandOptions) and column not in foreign
        if takes_slots and getattr(options, "keep_idle", False):
            body.idle[gone] = True
            body.remark(f"kept the slots of {them} that --where left without demand")
        else:
            is_movement = relation in _SIGNS or is_typed(name) or direction_of(values)
            advice = "give --keep-idle if they take slots" if takes_slots and is_movement else ""
            body.remark(f"--where {text!r} removed {them} altogether", advice)


def _items_without_rows(body: Body, removed: Mask, details: list[int]) -> Indices:
    """Not subtotals, which lack one of the `details` or a date, and are named unlike an item."""
    rows = np.flatnonzero(removed & ~body.items_in(body.kept)[body.ids])
    style = body.style
    if not rows.size:
        return rows
    known = set(body.names)

    def is_odd(name: str) -> bool:
        quotes_an_item = " " in name and not known.isdisjoint(name.split())
        return quotes_an_item or (style.coded and not style.fits(name))

    for column in [*details, *body.layout.dates[:1]]:
        odd = [row for row in rows[body.is_blank(column, rows)] if is_odd(body.name(row))]
        rows = np.setdiff1d(rows, odd).astype(np.intp)
    items = np.unique(body.ids[rows]).astype(np.intp)
    names = body.names.gather(items)
    return items[(names != "").to_numpy() & (total_labels(names) != Label.SAYS_TOTAL)]


def matching(texts: pl.Series, wanted: str) -> dict[str, Mask]:
    """The texts that each of the values in A,B stands for. A * is any text."""
    wanted = " ".join(wanted.split())
    found = {}
    # A text that is there as typed holds neither a list nor a wildcard.
    values = [wanted] if wanted in texts else [value.strip() for value in wanted.split(",")]
    for value in values:
        literals = [value] if value in texts else value.split("*")
        pattern = ".*".join(map(pl.escape_regex, literals))
        found[value] = texts.str.contains(f"^{pattern}$").to_numpy()
    return found


def meets(body: Body, column: int, relation: str, values: str) -> Mask:
    if relation not in _SIGNS:
        return _has_value(body, column, values) == (relation == "=")
    numbers = read_both_ways(body.column(column))
    found = _SIGNS[relation](np.nan_to_num(np.fmax(*map(numbers.values, ".,"))), 0)
    # An amount that is no number stays, to be refused with its row.
    words = numbers.rows(pl.coalesce(".", ",").is_null() & ~pl.col("blank"))
    found[words] = column in body.columns.amounts
    return found


def _has_value(body: Body, column: int, wanted: str) -> Mask:
    title = body.layout.title(column)
    is_item = column == body.columns.item
    texts, ids = (body.names, body.ids) if is_item else body.distinct(column)
    # Item codes that differ in case are different items.
    each = (
        matching(texts, wanted) if is_item else matching(texts.str.to_lowercase(), wanted.lower())
    )
    absent = [value for value, marks in each.items() if value and not marks.any()]
    for value in absent:
        known = listing(map(quoted, texts.filter(texts != "").head(1000)), most=8)
        body.warnings.append(f"{title} is never {value!r}; it holds {known}, so check --where")
    found = np.any(list(each.values()), axis=0)
    blank = (texts == "").to_numpy()[ids]
    if not is_item and "" not in each and _heads_groups(body, column, ids, blank):
        if body.layout.options.fill_down:
            return found[ids[last_filled(blank)]]
        body.warnings.append(f"{title} is filled once for each group of rows; give --fill-down")
    return found[ids]


def _heads_groups(body: Body, column: int, ids: Ids, blank: Mask) -> bool:
    """Whether a column is filled once for each group of rows.

    It is then empty just where a line's stamp or its item is. Or, as the outer label of a pivot
    table, it stands before the item, is filled in the first row and has each of its values once.
    """
    rows = np.flatnonzero(body.kept[:1000])
    if blank[rows].sum() <= len(rows) / 10:
        return False
    leaders = [c for c in (body.columns.stamp, body.columns.item) if c is not None]
    if any((body.is_blank(c, rows) == blank[rows]).all() for c in leaders):
        return True
    if body.columns.item is None or column > body.columns.item or blank[rows[0]]:
        return False
    labels = ids[rows[~blank[rows]]]
    has_groups = labels.size > 1 or body.layout.options.fill_down
    return has_groups and np.unique(labels).size == labels.size
