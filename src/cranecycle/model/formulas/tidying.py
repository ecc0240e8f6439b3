"""Making a formula easier to read, with a bound on the work that SymPy's `simplify` lacks."""

import math
from functools import reduce

from sympy import QQ, Add, Expr, Pow, S, expand_log, factor, log, powsimp, preorder_traversal

from cranecycle.model.formulas.terms import collected

_MOST_PARTS = 20_000
_MOST_GROUPS = 200
_HIGHEST_DEGREE = 24
_MOST_MONOMIALS = 300

_Groups = dict[Expr, Expr]
"""A rational function of the parameters, by what it multiplies: 1, exp(−λ), log 2 and the like."""


class _TooLongError(Exception):
    pass


def is_short(expression: Expr, most: int = 200) -> bool:
    """Whether it has at most so many parts. It stops counting there."""
    return all(count < most for count, _ in enumerate(preorder_traversal(expression)))


def tidied(formula: Expr) -> Expr:
    """One term for each exponential, logarithm and the like, with its factor in lowest terms."""
    if not is_short(formula, _MOST_PARTS):
        return formula
    try:
        groups = _groups(formula)
    except _TooLongError:
        return formula
    return Add(*(part * _in_lowest_terms(fraction) for part, fraction in groups.items()))


def _groups(expression: Expr) -> _Groups:
    if _is_rational(expression):
        return {S.One: expression}
    if expression.is_Add:
        return collected(item for part in expression.args for item in _groups(part).items())
    if expression.is_Mul:
        return reduce(_product, map(_groups, expression.args))
    if expression.is_Pow and expression.base.is_Add and expression.exp in (2, 3, 4):
        return reduce(_product, [_groups(expression.base)] * int(expression.exp))
    if isinstance(expression, log) and (apart := expand_log(expression, deep=False)) != expression:
        return _groups(apart)
    return _product({expression: S.One}, {S.One: S.One})


def _product(left: _Groups, right: _Groups) -> _Groups:
    if len(left) * len(right) > _MOST_GROUPS:
        raise _TooLongError
    products = []
    for one, first in left.items():
        for other, second in right.items():
            fraction, part = _without_whole_powers(powsimp(one * other, combine="exp"))
            products.append((part, fraction * first * second))
    return collected(products)


def _without_whole_powers(product: Expr) -> tuple[Expr, Expr]:
    """As a rational factor, and the rest: 2**(1 − a) is 2 times 2**(−a)."""
    fraction = rest = S.One
    for part in product.as_ordered_factors():
        base, exponent = part.as_base_exp()
        constant, _ = exponent.as_coeff_Add()
        whole = math.floor(constant) if _is_rational(base) and constant.is_Rational else 0
        fraction *= base**whole
        rest *= base ** (exponent - whole)
    return fraction, rest


def _is_rational(expression: Expr) -> bool:
    if expression.is_Add or expression.is_Mul:
        return all(map(_is_rational, expression.args))
    if expression.is_Pow:
        return bool(expression.exp.is_Integer) and _is_rational(expression.base)
    return bool(expression.is_Rational or expression.is_Symbol)


def _in_lowest_terms(fraction: Expr) -> Expr:
    """Unless its numerator could be so long that factoring takes more than a moment."""
    below = (_degree(power.base) * -power.exp for power in fraction.atoms(Pow) if power.exp < 0)
    degree, unknowns = _degree(fraction) + int(sum(below)), len(fraction.free_symbols)
    is_long = degree > _HIGHEST_DEGREE or math.comb(degree + unknowns, unknowns) > _MOST_MONOMIALS
    if is_long or not unknowns:
        return fraction
    # This field cancels term by term, where `factor` would first multiply out all denominators.
    fractions = QQ.frac_field(*sorted(fraction.free_symbols, key=str))
    return factor(fractions.to_sympy(fractions.from_sympy(fraction)))


def _degree(fraction: Expr) -> int:
    """Without the denominators."""
    if fraction.is_Pow:
        return _degree(fraction.base) * max(int(fraction.exp), 0)
    degrees = map(_degree, fraction.args)
    return max(degrees) if fraction.is_Add else sum(degrees, int(fraction.is_Symbol))
