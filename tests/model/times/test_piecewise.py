import numpy as np
import pytest

from cranecycle.model.times.piecewise import interpolation_error


@pytest.mark.parametrize("kinked", [np.abs, lambda x: x * np.abs(x)], ids=["even", "odd"])
def test_symmetry_does_not_hide_a_kink(kinked):
    assert interpolation_error(kinked, np.array([-1.0]), np.array([1.0]), 15) > 1e-4
