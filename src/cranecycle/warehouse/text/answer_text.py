"""An answer as tables, sentences and JSON, for the command line and for a site's section alike."""

from collections.abc import Iterable
from dataclasses import asdict, astuple
from itertools import count
from typing import Any

from cranecycle.article.table import Table
from cranecycle.ground.phrases import counted
from cranecycle.model.curves.fitting import PARETO_SLOTS
from cranecycle.readers.curve_keys import law_of
from cranecycle.warehouse.in_sample import InRack
from cranecycle.warehouse.policies import Answer, Policy, Waiting
from cranecycle.warehouse.rack.estimates import fem_9851
from cranecycle.warehouse.stock.waits import LONG_WAIT
from cranecycle.warehouse.text import curve_text, today_text
from cranecycle.warehouse.text.comparison_table import Unit, comparison_table, in_a_sentence
from cranecycle.warehouse.text.rack_text import rack_setting

SPACE = (
    "These savings leave out the extra space that zones and dedicated slots need; "
    "cranecycle replay counts it from a movement log."
)


def headline(answer: Answer) -> str:
    """The times of the case's own policy. On a rack, also what a crane moves, and the aisles."""
    chosen = answer.chosen
    if answer.case.lam == 0:  # All items are alike, so the plainest name for these times will do.
        chosen = next(p for p in answer.policies if p.dual_command == chosen.dual_command)
    policy = in_a_sentence(chosen.policy)
    if not (rate := chosen.throughput):
        return (
            f"With {policy}, a single command takes {chosen.single_command:.4f} and a dual command "
            f"{chosen.dual_command:.4f}, in units of the rack's longer axis time."
        )
    times = (
        f"With {policy}, a single command takes {chosen.single_command:.2f} s and a dual command "
        f"{chosen.dual_command:.2f} s; one crane moves {rate.loads_per_hour:.1f} loads per hour."
    )
    return " ".join(filter(None, [times, _aisles_needed(answer, rate.aisles)]))


def _aisles_needed(answer: Answer, for_rate: int | None) -> str:
    """For the rate and for the stock, and the waits in the larger number of aisles."""
    case = answer.case
    stock = f"stock of {answer.stock or 0:,.10g} slots"
    for_stock = answer.aisles_for_stock or 0
    if not for_rate:
        return f"The {stock} needs {counted(for_stock, 'aisle')}." if for_stock else ""
    said = f"{case.required:,.10g} loads per hour need {counted(for_rate, 'aisle')}"
    if for_stock > for_rate:
        said += f", but the {stock} needs {counted(for_stock, 'aisle')}"
    return f"{said}{_wait(_waits_to_tell(answer))}."


def _waits_to_tell(answer: Answer) -> list[Waiting]:
    """They start at the aisles that the rate needs, and the stock may need more."""
    return [row for row in answer.waits if row.aisles >= (answer.aisles_for_stock or 0)]


def _wait(rows: list[Waiting]) -> str:
    """Where the cranes hardly keep up, also in the next larger number of aisles."""
    if not rows:
        return ""
    if rows[0].queue is None:
        return f", but {rows[0].doubt}"
    if not rows[0].doubt and rows[0].queue.wait_p95 <= LONG_WAIT:
        return f", where 95% of requests wait at most {rows[0].queue.wait_p95:,.0f} s"
    said = f", where the 95% wait is long, about {rows[0].queue.wait_p95:,.0f} s"
    if len(rows) > 1 and rows[1].queue:
        said += f"; in {rows[1].aisles:,} it is {rows[1].queue.wait_p95:,.0f} s"
    return said


def caveats(answer: Answer) -> str:
    """What `policy_legend` says of a rack, as far as the brief answer would mislead without it."""
    case = answer.case
    rates = (
        f"Rates assume {100 * case.utilisation:g}% utilisation and {100 * case.dual_share:g}% dual "
        "cycles"
    )
    if queue := next((row.queue for row in _waits_to_tell(answer)), None):
        rates += f"; the simulated wait has {queue.dual_share:.0%}"
    said = [f"{rates}."]
    if case.required and answer.aisles_for_stock:
        said.append("Aisles in brackets are for the stock.")
    elif case.required:
        said.append("The table's aisles are for the rate alone.")
    if answer.rack and answer.rack.fill < 1:
        said.append("Random storage alone spreads over the whole rack.")
    return " ".join(filter(None, [*said, today_text.terms(answer)]))


def curve_lines(answer: Answer) -> list[str]:
    """What the curve is, and the range that its points leave."""
    lines = [curve_text.nature(answer.case, answer.turnover)]
    if answer.turnover and answer.time_range:
        on_rack = answer.rack is not None
        lines.append(
            curve_text.range_line(answer.turnover, answer.time_range, answer.case.shape, on_rack)
        )
    return list(filter(None, lines))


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


def policy_table(answer: Answer, brief: bool = False, with_classes: bool = False) -> Table:
    """A `brief` one lacks the standard deviation and the cycles per hour."""

    def further(policy: Policy) -> dict[str, str]:
        return _on_rack(policy, answer, brief) | (_of_classes(policy) if with_classes else {})

    unit: Unit = "seconds" if answer.rack else "axis time"
    return comparison_table(_shown(answer), unit, further)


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
    return " ".join(filter(None, [*sentences, today_text.terms(answer)]))


def _aisles(answer: Answer) -> str:
    required = answer.case.required
    rack = answer.rack
    rate = f"Aisles are for {required:,g} loads per hour" if required else ""
    if not (rack and answer.aisles_for_stock):
        return f"{rate}, whatever the stock needs." if rate else ""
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


def spread_table(answer: Answer) -> Table:
    rows = [
        [policy, *(f"{figure:.4f}" for figure in astuple(spread))]
        for policy, spread in (answer.spreads or {}).items()
    ]
    return Table(["Policy", "Single sd", "Single 95%", "Dual sd", "Dual 95%"], rows)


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


def estimates_left_out(answer: Answer) -> str:
    if not answer.rack or fem_9851(answer.rack):
        return ""
    return "FEM 9.851 has cycles for an I/O point off the corner too, but we do not compute them."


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
    few, first = served[0]
    more, second = served[1] if len(served) > 1 else served[0]
    said = [f"With {counted(w.aisles, 'aisle')}, {w.doubt}." for w in answer.waits if w.doubt]
    said.append(
        f"If requests arrive at random, {answer.chosen.policy.lower()} in {few} keeps a crane "
        f"busy {first.utilisation:.0%} of the time, and {first.dual_share:.0%} of its cycles "
        f"are dual, where the rates assume {answer.case.dual_share:.0%}. Requests wait "
        f"{first.wait:,.0f} s on average, and 95% at most {first.wait_p95:,.0f} s; in {more}, "
        f"{second.wait:,.0f} s and {second.wait_p95:,.0f} s."
    )
    return " ".join(said)


def as_json(answer: Answer) -> dict[str, Any]:
    """The case's own policy at the top level, and the comparison beneath."""

    def flat(policy: Policy) -> dict[str, Any]:
        fields = asdict(policy)
        throughput = fields.pop("throughput") or {}
        if spread := (answer.spreads or {}).get(policy.policy):
            fields |= asdict(spread)
        return {key: value for key, value in (fields | throughput).items() if value is not None}

    optional: dict[str, Any] = {
        "aisles_for_stock": answer.aisles_for_stock,
        "rack": asdict(answer.rack) if answer.rack else None,
        "assigned": flat(answer.assigned) if answer.assigned else None,
        "waits": [asdict(row) for row in answer.waits],
        "today": today_text.record(answer),
    }
    if answer.time_range and not answer.rack:
        optional["range"] = curve_text.range_record(answer.time_range)
    return {
        "case": answer.case.label,
        "unit": "seconds" if answer.rack else "longer axis time",
        "lambda": answer.lam,
        "law": law_of(answer.case),
        "parameters": answer.turnover.curve.parameters if answer.turnover else {},
        "misfit": answer.turnover.misfit if answer.turnover else None,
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
    return [*answer.policies, answer.assigned] if answer.assigned else answer.policies


def _of_classes(policy: Policy) -> dict[str, str]:
    def in_percent(shares: list[float] | None) -> str:
        return " / ".join(f"{100 * share:.1f}" for share in shares or [])

    return {
        "Slots by class %": in_percent(policy.slot_shares),
        "Requests by class %": in_percent(policy.request_shares),
    }


def _on_rack(policy: Policy, answer: Answer, brief: bool) -> dict[str, str]:
    if not (rate := policy.throughput):
        return {}
    cells = {}
    if not brief:
        cells["sd (s)"] = f"{policy.dual_sd:.2f}"
        cells["Cycles/h"] = f"{rate.cycles_per_hour:.1f}"
    cells["Loads/h"] = f"{rate.loads_per_hour:.1f}"
    if answer.case.required:
        for_stock = f" ({answer.aisles_for_stock})" if answer.aisles_for_stock else ""
        cells["Aisles"] = f"{rate.aisles}{for_stock}" if rate.aisles else "–"
    return cells
