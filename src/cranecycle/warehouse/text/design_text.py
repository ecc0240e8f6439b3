"""Designs as sentences and as JSON, for the command line and for the report alike."""

from dataclasses import asdict

from cranecycle.ground import digits
from cranecycle.ground.phrases import counted, duration, exact_duration, listing, span
from cranecycle.ground.spelling import option
from cranecycle.warehouse.designs import Built, Sized, Sizing
from cranecycle.warehouse.rack.sizing import at_the_end
from cranecycle.warehouse.records import Designed
from cranecycle.warehouse.stock.waits import LONG_WAIT
from cranecycle.warehouse.text.comparison_table import in_a_sentence
from cranecycle.warehouse.text.design_rows import COLUMNS, Record, records
from cranecycle.warehouse.text.rack_text import face_in_metres, metres, rack_setting


def as_json(sizing: Sizing) -> Record:
    """Each policy also has the `rack` of one of its aisles, and the dual share in its queue."""

    def further(built: Built) -> Record:
        dual_share = built.queue.dual_share if built.queue else None
        return {"rack": asdict(built.design.rack), "waits_dual_share": dual_share}

    return {
        "case": sizing.case,
        "required": sizing.required,
        "dual_share": sizing.dual_share,
        "utilisation": sizing.utilisation,
        "growth": sizing.growth,
        "max_wait": sizing.max_wait,
        "recommended": sizing.recommended,
        "rack": asdict(sizing.largest),
        "reading": sizing.reading,
        "policies": [
            row | further(sized.built)
            for row, sized in zip(records(sizing), sizing.policies, strict=True)
        ],
        "cautions": all_warnings(sizing),
    }


def stored(key: str, value: object) -> object:
    """One of `COLUMNS`, with the digits that do not depend on the processor."""
    return digits.replayed(value, digits.REPLAYED if "wait" in key else digits.EXACT)


def section(sizing: Sizing, figure: str | None = None) -> Designed:
    """What the build stores."""
    return {
        "case": sizing.case,
        "from_log": sizing.from_log,
        "rows": [{key: stored(key, row[key]) for key in COLUMNS} for row in records(sizing)],
        "task": task(sizing),
        "decisions": list(map(decision, sizing.policies)),
        "legend": legend(sizing),
        "setting": setting(sizing),
        "cautions": cautions(sizing),
        "long_waits": long_waits(sizing),
        "figure": figure,
    }


def headline(sizing: Sizing) -> str:
    """What to build under the case's own policy, and what random storage would take."""
    built = {sized.policy: sized.built for sized in sizing.policies}
    own, random = built[sizing.own].design, built["Random storage"].design
    policy = in_a_sentence(sizing.own)
    if sizing.own == sizing.recommended:
        policy += ", as a replay recommends"
    size = face_in_metres(own.rack.length, own.rack.height)
    said = f"With {policy}, {counted(own.aisles, 'aisle')} of {size} m can {_demands(sizing)}"
    if wait := _long_wait(sizing, built[sizing.own]):
        said += f", but the 95% wait is {wait}"
    return f"{said}." if own is random else f"{said}. Random storage needs {random.aisles:,}."


def task(sizing: Sizing) -> str:
    """What the designs are for."""
    return f"The fewest aisles, each with one crane, that {_demands(sizing)}."


def _demands(sizing: Sizing) -> str:
    stock = "the log's stock" if sizing.from_log else counted(sizing.policies[0].capacity, "load")
    rate = f"{sizing.required:,.0f}" if sizing.rate_from_log else f"{sizing.required:,.10g}"
    said = f"hold {stock} and move {rate}{' loads' if sizing.from_log else ''} per hour"
    terms = ["the 95th percentile of its hours with work"] if sizing.rate_from_log else []
    if sizing.growth:
        terms.append(f"both after {100 * sizing.growth:g}% growth")
    if terms:
        said += f" ({'; '.join(terms)})"
    if sizing.max_wait:
        said += f", with a 95% wait of at most {exact_duration(sizing.max_wait)}"
        if sizing.from_log and not sizing.rate_from_log:
            said += " at the log's own rate, not at that one"
    return said


def decision(sized: Sized) -> str:
    """What decides, and what one aisle more would give."""
    rate = sized.built.design.loads_per_hour
    said = (
        f"{sized.policy}: the {sized.decided_by} decides, and the design can move {rate:,.0f} "
        "loads per hour."
    )
    if more := sized.one_more:
        wait = f", with a 95% wait of {more.queue.wait_p95:,.0f} s" if more.queue else ""
        said += f" One aisle more would move {more.design.loads_per_hour:,.0f}{wait}."
    if longer := sized.longer:
        length = metres(longer.rack.length)
        said += f" If aisles could be {length} m long, {longer.aisles:,} would do."
    return said


def regimes(sizing: Sizing) -> str:
    """The dual cycles that the rates assume, and those that come about in the queues."""
    said = (
        f"Rates (at {100 * sizing.utilisation:g}% utilisation) and Busy assume "
        f"{100 * sizing.dual_share:g}% dual cycles"
    )
    queues = [sized.built.queue for sized in sizing.policies if sized.built.queue]
    if not queues:
        return f"{said}."
    source = "the replayed log" if sizing.from_log else "random arrivals"
    shares = span((100 * queue.dual_share for queue in queues), "%")
    return f"{said}; waits come from {source}, with {shares} dual."


def legend(sizing: Sizing) -> str:
    said = ["Cells are one face's columns × levels, and loads count in plus out.", regimes(sizing)]
    if sizing.from_log:
        said.append(
            "Zones are in sample. With a random slot in its zone, a policy needs the sum of their "
            "peak stocks; with the nearest, a load may overflow, so the stock's peak will do."
        )
    elif len(sizing.policies) > 1:
        said.append(
            "All policies get the same capacity, though zones and dedicated slots need more; a "
            "movement log shows how much."
        )
    return " ".join(said)


def setting(sizing: Sizing) -> str:
    """The largest aisle, and what becomes of its stations in a smaller one."""
    return f"{rack_setting(sizing.largest, 'The largest aisle')} {stations(sizing)}".rstrip()


def stations(sizing: Sizing) -> str:
    """Nothing for one in the lower front corner."""
    rack = sizing.largest
    said = []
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


def all_warnings(sizing: Sizing) -> list[str]:
    return [*filter(None, [long_waits(sizing)]), *cautions(sizing)]


def long_waits(sizing: Sizing) -> str:
    waits = [
        f"{wait} with {in_a_sentence(sized.policy)}"
        for sized in sizing.policies
        if (wait := _long_wait(sizing, sized.built))
    ]
    if not waits:
        return ""
    return (
        f"The 95% wait is long: {'; '.join(waits)}. To size for it, give {option('max_wait')}, "
        "such as 5min."
    )


def _long_wait(sizing: Sizing, built: Built) -> str:
    """Nothing if the user has set a limit, since the designs then keep it."""
    queue = built.queue
    if sizing.max_wait or queue is None or queue.wait_p95 <= LONG_WAIT:
        return ""
    return duration(queue.wait_p95)


def cautions(sizing: Sizing) -> list[str]:
    """Those about the queues, each said once, and then those about the data."""
    warned: dict[str, list[str]] = {}
    for sized in sizing.policies:
        for built in (sized.built, sized.one_more):
            if built and built.warning:
                aisles = counted(built.design.aisles, "aisle")
                design = f"{in_a_sentence(sized.policy)} in {aisles}"
                warned.setdefault(built.warning, []).append(design)
    of_queues = (f"With {listing(designs)}, {warning}." for warning, designs in warned.items())
    return [*of_queues, *sizing.cautions]
