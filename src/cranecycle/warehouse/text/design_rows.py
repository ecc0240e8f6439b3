"""Designs as rows and as tables, for the command line, the report and the sweeps alike."""

from collections.abc import Iterator, Sequence
from typing import Any

from cranecycle.article.table import Table, cell
from cranecycle.warehouse.designs import Built, Sizing
from cranecycle.warehouse.text.rack_text import face_in_metres, metres

Record = dict[str, Any]

_OF_A_DESIGN = (
    "aisles",
    "slots",
    "columns",
    "levels",
    "length",
    "height",
    "single_command",
    "dual_command",
    "loads_per_hour",
    "busy_pct",
    "wait",
    "wait_p95",
)
COLUMNS = [
    *("case", "policy", "capacity", "required", *_OF_A_DESIGN, "decided_by"),
    *("one_more_loads_per_hour", "one_more_wait_p95", "longer_aisles", "longer_length"),
]
"""Of tables/design.csv, and the keys of each policy in the JSON."""


def records(sizing: Sizing) -> Iterator[Record]:
    for sized in sizing.policies:
        one_more = _figures(sized.one_more) if sized.one_more else {}
        yield {
            "case": sizing.case,
            "policy": sized.policy,
            "capacity": sized.capacity,
            "required": sizing.required,
            **_figures(sized.built),
            "decided_by": sized.decided_by,
            "one_more_loads_per_hour": one_more.get("loads_per_hour"),
            "one_more_wait_p95": one_more.get("wait_p95"),
            "longer_aisles": sized.longer.aisles if sized.longer else None,
            "longer_length": sized.longer.rack.length if sized.longer else None,
        }


def _figures(built: Built) -> Record:
    plan, queue = built.design, built.queue
    return {
        "aisles": plan.aisles,
        "slots": plan.slots,
        "columns": plan.rack.columns,
        "levels": plan.rack.levels,
        "length": plan.rack.length,
        "height": plan.rack.height,
        "single_command": plan.times.single,
        "dual_command": plan.times.dual,
        "loads_per_hour": plan.loads_per_hour,
        "busy_pct": 100 * built.busy,
        "wait": queue.wait if queue else None,
        "wait_p95": queue.wait_p95 if queue else None,
    }


def design_table(rows: Sequence[Record], from_log: bool, first: str = "policy") -> Table:
    """Of `records`, each named by its `first` key. From a log, the slots are those it needs."""

    def on_a_page(row: Record) -> list[tuple[str, str]]:
        return [(title, text) for title, text in cells(row, from_log) if title != "Loads/h"]

    return Table.of_cells([(first.capitalize(), row[first]), *on_a_page(row)] for row in rows)


def cells(row: Record, from_log: bool) -> list[tuple[str, str]]:
    """Those of one of `records`, each with its title."""
    return [
        ("Slots needed", f"{row['capacity']:,}") if from_log else ("Slots", f"{row['slots']:,}"),
        ("Aisles", f"{row['aisles']:,}"),
        ("Cells", f"{row['columns']}×{row['levels']}"),
        ("Metres", face_in_metres(row["length"], row["height"])),
        ("Single (s)", f"{row['single_command']:.1f}"),
        ("Dual (s)", f"{row['dual_command']:.1f}"),
        ("Loads/h", f"{row['loads_per_hour']:,.0f}"),
        ("Busy %", f"{row['busy_pct']:.0f}"),
        ("95% wait (s)", cell(row["wait_p95"], ",.0f")),
    ]


def decision_table(sizing: Sizing) -> Table:
    """For a screen: `design_table` with the rates, what decides, and any longer aisles."""

    def longer(row: Record) -> str:
        aisles = row["longer_aisles"]
        return f"{aisles:,}×{metres(row['longer_length'])} m" if aisles else ""

    return Table.of_cells(
        [
            ("Policy", row["policy"]),
            *cells(row, sizing.from_log),
            ("Decided by", row["decided_by"]),
            ("Or longer aisles", longer(row)),
        ]
        for row in records(sizing)
    )


def one_more_table(sizing: Sizing) -> Table:
    return Table.of_cells(
        [
            ("With one aisle more", row["policy"]),
            ("Loads/h", cell(row["one_more_loads_per_hour"], ",.0f")),
            ("95% wait (s)", cell(row["one_more_wait_p95"], ",.0f")),
        ]
        for row in records(sizing)
    )
