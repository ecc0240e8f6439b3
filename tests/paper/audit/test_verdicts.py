import json
import os
import subprocess
import sys
from dataclasses import asdict, replace

import pytest
from sympy import Rational, exp, sympify

from cranecycle.paper.audit.assumptions import alpha, lam
from cranecycle.paper.audit.differences import as_latex
from cranecycle.paper.audit.printed import read_printed
from cranecycle.paper.audit.verdicts import audit, judge, propagation

DEFINITIONS = [1, 4, 5, 17, 18, 19, 20, 21]
CORRECT_33 = (33, '+ 2/λ^3)"', '- 2/λ^3)"')
CORRECT_47 = (47, "21/λ^5", "21/(2*λ^5)")


def having(verdict, findings):
    return [finding.equation for finding in findings if finding.verdict == verdict]


def parsed(text):
    return sympify(text, locals={"alpha": alpha, "lam": lam})


def test_only_33_and_47_differ(printed):
    findings = audit(printed)
    assert [finding.equation for finding in findings] == list(range(1, 50))
    assert having("differs", findings) == [33, 47]
    assert having("definition", findings) == DEFINITIONS
    for finding in findings:
        if finding.verdict != "differs":
            expected = {"holds": "0", "definition": ""}[finding.verdict]
            assert finding.difference == finding.difference_latex == expected


def test_the_differences_are_the_two_known_slips(printed):
    findings = {finding.equation: finding for finding in audit(printed)}
    assert parsed(findings[33].difference) == alpha * (2 - -2) / lam**3
    assert findings[33].difference_latex == r"\frac{4 \alpha}{\lambda^{3}}"
    slip = 21 - Rational(21, 2)
    assert parsed(findings[47].difference) == alpha**2 * slip / lam**5 * exp(-2 * lam)


def test_each_erratum_gives_the_corrected_term(printed):
    corrections = {f.equation: f.corrections for f in audit(printed) if f.corrections}
    term_33, term_47 = 2 * alpha / lam**3, 21 * alpha**2 * exp(-2 * lam) / lam**5
    assert corrections == {
        33: ((as_latex(term_33), as_latex(-term_33)),),
        47: ((as_latex(term_47), as_latex(term_47 / 2)),),
    }


def test_a_term_that_is_missing_or_too_many_is_corrected_from_or_to_zero(edited):
    findings = audit(edited((33, '+ 2/λ^3)"', ')"'), (47, "21/λ^5", "21/(2*λ^5) + 1")))
    assert findings[32].corrections == (("0", as_latex(-2 * alpha / lam**3)),)
    assert findings[46].corrections == ((as_latex(alpha**2 * exp(-2 * lam)), "0"),)


def test_correcting_the_slips_leaves_nothing(edited):
    path = edited(CORRECT_33, CORRECT_47)
    assert having("differs", audit(path)) == []
    assert propagation(path) == []


@pytest.mark.parametrize(
    ("number", "old", "new"),
    [
        (2, "limit(α) = 1", "limit(α) = 2"),
        (8, "T1_A = y", "T1_A = x"),
        (10, "2/3", "3/4"),
        (12, "(j, 1, i)", "(j, 2, i)"),
        (23, "E1 = E3", "E1 = E4"),
        (26, "(y2, 0, y1)", "(y2, 0, x1)"),
        (34, "(y1, 0, 1/2)", "(y1, 0, 1)"),
        (35, "+ 4*exp", "+ 3*exp"),
        (41, "(y2 - y1)", "(x1 - x2)"),
        (48, "23/(6", "25/(6"),
        (48, "7/15", "8/15"),
        (49, "9/5", "8/5"),
    ],
)
def test_one_changed_coefficient_or_limit_turns_that_verdict_alone(edited, number, old, new):
    findings = audit(edited((number, old, new)))
    assert having("differs", findings) == sorted([33, 47, number])


def test_every_printed_form_is_compared(edited):
    for equation in read_printed(edited(CORRECT_33, CORRECT_47)):
        for claim in equation.claims:
            for form in claim.forms:
                wrong = replace(claim, forms=(f"{form} + 1",))
                assert judge(replace(equation, claims=(wrong,))).verdict == "differs", form


def test_the_slips_do_not_reach_48(printed):
    from_33, from_47 = propagation(printed)
    assert (from_33.equation, from_33.next_equation, from_33.follows_from) == (33, 34, "corrected")
    assert (from_47.equation, from_47.next_equation, from_47.follows_from) == (47, 48, "corrected")
    assert parsed(from_33.effect) != 0
    assert parsed(from_47.effect) == 21 * alpha**2 * exp(-2 * lam) / lam**5


@pytest.mark.parametrize(
    ("coefficient", "source"),
    [("32/λ^5", "slipped"), ("33/λ^5", "neither")],  # (37) has 11, and (47) as printed has 21
)
def test_a_slip_that_did_travel_is_followed(edited, coefficient, source):
    steps = propagation(edited((48, "43/(2*λ^5)", coefficient)))
    assert [(step.equation, step.next_equation, step.follows_from) for step in steps] == [
        (33, 34, "corrected"),
        (47, 48, source),
        (48, 49, "corrected"),
    ]


def test_a_slip_in_a_class_is_followed_and_one_at_the_end_is_not(edited):
    first, *_, last = propagation(edited((14, "4/3", "5/3"), (49, "9/5", "2")))
    assert (first.equation, first.next_equation, first.follows_from) == (14, 15, "corrected")
    assert (last.equation, last.next_equation, last.follows_from) == (49, None, None)


def test_the_json_is_the_same_under_another_hash_seed(printed):
    program = (
        "import dataclasses, json, sys;"
        "from cranecycle.paper.audit.verdicts import audit, propagation;"
        "rows = audit(sys.argv[1]) + propagation(sys.argv[1]);"
        "print(json.dumps([dataclasses.asdict(row) for row in rows]), end='')"
    )
    seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    environment = {**os.environ, "PYTHONHASHSEED": seed}
    theirs = subprocess.check_output([sys.executable, "-c", program, printed], env=environment)
    ours = json.dumps([asdict(row) for row in audit(printed) + propagation(printed)])
    assert theirs.decode() == ours
