"""The notation of the printed forms: arithmetic, names, `exp`, `integral` and `sum`.

Formulas are walked, not run as Python, so 1/2 is exact and a misspelt name is an error.
"""

import ast
import operator
from collections.abc import Callable, Mapping
from typing import Any

from sympy import Add, Expr, Integer, S, Symbol, exp

from cranecycle.errors import InputError, suggestion
from cranecycle.paper.audit.calculus import integrate

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}


def evaluate(formula: str, names: Mapping[str, Any]) -> Expr:
    """The value of a formula.

    >>> evaluate("sum(j^2, (j, 1, n)) / 4", {"n": Integer(3)})
    7/2
    """
    value = _value(_parse(formula), {"exp": exp, **names})
    if value.has(S.ComplexInfinity, S.NaN):
        raise InputError(f"{formula!r} is not finite; check its denominators")
    return value


def names_in(formula: str) -> set[str]:
    return {node.id for node in ast.walk(_parse(formula)) if isinstance(node, ast.Name)}


def _parse(formula: str) -> ast.expr:
    try:
        return ast.parse(formula.replace("^", "**"), mode="eval").body
    except SyntaxError as error:
        raise InputError(f"cannot read {formula!r}: {error.msg}; check its brackets") from None


def _value(node: ast.expr, names: Mapping[str, Any]) -> Expr:
    match node:
        case ast.Constant(value=int(number)):
            return Integer(number)
        case ast.Name(id=name):
            if not isinstance(value := _named(name, names), Expr):
                raise InputError(f"{name!r} is a function; write {name}(...)")
            return value
        case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(operand, names))
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(left, names), _value(right, names))
        case ast.Call(func=ast.Name(id=name), args=[first, *ranges], keywords=[]):
            try:
                return _call(name, first, ranges, names)
            except InputError:
                raise
            except (TypeError, ValueError) as error:
                raise InputError(f"cannot evaluate {ast.unparse(node)!r}: {error}") from None
    raise InputError(f"cannot read {ast.unparse(node)!r}; use whole numbers, names and + - * / ^")


def _named(name: str, names: Mapping[str, Any]) -> Any:
    if name not in names:
        raise InputError(f"unknown name {name!r}; {suggestion(name, names)}")
    return names[name]


def _call(name: str, first: ast.expr, ranges: list[ast.expr], names: Mapping[str, Any]) -> Expr:
    match name, ranges:
        case "sum", [ast.Tuple(elts=[ast.Name(id=index), lower, upper])]:
            indices = range(_value(lower, names), _value(upper, names) + 1)
            return Add(*(_value(first, {**names, index: Integer(k)}) for k in indices))
        case "integral", [*inner, ast.Tuple(elts=[ast.Name(id=variable), _, _] as limits)]:
            if not isinstance(_named(variable, names), Symbol):
                raise InputError(f"cannot integrate over {variable!r}; use a variable such as x")
            integrand = _call(name, first, inner, names) if inner else _value(first, names)
            return integrate(integrand, *(_value(limit, names) for limit in limits))
        case "sum" | "integral", _:
            raise ValueError("write each range as (variable, lower, upper)")
    return _named(name, names)(*(_value(argument, names) for argument in (first, *ranges)))
