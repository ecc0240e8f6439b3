import numpy as np
import pytest

from cranecycle import (
    Custom,
)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: Custom(lambda u: 0.1 + 0.9 * u), r"G\(0\) = 0.1"),
        (lambda: Custom(lambda u: 100 * u), r"G\(1\) = 100"),
        (lambda: Custom(lambda u: u + 0.3 * np.sin(2 * np.pi * u)), "must be increasing"),
        (lambda: Custom(lambda u: 1 + np.log(u)), "must return a number"),
        (lambda: Custom(lambda u: u.missing), "raised AttributeError"),
    ],
)
def test_bad_input(attempt, reason):
    with pytest.raises(ValueError, match=reason):
        attempt()


def test_a_function_that_is_off_by_rounding_still_gives_shares():
    assert Custom(lambda u: u * (1 + 1e-10))(1 - 1e-12) == 1
    assert Custom(lambda u: 1e-10 + u * (1 - 2e-10))([0, 1]).tolist() == [0, 1]
