"""What a sweep says of its case, and of how it understood the varied keys."""

from typing import TYPE_CHECKING

from cranecycle.ground.phrases import listing, span
from cranecycle.pipeline.sweeps.grid import Grid
from cranecycle.pipeline.sweeps.rows import Row
from cranecycle.pipeline.sweeps.tasks import Tasks
from cranecycle.pipeline.sweeps.values import as_text, as_typed

if TYPE_CHECKING:
    from cranecycle.warehouse.rack import Rack

_SPEAK_FOR_THEMSELVES = "pareto", "file", "movements", "name"
_MOST_RACKS = 4
_CELLS = [("levels", "height", "high"), ("columns", "length", "long")]


def fixed_in_words(grid: Grid) -> str:
    """Such as "80/30, rack tender.yaml, required 260"; nothing if all of the case varies."""
    words = []
    for key, value in grid.fixed.items():
        text = as_text(as_typed(value))
        if key == "lambda" and text == "0":
            words.append("random storage")
        elif key != "note" and value is not None:
            words.append(text if key in _SPEAK_FOR_THEMSELVES else f"{key} {text}")
    return ", ".join(words)


def notes_on(grid: Grid, tasks: Tasks, rows: list[Row]) -> list[str]:
    varied = [key for key in grid.places if grid.places[key] == "rack"]
    racks = list(tasks.racks.values())
    notes = [_on_cells(*names, varied, racks) for names in _CELLS]
    notes.append(_policy(tasks, rows))
    if grid.replaced:
        own = listing(as_text(as_typed(value)) for value in grid.replaced.values())
        notes.append(f"The varied values take the place of the case's {own}.")
    if tasks.kind == "design" and {"length", "height", "columns", "levels"} & {*varied}:
        notes.append("The varied size is the largest that the building allows.")
    if racks:
        notes += [_regimes(grid, tasks, rows), *_as_understood(tasks.racks, bool(varied))]
    return list(filter(None, notes))


def _policy(tasks: Tasks, rows: list[Row]) -> str:
    """If it is the same in all rows, and the case does not show it."""
    if tasks.kind == "design":
        policies = {row["policy"] for row in rows if row["policy"]}
        return f"The policy is {policies.pop().lower()}." if len(policies) == 1 else ""
    is_full_turnover = all(task.source and not task.case.classes for task in tasks)
    return "The policy is full turnover." if is_full_turnover else ""


def _regimes(grid: Grid, tasks: Tasks, rows: list[Row]) -> str:
    case = tasks[0].case.model_dump()
    nouns = {"utilisation": "utilisation", "dual_share": "dual cycles"}
    fixed = [f"{100 * case[key]:g}% {nouns[key]}" for key in nouns if key not in grid.places]
    said = [f"Rates assume {listing(fixed)}."] if fixed else []
    shares = (row.get("waits_dual_share") for row in rows)
    if percents := [100 * share for share in shares if share is not None]:
        said.append(f"The simulated waits have {span(percents, '%')} dual cycles.")
    return " ".join(said)


def _as_understood(racks: "dict[str, Rack]", have_varied_keys: bool) -> list[str]:
    from cranecycle.warehouse.text.rack_text import rack_in_brief

    if len(racks) > _MOST_RACKS:
        return []
    but = ", before its keys vary" if have_varied_keys else ""
    return [rack_in_brief(rack, f"In {path}{but}") for path, rack in racks.items()]


def _on_cells(
    cells: str, extent: str, adjective: str, varied: list[str], racks: "list[Rack]"
) -> str:
    """What becomes of a cell's size, if their number or the rack's `extent` varies alone."""
    if cells in varied and extent not in varied:
        sizes = (f"{getattr(rack, extent) / getattr(rack, cells):.4g} m" for rack in racks)
        return (
            f"As {cells} varies, a cell stays {listing(dict.fromkeys(sizes), 'or')} {adjective}, "
            f"so the {extent} varies with it."
        )
    if extent in varied and cells not in varied:
        numbers = dict.fromkeys(f"{getattr(rack, cells):,}" for rack in racks)
        return (
            f"As {extent} varies, the rack keeps its {listing(numbers, 'or')} {cells}, so the "
            f"cells change in size; to keep their size, vary {cells} instead."
        )
    return ""
