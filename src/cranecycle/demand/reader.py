"""Reading measured demand from a file."""

import logging
from collections.abc import Sequence
from functools import partial
from typing import Any

from cranecycle.curves import Empirical
from cranecycle.demand.add_up.tally import tally
from cranecycle.demand.choose_columns.roles import choose_columns
from cranecycle.demand.options import DemandOptions
from cranecycle.demand.table_file import File, opened

logger = logging.getLogger(__name__)


@DemandOptions.keywords_of
def read_demand(
    path: File,
    item: str | int | None = None,
    demand: str | int | None = None,
    slots: str | int | None = None,
    sheet: str | int | Sequence[str | int] | None = None,
    **options: Any,
) -> Empirical:
    """The turnover curve of the demand in a CSV, TSV, Excel, ODS or Parquet file.

    The file has one row per item, order lines, or months as columns. The options are those of
    `cranecycle times`, and are needed only where the file leaves something open: `count="lines"`,
    `where="type=out"`, `rows="3:120"`. The curve's `reading` shows how the file was read, and its
    `note` says so in a sentence. Its items are in the order of their first rows.

    Raises `InputError` rather than guess, and warns with `InputWarning` of what may be wrong.
    Both name the option to add.
    """
    given = DemandOptions.of(item=item, demand=demand, slots=slots, sheet=sheet, **options)
    with opened(path, given, partial(choose_columns, options=given)) as body:
        curve = tally(body, given)
    logger.info("%s", curve.note)
    return curve
