"""An answer as tables, sentences and JSON, for the command line and for a site's section alike."""

from collections.abc import Iterable
from dataclasses import asdict
from itertools import count
from typing import Any

from cranecycle.curves.fitting import PARETO_SLOTS
from cranecycle.ground.phrases import counted
from cranecycle.rack import Rack
from cranecycle.report.comparison_table import Unit, comparison_table
from cranecycle.report.table import Table
from cranecycle.warehouse.in_sample import InRack
from cranecycle.warehouse.policies import Answer, Policy, Waiting

SPACE = (
    "These savings leave out the extra space that zones and dedicated slots need; "
    "cranecycle replay counts it from a movement log."
)


def setting(answer: Answer) -> str:
    """The curve and the rack that the times are for."""
    fitted = f" (λ = {answer.lam:.4f})" if answer.lam is not None else ""
    curve = (
        f"The busiest {PARETO_SLOTS:.0%} of slots get {answer.busiest_requests_pct:.1f}% "
        f"of requests{fitted}."
    )
    if not (rack := answer.rack):
        return (
            f"{curve} The rack is 1 × {answer.case.shape:g} in travel time, and times are in units "
            "of its longer axis."
        )
    return f"{curve} {rack_setting(rack)}"


def rack_setting(rack: Rack, called: str = "The rack") -> str:
    return f"{called} {_rack(rack)} {_crane(rack)}"


def _rack(rack: Rack) -> str:
    in_use = f", with the nearest {100 * rack.fill:g}% in use" if rack.fill < 1 else ""
    io, output = (f"({x:g} m, {y:g} m)" for x, y in (rack.io, rack.output_point))
    stations = f"input station is at {io} and the output station at {output}"
    return (
        f"is {rack.length:g} m × {rack.height:g} m and has {counted(rack.faces, 'face')} "
        f"of {rack.columns} × {rack.levels} cells{in_use}. "
        f"The {f'I/O point is at {io}' if rack.output_point == rack.io else stations}."
    )


def _crane(rack: Rack) -> str:
    """The crane as it was understood, with its speeds in both units of the data sheets."""

    def drive(speed: float, accel: float | None, decel: float | None) -> str:
        ramps = [f"acceleration {accel:.4g} m/s²" if accel else "full speed at once"]
        ramps += [f"braking {decel:.4g} m/s²"] if decel else []
        return f"{speed:.4g} m/s ({', '.join([f'{60 * speed:.5g} m/min', *ramps])})"

    positioning = f", and {rack.positioning:g} s of positioning per move" * (rack.positioning > 0)
    return (
        f"The crane travels at {drive(rack.speed_x, rack.accel_x, rack.decel_x)} and lifts at "
        f"{drive(rack.speed_y, rack.accel_y, rack.decel_y)}. Times are in seconds and include "
        f"{rack.handling:g} s per pick-up or deposit{positioning}."
    )


def policy_table(answer: Answer) -> Table:
    unit: Unit = "seconds" if answer.rack else "axis time"
    return comparison_table(_shown(answer), unit, lambda p: _on_rack(p, answer.aisles_for_stock))


def policy_legend(answer: Answer) -> str:
    case, rack, chosen = answer.case, answer.rack, answer.chosen
    sentences = [_aisles(answer), "Savings are percentages of random storage's time."]
    if case.capacity:
        sentences.insert(1, "These aisles all have the largest size; a design finds the best.")
    if rack and rack.fill < 1:
        sentences.append(
            "Random storage spreads over the whole rack; closest open location and the other "
            "policies keep to the nearest cells."
        )
    sentences.append(f"The best classes are those for {case.objective} commands.")
    if answer.assigned:
        sentences.append("As assigned is the layout of the file, where no item is in two classes.")
    if rack:
        sentences.append(
            f"Rates are for one crane that works {100 * case.utilisation:g}% of the hour, with "
            f"{100 * case.dual_share:g}% of its cycles dual; sd is the dual cycle's."
        )
    if rack and rack.output_point != rack.io:
        sentences.append(
            f"A single command is the mean of a storage and a retrieval: {chosen.storage:.2f} s "
            f"and {chosen.retrieval:.2f} s with {chosen.policy.lower()}."
        )
    return " ".join(filter(None, sentences))


def _aisles(answer: Answer) -> str:
    required, rack = answer.case.required, answer.rack
    rate = f"Aisles are for {required:,g} loads per hour" if required else ""
    if not (rack and answer.aisles_for_stock):
        return rate and f"{rate}, whatever the stock needs."
    stock = (
        f"The stock of {answer.stock:,.10g} slots needs {counted(answer.aisles_for_stock, 'aisle')}"
        f", at {rack.capacity * rack.fill:,.10g} loads per aisle."
    )
    return f"{rate}, and in brackets for the stock; the larger counts. {stock}" if rate else stock


def class_lines(answer: Answer) -> list[str]:
    """A sentence for each policy that has classes."""

    def described(number: int, slots: float, requests: float) -> str:
        if not slots:
            return f"class {number} is empty"
        return f"class {number} has {slots:.1%} of slots and {requests:.1%} of requests"

    return [
        f"{p.policy}: {'; '.join(map(described, count(1), p.slot_shares, p.request_shares))}."
        for p in _shown(answer)
        if p.slot_shares and p.request_shares
    ]


def fit_table(answer: Answer) -> Table:
    rows = [
        [f.method, f"{f.lam:.4f}", f"{f.single_error_pct:+z.2f}", f"{f.dual_error_pct:+z.2f}"]
        for f in answer.fits
    ]
    return Table(["Paper's curve fitted by", "λ", "Single time error %", "Dual time error %"], rows)


def estimate_table(answer: Answer) -> Table:
    rows = [
        [f"{e.method}, which ignores {e.ignores}", f"{e.single:.2f}", f"{e.dual:.2f}"]
        for e in answer.estimates
    ]
    return Table(["Usual estimate", "Single (s)", "Dual (s)"], rows)


def wait_table(policy: str, waits: Iterable[Waiting | InRack]) -> Table:
    rows = [
        [
            counted(row.aisles, "aisle"),
            f"{100 * queue.utilisation:.0f}",
            f"{100 * queue.dual_share:.0f}",
            f"{queue.wait:,.0f}",
            f"{queue.wait_p95:,.0f}",
        ]
        for row in waits
        if (queue := row.queue)
    ]
    return Table([policy, "Busy %", "Dual %", "Mean wait (s)", "95% wait (s)"], rows)


def wait_legend(answer: Answer) -> str:
    """It has the figures of the first two rows, so that it can stand without its table."""
    served = [(counted(row.aisles, "aisle"), row.queue) for row in answer.waits if row.queue]
    if not served:
        return ""
    (few, first), (many, last) = served[0], served[:2][-1]
    return " ".join(
        [
            *(f"With {counted(w.aisles, 'aisle')}, {w.doubt}." for w in answer.waits if w.doubt),
            f"If requests arrive at random, {answer.chosen.policy.lower()} in {few} keeps a crane "
            f"busy {first.utilisation:.0%} of the time, and {first.dual_share:.0%} of its cycles "
            f"are dual, where the rates assume {answer.case.dual_share:.0%}. Requests wait "
            f"{first.wait:,.0f} s on average, and 95% at most {first.wait_p95:,.0f} s; in {many}, "
            f"{last.wait:,.0f} s and {last.wait_p95:,.0f} s.",
        ]
    )


def as_json(answer: Answer) -> dict[str, Any]:
    """The case's own policy at the top level, and the comparison beneath."""

    def flat(policy: Policy) -> dict[str, Any]:
        fields = asdict(policy)
        throughput = fields.pop("throughput") or {}
        return {key: value for key, value in (fields | throughput).items() if value is not None}

    optional = {
        "aisles_for_stock": answer.aisles_for_stock,
        "rack": answer.rack and asdict(answer.rack),
        "assigned": answer.assigned and flat(answer.assigned),
        "waits": [asdict(row) for row in answer.waits],
    }
    return {
        "case": answer.case.label,
        "unit": "seconds" if answer.rack else "longer axis time",
        "lambda": answer.lam,
        **flat(answer.chosen),
        **{key: value for key, value in optional.items() if value},
        "reading": answer.reading,
        "policies": [flat(policy) for policy in answer.policies],
        "fits": [
            {"lambda" if key == "lam" else key: value for key, value in asdict(fit).items()}
            for fit in answer.fits
        ],
        "estimates": [
            {
                "method": e.method,
                "ignores": e.ignores,
                "single_command": e.single,
                "dual_command": e.dual,
            }
            for e in answer.estimates
        ],
    }


def _shown(answer: Answer) -> list[Policy]:
    return [*answer.policies, *filter(None, [answer.assigned])]


def _on_rack(policy: Policy, aisles_for_stock: int | None) -> dict[str, str]:
    if not (rate := policy.throughput):
        return {}
    columns = {
        "sd (s)": f"{policy.dual_sd:.2f}",
        "Cycles/h": f"{rate.cycles_per_hour:.1f}",
        "Loads/h": f"{rate.loads_per_hour:.1f}",
    }
    for_stock = f" ({aisles_for_stock})" if aisles_for_stock else ""
    return columns | ({"Aisles": f"{rate.aisles}{for_stock}"} if rate.aisles else {})
