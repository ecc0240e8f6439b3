"""The audit's integrals and limits, on sums of polynomials times exponentials.

SymPy's `integrate`, `limit` and `simplify` search through methods that these never need.
"""

from functools import cache

from sympy import Expr, S, Symbol, cancel, expand, together

from cranecycle.model.formulas.terms import antiderivative, other_form, terms_of
from cranecycle.paper.audit.regions import Region, x, y


@cache
def integrate(integrand: Expr, variable: Symbol, lower: Expr, upper: Expr) -> Expr:
    """The definite integral.

    >>> from sympy import exp
    >>> integrate(x * exp(-x), x, S(0), S(1))
    1 - 2*exp(-1)
    """
    primitive = _antiderivative(integrand, variable)
    return expand(primitive.xreplace({variable: upper}) - primitive.xreplace({variable: lower}))


@cache
def integrate_over(region: Region, integrand: Expr) -> Expr:
    """The integral over (x, y) in a region, taken along its edges by Green's theorem."""
    primitive = _antiderivative(integrand, x)
    total = S.Zero
    for (from_x, from_y), (to_x, to_y) in region.edges:
        if (rise := expand(to_y - from_y)) != 0:
            edge = from_x + cancel((to_x - from_x) / rise) * (y - from_y)
            total += integrate(primitive.xreplace({x: edge}), y, from_y, to_y)
    return total


def vanishes(expression: Expr) -> bool:
    """Whether the expression is zero for all values of its symbols."""
    return bool(_fraction(expression)[0] == 0)


@cache
def limit_at_zero(expression: Expr, variable: Symbol) -> Expr:
    """The limit by L'Hôpital's rule; complex infinity at a pole.

    >>> from sympy import exp
    >>> limit_at_zero((exp(x) - 1 - x) / x**2, x)
    1/2
    """
    above, below = _fraction(expression)
    if below == 0:
        return S.ComplexInfinity
    origin = {variable: S.Zero}
    while above.xreplace(origin) == 0 and below.xreplace(origin) == 0:
        above, below = above.diff(variable), below.diff(variable)
    return above.xreplace(origin) / below.xreplace(origin)


def _fraction(expression: Expr) -> tuple[Expr, Expr]:
    """Numerator and denominator, multiplied out. `together` keeps their degrees low."""
    above, below = together(expression).as_numer_denom()
    return expand(above), expand(below)


def _antiderivative(integrand: Expr, variable: Symbol) -> Expr:
    """Other powers may have a pole between the limits, which the difference would pass over."""
    terms = terms_of(integrand, variable)
    if not all(power.is_Integer and power >= 0 for power, _ in terms):
        raise other_form(integrand, variable)
    return antiderivative(terms, variable)
