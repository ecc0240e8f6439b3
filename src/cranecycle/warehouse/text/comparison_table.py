"""The table in which storage policies are compared, whether by exact times or by a replay."""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypeVar

from cranecycle.article.table import Table, cell
from cranecycle.warehouse.policy_row import Compared

Row = TypeVar("Row", bound=Compared)
Unit = Literal["seconds", "axis time"]


def comparison_table(
    rows: Sequence[Row], unit: Unit | None, further: Callable[[Row], Mapping[str, str]]
) -> Table:
    """Both cycles with their savings, then the cells that `further` gives by their titles.

    Without a `unit` the savings stand alone.
    """
    return Table.of_cells(
        [("Policy", row.policy), *_cycles(row, unit), *further(row).items()] for row in rows
    )


def in_a_sentence(policy: str) -> str:
    """The name of a row, as it stands after "with".

    >>> in_a_sentence("Best 2 classes"), in_a_sentence("2 classes, nearest slot")
    ('the best 2 classes', '2 classes and the nearest slot')
    """
    article = "the " if policy.startswith(("Best", "Given")) else ""
    return article + policy.lower().replace(", ", " and the ")


def _cycles(row: Compared, unit: Unit | None) -> list[tuple[str, str]]:
    cycles = {
        "Single": (row.single_command, row.single_saving_pct),
        "Dual": (row.dual_command, row.dual_saving_pct),
    }
    cells = []
    for name, (time, saving) in cycles.items():
        if unit == "seconds":
            cells.append((f"{name} (s)", cell(time, ".2f")))
        elif unit:
            cells.append((name, cell(time, ".4f")))
        cells.append(("Saving %" if unit else f"{name} saving %", cell(saving, "z.1f")))
    return cells
