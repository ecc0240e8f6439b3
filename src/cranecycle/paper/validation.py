"""Whether the simulation agrees with the exact times."""

import math
from dataclasses import replace

from cranecycle.ground import digits
from cranecycle.ground.phrases import listing
from cranecycle.model.simulation import Simulated, Sums
from cranecycle.model.simulation.agreement import NO_TIME, Check
from cranecycle.paper.results import Row, Time

Z_LIMIT = 5.5
"""A correct value lands further out once in 26 million tries: 1,000 cases pass 99.99% of runs."""

T_LIMIT = 7.5
"""For 32 scrambles, whose ratio is Student's t with 31 degrees of freedom: once in 50 million."""

UNSEEN = 17
"""An outcome that is expected this often in a run is still missed altogether about as rarely."""

COLUMNS = ["case", "quantity", "exact", "estimate", "standard_error", "z", "cycles", "passed"]

_TIMES: dict[str, Time] = {"single": "single_command", "dual": "dual_command"}


def check_case(row: Row, parts: list[list[Sums]]) -> list[Check]:
    """Check a row of Table 1 against the running sums of its simulation's parts, in order."""
    totals = [part[-1] for part in parts]
    running = parts[0] + [Sums.merge(totals[:n]) for n in range(2, len(totals) + 1)]
    return check_estimates(row, [sums.estimate() for sums in running], Z_LIMIT)


def check_estimates(row: Row, running: list[Simulated], limit: float) -> list[Check]:
    """Check a row against the last of a simulation's estimates, to `limit` standard errors."""
    unit = row["time_unit"]
    checks = []
    for kind, quantity in _TIMES.items():
        history = [
            (s.cycles, getattr(s, kind) / unit, getattr(s, f"{kind}_se") / unit) for s in running
        ]
        cycles, _, error = history[-1]
        # On a very steep curve a short run may miss the rare long trips, and then its standard
        # error knows nothing of them. All scrambles may miss a step of the curve likewise. The
        # second term is the most that either could add.
        allowed = max(limit * error, UNSEEN * 3 * row["farthest"] / cycles)
        checks.append(Check.of(row["case"], quantity, row[quantity], history, allowed))
    return checks


def as_stored(check: Check) -> Check:
    """The check with only the digits that mean something. It was judged on all of them."""
    history = [(n, *digits.with_error(estimate, error)) for n, estimate, error in check.history]
    _, estimate, error = history[-1]
    return replace(
        check,
        exact=digits.significant(check.exact, digits.EXACT),
        estimate=estimate,
        standard_error=error,
        z=float(f"{check.z:z.2f}"),
        history=history,
    )


def checks_little(check: Check, limit: float) -> bool:
    """Whether it passed only because the run may have missed trips, whatever its standard error."""
    is_beyond = abs(check.z) > limit or not check.standard_error
    differs = not math.isclose(check.estimate, check.exact, abs_tol=NO_TIME)
    return check.passed and is_beyond and differs


def plain_verdict(checks: list[Check]) -> str:
    """How far plain Monte Carlo agrees with the exact times."""
    telling = [check for check in checks if not checks_little(check, Z_LIMIT)]
    run = f"A simulation of {checks[0].cycles:,} cycles per case"
    if not telling:
        return f"{run} missed the rare long trips of {_cases(checks)}, and so checks little."
    return (
        f"{run} agrees with {_passed(telling, checks)} computed times; the largest deviation is "
        f"{max(abs(check.z) for check in telling):.1f} standard errors.{_missed(checks, Z_LIMIT)}"
    )


def sobol_verdict(checks: list[Check]) -> str:
    """How far the Sobol points agree with the exact times."""
    telling = [check for check in checks if not checks_little(check, T_LIMIT)]
    run = f"{checks[0].cycles:,} scrambled Sobol points per case"
    if not telling:
        return f"{run} missed the rare long trips of {_cases(checks)}, and so check little."
    gap = max(abs(check.estimate - check.exact) for check in telling)
    return (
        f"{run} agree with {_passed(telling, checks)} computed times; the largest gap is "
        f"{two_digits(gap)}.{_missed(checks, T_LIMIT)}"
    )


def two_digits(number: float) -> str:
    """Rounded to two significant digits.

    >>> two_digits(0.0000011955), two_digits(0.0123)
    ('1.2·10⁻⁶', '0.012')
    """
    digits, exponent = f"{number:.1e}".split("e")
    if int(exponent) > -4:
        return f"{number:.2g}"
    return f"{digits}·10{str(int(exponent)).translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def _passed(telling: list[Check], checks: list[Check]) -> str:
    passed = sum(check.passed for check in telling)
    if passed == len(checks):
        return f"all {passed}"
    return f"{'only ' if passed < len(telling) else ''}{passed} of the {len(checks)}"


def _missed(checks: list[Check], limit: float) -> str:
    weak = [check for check in checks if checks_little(check, limit)]
    if not weak:
        return ""
    return f" For {_cases(weak)}, the run missed the rare long trips, and so checks little."


def _cases(checks: list[Check]) -> str:
    return listing(dict.fromkeys(check.case for check in checks), most=4)
