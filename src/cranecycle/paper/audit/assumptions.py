"""All that the audit takes from the paper: the density (1) and the metric (4), (5).

The constant α stays a symbol, as in the printed forms, until two expressions are compared.
"""

from collections.abc import Iterable
from functools import cache

from sympy import Add, Expr, S, Symbol, exp, factor

from cranecycle.paper.audit.calculus import integrate_over
from cranecycle.paper.audit.regions import A_AND_B, Point, Region, x, y

lam = Symbol("lam", positive=True)
alpha = Symbol("alpha", positive=True)

IO_POINT = (S.Zero, S.Zero)


def chebyshev(start: Point, end: Point, region: Region) -> Expr:
    """The travel time as one linear form, for (x, y) in a region with numbers for corners.

    A linear form that is the largest at each corner is the largest on the whole region.
    """
    across, up = end[0] - start[0], end[1] - start[1]
    forms = (across, -across, up, -up)
    corners = [{x: corner_x, y: corner_y} for corner_x, corner_y in region.corners]
    for form in forms:
        if all((form - other).subs(corner) >= 0 for other in forms for corner in corners):
            return form
    raise ValueError(f"the travel time is not linear on region {region.name}")


def density(region: Region) -> Expr:
    """The density on a region whose time is from the I/O point."""
    return alpha * exp(-lam * region.time)


def mass(regions: Iterable[Region]) -> Expr:
    """The probability of a request in any of some disjoint regions."""
    return Add(*(integrate_over(region, density(region)) for region in regions))


@cache
def normalisation() -> Expr:
    """The α that makes the whole rack's probability one."""
    return factor(alpha / mass(A_AND_B.parts))
