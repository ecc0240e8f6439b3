"""Designs as a table, sentences and records, for the command line and for the report alike."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from cranecycle.article.table import Table, cell
from cranecycle.ground import digits
from cranecycle.ground.phrases import counted
from cranecycle.warehouse.designs import Built, Sized, Sizing
from cranecycle.warehouse.rack.sizing import at_the_end
from cranecycle.warehouse.records import Designed
from cranecycle.warehouse.text.rack_text import rack_setting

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
            "decided_by": "stock" if sized.stock_decides else "rate",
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


def as_json(sizing: Sizing) -> Record:
    """Each policy also has the `rack` of one of its aisles, with the keys of a rack file."""
    racks = (asdict(sized.built.design.rack) for sized in sizing.policies)
    return {
        "case": sizing.case,
        "required": sizing.required,
        "dual_share": sizing.dual_share,
        "utilisation": sizing.utilisation,
        "rack": asdict(sizing.largest),
        "reading": sizing.reading,
        "policies": [
            row | {"rack": rack} for row, rack in zip(records(sizing), racks, strict=True)
        ],
        "cautions": cautions(sizing),
    }


def section(sizing: Sizing, figure: str | None = None) -> Designed:
    """What the build stores, with the digits that do not depend on the processor."""

    def stored(key: str, value: object) -> object:
        return digits.replayed(value, digits.REPLAYED if "wait" in key else digits.EXACT)

    return {
        "case": sizing.case,
        "from_log": sizing.from_log,
        "rows": [{key: stored(key, row[key]) for key in COLUMNS} for row in records(sizing)],
        "task": task(sizing),
        "decisions": list(map(decision, sizing.policies)),
        "legend": legend(sizing),
        "setting": setting(sizing),
        "cautions": cautions(sizing),
        "figure": figure,
    }


def design_table(rows: Sequence[Record], from_log: bool, first: str = "policy") -> Table:
    """Of `records`, each named by its `first` key. From a log, the slots are those it needs."""
    return Table.of_cells(
        [
            (first.capitalize(), row[first]),
            ("Slots needed", f"{row['capacity']:,}")
            if from_log
            else ("Slots", f"{row['slots']:,}"),
            ("Aisles", f"{row['aisles']:,}"),
            ("Cells", f"{row['columns']}×{row['levels']}"),
            ("Metres", f"{round(row['length'], 1):g}×{round(row['height'], 1):g}"),
            ("Single (s)", f"{row['single_command']:.1f}"),
            ("Dual (s)", f"{row['dual_command']:.1f}"),
            ("Busy %", f"{row['busy_pct']:.0f}"),
            ("95% wait (s)", cell(row["wait_p95"], ",.0f")),
        ]
        for row in rows
    )


def task(sizing: Sizing) -> str:
    """What the designs are for."""
    rate = f"{sizing.required:,.10g} loads per hour, in plus out"
    if sizing.rate_from_log:
        rate += ", which is the 95th percentile of the log's hours"
    stock = "the log's stock" if sizing.from_log else counted(sizing.policies[0].capacity, "load")
    return f"The fewest aisles, each with one crane, that hold {stock} and move {rate}."


def decision(sized: Sized) -> str:
    """Whether stock or rate decides, and what one aisle more would give."""
    rate = sized.built.design.loads_per_hour
    said = (
        f"{sized.policy}: the {'stock' if sized.stock_decides else 'rate'} decides, and the design "
        f"can move {rate:,.0f} loads per hour."
    )
    if more := sized.one_more:
        wait = f", with a 95% wait of {more.queue.wait_p95:,.0f} s" if more.queue else ""
        said += f" One aisle more would move {more.design.loads_per_hour:,.0f}{wait}."
    if longer := sized.longer:
        length = round(longer.rack.length, 1)
        said += f" If aisles could be {length:g} m long, {longer.aisles:,} would do."
    return said


def legend(sizing: Sizing) -> str:
    said = ["Cells are the columns × levels of one rack face."]
    if sizing.from_log:
        said.append(
            "A policy needs the sum of its zones' peak stocks; the zones are in sample, and a load "
            "takes a random slot of its zone."
        )
    said.append(
        f"A crane may work {100 * sizing.utilisation:g}% of the hour, with "
        f"{100 * sizing.dual_share:g}% of its cycles dual; busy is what the required rate takes."
    )
    if any(sized.built.queue for sized in sizing.policies):
        source = "replaying the log" if sizing.from_log else "requests that arrive at random"
        said.append(f"Waits are from {source}.")
    if not sizing.from_log and len(sizing.policies) > 1:
        said.append(
            "All policies get the same capacity, though zones and dedicated slots need more; a "
            "movement log shows how much."
        )
    return " ".join(said)


def setting(sizing: Sizing) -> str:
    """The largest aisle, and what becomes of its stations in a smaller one."""
    rack = sizing.largest
    said = [rack_setting(rack, "The largest aisle")]
    for x, y in dict.fromkeys([rack.io, rack.output_point]):
        axes = [(x, rack.length, "far end", "long"), (y, rack.height, "top", "high")]
        fates = [
            f"moves with the {edge}"
            if at_the_end(position, extent)
            else f"makes every design at least {position:g} m {measure}"
            for position, extent, edge, measure in axes
            if position > 0
        ]
        if fates:
            said.append(f"The station at ({x:g} m, {y:g} m) {' and '.join(fates)}.")
    return " ".join(said)


def cautions(sizing: Sizing) -> list[str]:
    warned = [
        f"{sized.policy} in {counted(built.design.aisles, 'aisle')}: {built.warning}."
        for sized in sizing.policies
        for built in (sized.built, sized.one_more)
        if built and built.warning
    ]
    return [*warned, *sizing.cautions]
