"""Refusing summaries whose sizes and demand do not stand in two columns of plain numbers."""

import re

from cranecycle.errors import QuestionError
from cranecycle.ground.phrases import quoted
from cranecycle.readers.demand.find_table.placement import Table
from cranecycle.readers.demand.headings import names_goods
from cranecycle.readers.demand.summaries import words
from cranecycle.readers.demand.summaries.class_names import are_letters
from cranecycle.readers.demand.summaries.labels import FEW
from cranecycle.readers.demand.summaries.words import Counts

_DRESSED_NUMBER = re.compile(r"[~<>≈] ?[\d.,]+ ?%?|[\d.,]+ ?%? ?\(.*\)")


def refuse_other_layouts(table: Table) -> None:
    """Only in a short table with a column of classes, or with a column for each."""
    sample = table.sample
    columns = range(len(table.names))
    has_classes = any(map(words.heads_classes, table.names))
    are_side_by_side = are_letters([table.names[c] for c in columns if sample.is_numeric(c)])
    if len(sample.rows) > FEW or not (has_classes or are_side_by_side):
        return
    for column in (c for c in columns if not sample.is_numeric(c)):
        cells = sample.values(column)
        if not names_goods(table.names[column]) and _name_sizes_and_demand(cells):
            raise QuestionError(
                "the sizes and the demand of the classes stand in rows",
                "transpose the table, so that each class has one row",
            )
        dressed = list(filter(_DRESSED_NUMBER.fullmatch, cells))
        if 2 * len(dressed) > len(cells) and words.counts_items(table.names[column]):
            raise QuestionError(
                f"{table.title(column)} holds more than numbers, as in {quoted(dressed[0])}",
                "give each cell one plain number",
            )


def _name_sizes_and_demand(cells: list[str]) -> bool:
    counts = {cell for cell in cells if words.counts_items(cell) >= Counts.LIKELY}
    others = set(cells) - counts
    return bool(counts) and any(map(words.is_an_amount, others))
