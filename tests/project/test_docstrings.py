"""`help` is enough to use a public name."""

import dataclasses
import inspect
import re

import pytest

import cranecycle
from cranecycle import ClassBased, Curve, Exponential, Movements, PowerLaw
from cranecycle.article import notebook
from cranecycle.model import closed_form, pareto

NOTEBOOK = "Picture listed result say show_figures show_table stop_unless typed"
PUBLIC = [
    *(getattr(cranecycle, name) for name in cranecycle.__all__),
    *(getattr(notebook, name) for name in NOTEBOOK.split()),
    *(
        function
        for name, function in inspect.getmembers(closed_form, inspect.isfunction)
        if function.__module__ == closed_form.__name__ and not name.startswith("_")
    ),
    pareto.fit_lambda,
    *(ClassBased.assign, ClassBased.borders, ClassBased.class_of, Curve.inverse),
    *(Exponential.from_pareto, PowerLaw.from_pareto, Movements.between),
]


def arguments(thing):
    if thing is cranecycle.InputWarning:  # Python's own constructor has no signature.
        return set()
    fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else []
    return {*inspect.signature(thing).parameters, *(field.name for field in fields)} - {"self"}


@pytest.mark.parametrize("thing", PUBLIC, ids=lambda thing: thing.__qualname__)
def test_each_argument_and_field_has_its_line_and_there_is_an_example(thing):
    text = inspect.cleandoc(thing.__doc__)
    described = ", ".join(re.findall(r"(?m)^(\w+(?:, \w+)*) : \S", text)).split(", ")
    assert arguments(thing) <= set(described)
    assert re.search(r"Examples\n-+\n>>> ", text)
