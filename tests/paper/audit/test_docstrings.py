"""The formulas in the docstrings of closed_form.py are the printed ones."""

import inspect
import re

import pytest
from sympy import simplify, symbols

from cranecycle.model import closed_form
from cranecycle.paper.audit.formulas import evaluate
from cranecycle.paper.audit.printed import read_printed

SHOWN = dict(re.findall(r"Equation \((\d+)\): ([^.]+)\.", inspect.getsource(closed_form)))
NAMES = dict(zip("λαc", symbols("lam alpha c", positive=True), strict=True))


def as_typed(formula):
    text = re.sub("[²³⁴⁵]", r"^\g<0>", "".join(formula.split()))
    text = text.translate(str.maketrans("²³⁴⁵−·", "2345-*")).replace("e^λ", "e^(λ)")
    return re.sub(r"(?<=[\dλα)])(?=[λαce(])", "*", text).replace("e^", "exp")


def test_every_closed_form_is_shown():
    assert list(SHOWN) == ["2", "3", "10", "11", "48"]


@pytest.mark.parametrize("number", SHOWN)
def test_a_docstring_shows_the_printed_formula(number, printed):
    form = read_printed(printed)[int(number) - 1].claims[0].forms[-1]
    assert simplify(evaluate(as_typed(SHOWN[number]), NAMES) - evaluate(form, NAMES)) == 0
