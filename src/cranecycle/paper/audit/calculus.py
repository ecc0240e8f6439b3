"""Exact calculus on sums of polynomials times exponentials.

SymPy's `integrate`, `limit` and `simplify` search through methods that these integrands never
need. Term by term, each operation is a short formula.
"""

from collections import defaultdict
from functools import cache, reduce

from sympy import Add, Expr, S, Symbol, cancel, exp, expand, ff, together

from cranecycle.paper.audit.regions import Region, x, y

Terms = dict[tuple[int, Expr], Expr]
"""The coefficient of each v**power * exp(rate * v), by (power, rate)."""


@cache
def integrate(integrand: Expr, variable: Symbol, lower: Expr, upper: Expr) -> Expr:
    """The definite integral.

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
    terms = _terms(integrand, variable).items()
    return Add(*(factor * _by_parts(variable, *shape) for shape, factor in terms))


def _by_parts(variable: Symbol, power: int, rate: Expr) -> Expr:
    """An antiderivative of variable**power * exp(rate * variable)."""
    if rate == 0:
        return variable ** (power + 1) / (power + 1)
    return exp(rate * variable) * Add(
        *(
            (-1) ** k * ff(power, k) * variable ** (power - k) / rate ** (k + 1)
            for k in range(power + 1)
        )
    )


def _terms(expression: Expr, variable: Symbol) -> Terms:
    if not expression.has(variable):
        return {(0, S.Zero): expression}
    if expression == variable:
        return {(1, S.Zero): S.One}
    if isinstance(expression, exp):
        offset, moving = expand(expression.exp).as_independent(variable, as_Add=True)
        if not (rate := expand(moving / variable)).has(variable):
            return {(0, rate): exp(offset)}
    if expression.is_Add:
        return _collect([item for arg in expression.args for item in _terms(arg, variable).items()])
    if expression.is_Mul:
        return reduce(_product, (_terms(arg, variable) for arg in expression.args))
    if expression.is_Pow and expression.exp.is_Integer and expression.exp > 0:
        return reduce(_product, [_terms(expression.base, variable)] * int(expression.exp))
    raise ValueError(f"{expression} is not a polynomial times an exponential in {variable}")


def _product(left: Terms, right: Terms) -> Terms:
    return _collect(
        [
            ((power + other_power, rate + other_rate), factor * other_factor)
            for (power, rate), factor in left.items()
            for (other_power, other_rate), other_factor in right.items()
        ]
    )


def _collect(items: list[tuple[tuple[int, Expr], Expr]]) -> Terms:
    alike = defaultdict(list)
    for shape, factor in items:
        alike[shape].append(factor)
    return {shape: Add(*factors) for shape, factors in alike.items()}
