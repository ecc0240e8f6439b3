"""The verdict on each printed equation, and how far each slip travels."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from sympy import Expr, Integer

from cranecycle.errors import naming
from cranecycle.paper.audit.derivation import CLASSES, quantities
from cranecycle.paper.audit.differences import as_latex, correction, difference
from cranecycle.paper.audit.formulas import evaluate, names_in
from cranecycle.paper.audit.printed import Equation, read_printed


@dataclass(frozen=True)
class Finding:
    """One equation's verdict. The difference is printed minus derived; several are joined by ;.

    `corrections` has, for each, the printed terms and what they should read, both in LaTeX.
    """

    equation: int
    verdict: Literal["holds", "differs", "definition"]
    difference: str
    difference_latex: str
    subject: str
    corrections: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Propagation:
    """What became of a slip in the next equation that is computed from it, if there is one.

    `follows_from` names the form which, put through the paper's step, gives that equation as
    printed. `effect` is what the slip adds to the result of the step.
    """

    equation: int
    next_equation: int | None = None
    follows_from: Literal["corrected", "slipped", "neither"] | None = None
    effect: str = ""
    effect_latex: str = ""


class _Slip(NamedTuple):
    quantity: str
    form: str
    gap: Expr
    printed: Expr


def audit(printed_path: str | Path) -> list[Finding]:
    """A finding for each of the equations (1) to (49), in order."""
    equations = read_printed(printed_path)
    with naming(printed_path):
        return [judge(equation) for equation in equations]


def judge(equation: Equation) -> Finding:
    """Compare each printed form of one equation with the derived quantity."""
    if not equation.claims:
        return Finding(equation.number, "definition", "", "", equation.subject)
    gaps = {slip.gap: slip.printed for slip in _slips(equation)}
    return Finding(
        equation.number,
        "differs" if gaps else "holds",
        "; ".join(map(str, gaps)) or "0",
        r";\ ".join(map(as_latex, gaps)) or "0",
        equation.subject,
        tuple(tuple(map(as_latex, correction(printed, gap))) for gap, printed in gaps.items()),
    )


def propagation(printed_path: str | Path) -> list[Propagation]:
    """For each equation that differs, whether the paper went on from the slipped form."""
    equations = read_printed(printed_path)
    with naming(printed_path):
        return [
            _follow(equation.number, _slipped(slips), equations[equation.number :])
            for equation in equations
            if (slips := _slips(equation))
        ]


def _slips(equation: Equation) -> list[_Slip]:
    slips = []
    with naming(f"equation ({equation.number})"):
        for claim in equation.claims:
            per_class = any("i" in names_in(member) for member in (claim.quantity, *claim.forms))
            for i in range(1, CLASSES + 1) if per_class else [1]:
                names = {**quantities(), "i": Integer(i)}
                derived = evaluate(claim.quantity, names)
                for form in claim.forms:
                    if (gap := difference(printed := evaluate(form, names), derived)) != 0:
                        slips.append(_Slip(claim.quantity, form, gap, printed))
    return slips


def _slipped(slips: list[_Slip]) -> dict[str, Any]:
    """The equation's quantity as printed: the last wrong form is the one that is taken up."""
    quantity = slips[0].quantity
    form = [slip.form for slip in slips if slip.quantity == quantity][-1]
    if quantity.endswith("(i)"):
        return {quantity.removesuffix("(i)"): lambda i: evaluate(form, {**quantities(), "i": i})}
    return {quantity: evaluate(form, quantities())} if quantity.isidentifier() else {}


def _follow(number: int, slipped: dict[str, Any], later: list[Equation]) -> Propagation:
    """Take the next step twice, from each form. Its other inputs are the derived ones."""
    steps = (
        (equation.number, step, claim.forms[-1])
        for equation in later
        for claim in equation.claims
        for step in claim.forms[:-1]
        if slipped.keys() & names_in(step)
    )
    for next_number, step, result in steps:
        printed = evaluate(result, quantities())
        from_corrected = evaluate(step, quantities())
        from_slipped = evaluate(step, {**quantities(), **slipped})
        effect = difference(from_slipped, from_corrected)
        source: Literal["corrected", "slipped", "neither"] = "neither"
        if difference(printed, from_corrected) == 0:
            source = "corrected"
        elif difference(printed, from_slipped) == 0:
            source = "slipped"
        return Propagation(number, next_number, source, str(effect), as_latex(effect))
    return Propagation(number)
