"""What one load of a journal is."""

import re

import numpy as np

from cranecycle.errors import InputError, QuestionError
from cranecycle.ground.checks import Floats
from cranecycle.ground.phrases import listing, quoted
from cranecycle.ground.spelling import option
from cranecycle.readers.demand.choose_columns.questions import question
from cranecycle.readers.demand.choose_rows.amounts import Amounts, per_item
from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.headings import mentions
from cranecycle.warehouse.journal import words
from cranecycle.warehouse.journal.columns import JournalColumns
from cranecycle.warehouse.journal.options import JournalOptions

# We warn if a row moves more than 10 on average. Over two lorries of 33 pallets, we ask.
_MANY, _TOO_MANY = 10, 66
_SAY = "give --per-load with the pieces per load or their column, --count lines if each row is one"
_SAY_WHAT = f"{_SAY} load, or --count quantity if each unit is"


def load_sizes(
    body: Body, columns: JournalColumns, change: Floats, options: JournalOptions
) -> tuple[Floats, str]:
    """The units in a load of each item, and what one load is in words."""
    layout = body.layout
    sizes = np.ones(len(body.names))
    amounts = columns.amounts
    if options.count == "lines" or not (amounts or options.per_load):
        return sizes, "one row"
    if not amounts:
        cause = "--per-load needs the pieces that move"
        raise question(layout, "quantity", layout.others, cause=cause)
    title = listing(map(layout.title, amounts), "or")
    if options.per_load is None:
        moved = np.abs(change[body.kept])
        fractions = np.flatnonzero(body.kept & (change != change.round()))
        if fractions.size:
            row = fractions[0]
            way_out = f"{_SAY} load, or --per-load 1 to round up"
            raise body.error(row, f"{abs(change[row]):g} is no whole number of loads", way_out)
        if not (options.count or mentions(layout.names[amounts[0]], words.LOADS)):
            sign = (
                f"a row moves {moved.mean():,.0f} on average, so {title} may be pieces, not loads"
            )
            if moved.mean() > _TOO_MANY:
                raise QuestionError(sign, _SAY_WHAT)
            # The unit may stand in the heading, or in a cell of its own.
            beside = (text for text in layout.sample.rows[0] if len(text) < 7)
            if any(mentions(text, f"{words.PIECES}$") for text in (title, *beside)):
                body.warnings.append(f"{title} seems to be pieces, not loads; {_SAY_WHAT}")
            elif moved.mean() > _MANY:
                body.warnings.append(f"{sign}; {_SAY_WHAT}")
        return sizes, f"one unit of {title}"
    how = "; a load moves when an item's stock fills one more or one fewer"
    if not columns.per_load:
        given = options.per_load
        if not re.fullmatch(r"\d{1,12}(\.\d+)?", given) or not float(given):
            way_out = "give a positive number, or a column"
            raise InputError(f"{option('per_load')} is {given!r}; {way_out}")
        return sizes * float(given), f"up to {given} of {title}{how}"
    column = columns.per_load[0]
    name = layout.titles(columns.per_load)
    values = Amounts(body, [column]).values[0]
    sizes = per_item(body, column, values, body.kept & (values > 0))
    without_size = body.rows_of(np.isnan(sizes))
    if without_size.size:
        row = without_size[0]
        fault = f"{quoted(body.name(row))} has no positive number in {name}"
        raise body.error(row, fault, "give each item one")
    return sizes, f"up to {name} of {title}{how}"
