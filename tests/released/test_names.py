"""What versions 0.1.0, 0.2.0 and 0.3.0 offered to import."""

import sys
from importlib import import_module
from pathlib import Path

import pytest

import cranecycle

from building import run

LINES = Path(__file__).with_name("names.txt").read_text().splitlines()


@pytest.mark.parametrize(("module", "names"), [line.split(": ") for line in LINES])
def test_still_imports(module, names):
    assert [name for name in names.split() if not hasattr(import_module(module), name)] == []


def test_an_old_name_is_the_very_object_of_the_new():
    from cranecycle import RackTimes, rack_cycles

    assert rack_cycles.RackTimes is RackTimes


def test_a_module_that_never_was_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("cranecycle.no_such_module")


@pytest.mark.parametrize(
    ("module", "name"), [("closed_form", "one_way_time"), ("files", "checksum")]
)
def test_a_star_import_brings_the_forwarded_names(module, name):
    names = {}
    exec(f"from cranecycle.{module} import *", names)
    assert callable(names[name])
    assert name in dir(import_module(f"cranecycle.{module}"))


def test_the_check_of_the_replay_has_its_released_form():
    from cranecycle.stock.steady import check_replay

    first = check_replay()[0]
    assert (first.policy, first.passed) == ("Random storage", True)
    assert first.replayed == pytest.approx(4 / 3, rel=0.003)


def test_a_moved_module_is_an_attribute_of_the_package():
    code = "import cranecycle as cc; print(cc.closed_form.dual_command(0), cc.rack.Rack is cc.Rack)"
    assert run(".", sys.executable, "-c", code).split() == ["1.8", "True"]
    assert not hasattr(cranecycle, "no_such_module")
