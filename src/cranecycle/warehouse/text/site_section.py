"""What the report says of a case that describes a warehouse."""

from dataclasses import asdict
from typing import Any

from cranecycle.model.curves import RANDOM, Empirical, Summary
from cranecycle.model.times import cycle_times, saving_pct
from cranecycle.warehouse.policies import Answer
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.text import answer_text, today_text


def section(answer: Answer, site: Warehouse, doubts: list[str]) -> dict[str, Any]:
    """The texts and tables of `cranecycle times`, and its JSON under `numbers`.

    The keys from `opening` on are for the notebooks of earlier versions.
    """
    legend = [answer_text.policy_legend(answer), *answer_text.class_lines(answer)]
    measured = site.turnover.measured
    items = None if site.today or isinstance(measured, Summary) else measured
    saving = _dual_savings(items) if items and not items.slots_assumed else None
    gain = today_text.gain(answer)
    if gain:
        gain += " Outside this section, the case stands for the re-slotted layout."
    return {
        "case": answer.case.label,
        "remarks": [*filter(None, [gain, answer.case.note]), *doubts],
        "terms": answer_text.policy_legend(answer),
        "setting": " ".join([answer_text.setting(answer), *answer_text.curve_lines(answer)]),
        "given": answer.case.given,
        "space": _space(saving) if items else "",
        "dual_saving_in_model": saving,
        "policies": asdict(answer_text.policy_table(answer)),
        "numbers": {"waits": []} | answer_text.as_json(answer),
        "opening": " ".join(filter(None, [answer.case.note, answer.reading, *doubts])),
        "legend": " ".join([*legend, answer_text.SPACE]),
        "waits": asdict(answer_text.wait_table(answer.chosen.policy, answer.waits)),
        "fits": asdict(answer_text.fit_table(answer)),
        "estimates": asdict(answer_text.estimate_table(answer)),
    }


def _space(saving: dict[str, float] | None) -> str:
    """There is no `saving` if the slots were assumed."""
    if saving is None:
        return (
            "If busy items in fact take more slots than others, the savings are smaller than shown."
        )
    return (
        f"In the paper's square-in-time model, full turnover saves {saving['own_slots']:.1f}% of "
        "the dual command time with the slots that each item takes. Assuming one slot per item "
        f"would promise {saving['one_slot_each']:.1f}%."
    )


def _dual_savings(measured: Empirical) -> dict[str, float]:
    curves = {"own_slots": measured, "one_slot_each": Empirical(measured.demand)}
    random = cycle_times(RANDOM).dual
    return {name: saving_pct(cycle_times(curve).dual, random) for name, curve in curves.items()}
