"""Table 1, rounded for reading."""

from cranecycle.article.table import Table
from cranecycle.paper.results import Quantity, Row

TITLES: dict[Quantity, str] = {
    "lambda": "λ",
    "single_command": "E[SC]",
    "single_saving_pct": "SC saving %",
    "dual_command": "E[DC]",
    "dual_saving_pct": "DC saving %",
}


def table1(rows: list[Row]) -> Table:
    """Rounded as in the paper, where random storage has no saving."""

    def cell(row: Row, quantity: Quantity) -> str:
        is_saving = quantity.endswith("pct")
        if row[quantity] is None or (is_saving and row["paper_row"] == "Random"):
            return "–"
        return f"{row[quantity]:z.{2 if is_saving else 4}f}"

    body = [[row["case"], *(cell(row, quantity) for quantity in TITLES)] for row in rows]
    return Table(["Case", *TITLES.values()], body)
