import pytest

from cranecycle import (
    Exponential,
    PowerLaw,
)

PAPER = Exponential.from_pareto("80/30")


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: PAPER(30), "from 0 to 1"),
        (lambda: PowerLaw(2), "exponent is 2"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()
