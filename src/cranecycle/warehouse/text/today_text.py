"""What an answer says of today's layout, and of re-slotting it."""

from typing import Any

from cranecycle.model.times import saving_pct
from cranecycle.warehouse.policies import TODAY, Answer, Policy, best_name
from cranecycle.warehouse.text.comparison_table import in_a_sentence


def gain(answer: Answer) -> str:
    """What full turnover and the classes would save against today, if that is known."""
    if not answer.today:
        return ""
    today, full = _row(answer, TODAY), _row(answer, "Full turnover")
    classes = answer.chosen if answer.case.classes else _row(answer, best_name(3))
    (single, dual), (class_single, class_dual) = savings(answer, full), savings(answer, classes)
    said = (
        f"Against today's {today.dual_command:.2f} s, full turnover would save {dual:z.1f}% of a "
        f"dual command, and {in_a_sentence(classes.policy)} {class_dual:z.1f}%; "
        f"of a single command, {single:z.1f}% and {class_single:z.1f}%."
    )
    if max(dual, class_dual) < 0.05:
        said += " Re-slotting would not shorten the dual command."
    required, limit = answer.case.required, answer.today_limit
    if required and limit and limit < required:
        said += f" Today's layout moves only {limit:,.0f} of the {required:,.10g} loads per hour."
    return said


def savings(answer: Answer, policy: Policy) -> tuple[float, float]:
    """Of a single and of a dual command, in percent of today's."""
    today = _row(answer, TODAY)
    assert policy.dual_command is not None
    assert today.dual_command is not None
    return (
        saving_pct(policy.single_command, today.single_command),
        saving_pct(policy.dual_command, today.dual_command),
    )


def terms(answer: Answer) -> str:
    if not answer.today:
        return ""
    said = "The table's savings are not against today. Re-slotting moves each location's load"
    shares = answer.today.aisle_shares
    if shares.size == 1:
        return f"{said}, whose picks stay as they are."
    busiest = int(shares.argmax())
    return (
        f"{said}, and gives all aisles the same work. Today's row is their mean, with each dual "
        f"command within its aisle; the busiest, {answer.today.aisles[busiest]}, has "
        f"{shares[busiest]:.1%} of the picks, against an even {1 / shares.size:.1%}. The first "
        f"crane is at its limit when all together move {answer.today_limit:,.0f} loads per hour."
    )


def record(answer: Answer) -> dict[str, Any] | None:
    """For JSON: each aisle's share of the picks, and each policy's savings against today."""
    if not answer.today:
        return None
    keys = "single_saving_pct", "dual_saving_pct"
    shares = answer.today.aisle_shares.tolist()
    return {
        "locations": answer.today.picks.size,
        "most_loads_per_hour": answer.today_limit,
        "aisle_shares": dict(zip(answer.today.aisles or ["1"], shares, strict=True)),
        "savings": [
            {"policy": policy.policy, **dict(zip(keys, savings(answer, policy), strict=True))}
            for policy in answer.policies
        ],
    }


def _row(answer: Answer, name: str) -> Policy:
    return next(policy for policy in answer.policies if policy.policy == name)
