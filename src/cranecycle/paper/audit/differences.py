"""Whether a printed expression equals a derived one, and how to show what is left."""

from functools import cache

from sympy import Add, Expr, Mul, S, expand, factor, factor_terms, latex

from cranecycle.paper.audit.assumptions import alpha, lam, normalisation
from cranecycle.paper.audit.calculus import vanishes


@cache
def difference(printed: Expr, derived: Expr) -> Expr:
    """Printed minus derived: exactly zero if they are equal, or else in a short form."""
    gap = printed - derived
    # Most printed forms agree whatever α is, which is the quicker thing to see.
    if vanishes(gap) or vanishes(without_alpha := gap.xreplace({alpha: normalisation()})):
        return S.Zero
    # α stays only as a common factor; in a sum it would hide terms that cancel.
    common = factor_terms(expand(gap))
    if any(part.is_Add and part.has(alpha) for part in Mul.make_args(common)):
        return factor(without_alpha)
    return common


def correction(printed: Expr, gap: Expr) -> tuple[Expr, Expr]:
    """The terms of `printed`, multiplied out, that are too large by `gap`; and what they should be.

    >>> correction(alpha * (lam + 2 / lam), 4 * alpha / lam)
    (2*alpha/lam, -2*alpha/lam)
    """
    terms = expand(printed).as_coefficients_dict()
    wrong = Add(*(terms.get(term, 0) * term for term in expand(gap).as_coefficients_dict()))
    return wrong, expand(wrong - gap)


def as_latex(expression: Expr) -> str:
    return str(latex(expression, symbol_names={lam: r"\lambda"}))
