"""Reading measured demand from a file."""

import logging
from collections.abc import Sequence
from typing import Any

from cranecycle.model.curves import Empirical
from cranecycle.readers.demand.add_up.tally import tally
from cranecycle.readers.demand.choose_columns.locations import refuse_locations
from cranecycle.readers.demand.choose_columns.roles import choose_columns
from cranecycle.readers.demand.find_table.placement import Columns, Table
from cranecycle.readers.demand.summaries.choice import SummaryColumns, summary_columns
from cranecycle.readers.demand.summaries.classes import read_classes
from cranecycle.readers.demand.table_file import File, opened
from cranecycle.readers.table_options import DemandOptions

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
    r"""The turnover curve of the demand in a CSV, TSV, Excel, ODS or Parquet file.

    The file has one row per item, order lines, or months as columns; or it is a summary, whose rows
    are classes or running totals. The options are needed only where it leaves something open: we
    raise `InputError` rather than guess, and warn with `InputWarning` of what may be wrong. Both
    name the option to add, as a flag: `--fill-down` is `fill_down=True`. A COLUMN is a heading, a
    number from 1, or letters.

    Parameters
    ----------
    path : the file
    {options}

    Returns
    -------
    An `Empirical` curve, with its `items` in the order of their first rows; those of a summary are
    its classes. Check its `reading`, which shows how the file was read; its `note` says the same in
    a sentence.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import mkdtemp
    >>> path = Path(mkdtemp(), "picks.csv")
    >>> _ = path.write_text("sku,type,picks\nA,out,80\nB,out,20\nA,in,5")
    >>> curve = read_demand(path, where="type=out")
    >>> curve.items, curve.demand.tolist()
    (['A', 'B'], [80.0, 20.0])
    """
    given = DemandOptions.of(item=item, demand=demand, slots=slots, sheet=sheet, **options)

    def choose(table: Table) -> Columns:
        refuse_locations(table, given)
        columns = summary_columns(table, given) or choose_columns(table, given)
        refuse_locations(table, given, columns.item)  # What could be the item may not be chosen.
        return columns

    with opened(path, given, choose) as body:
        if isinstance(body.columns, SummaryColumns):
            curve: Empirical = read_classes(body, body.columns)
        else:
            curve = tally(body, given)
    logger.info("%s", curve.note)
    return curve
