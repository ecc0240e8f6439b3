import json
import subprocess
import sys

import numpy as np
import pytest

from cranecycle import Curve, Custom, Empirical, InputError, Points, PowerLaw, class_based
from cranecycle.model.curves import LAWS, Summary
from cranecycle.readers.curve_records import curve_from, curve_record

CURVES = [
    *(law.from_pareto("80/30") for law in LAWS.values()),
    Empirical([5, 1, 3], [2, 1, 1]),
    Points(["0.5%/0.1%", "0.9%/0.2%"]),
    Summary([5, 1, 3], [2, 1, 1]),
    class_based(PowerLaw(0.3), [0.7, 0.3]),
]


class Undeclared(Curve):
    def _requests(self, slots):
        return slots


@pytest.mark.parametrize("curve", CURVES, ids=lambda curve: type(curve).__name__)
def test_a_curve_comes_back_from_json_as_it_was(curve):
    again = curve_from(json.loads(json.dumps(curve_record(curve))))
    slots = np.linspace(0, 1, 50)
    assert type(again) is type(curve)
    assert again(slots).tolist() == curve(slots).tolist()


@pytest.mark.parametrize("curve", [Undeclared(), Custom(np.sqrt)])
def test_what_could_not_be_read_back_is_not_stored(curve):
    with pytest.raises(InputError, match="add it to LAWS"):
        curve_record(curve)


def test_the_jobs_that_only_read_a_record_do_without_pydantic():
    script = "import sys, cranecycle.pipeline.case_rows; sys.exit('pydantic' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
