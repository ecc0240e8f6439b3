import copy
import os
import sys

import pytest

from cranecycle import InputError
from cranecycle.readers.law_file import LawFile

AT_THE_TOP = "from helper import A\ndef law(u):\n    return u**A\n"
WITHIN = "def law(u):\n    from helper import A\n    return u**A\n"


def law_in(folder, code, power):
    folder.mkdir()
    (folder / "laws.py").write_text(code)
    (folder / "helper.py").write_text(f"A = {power}\n")
    return LawFile(f"{folder}/laws.py:law")


@pytest.mark.parametrize("code", [AT_THE_TOP, WITHIN])
def test_each_law_sees_its_own_neighbours_and_leaves_none_behind(tmp_path, code):
    path = list(sys.path)
    root, line = law_in(tmp_path / "a", code, 0.5), law_in(tmp_path / "b", code, 1)
    assert [root(0.25), line(0.25), root(0.25)] == [0.5, 0.25, 0.5]
    assert sys.path == path
    assert "helper" not in sys.modules


def test_a_missing_neighbour_is_named(tmp_path):
    with pytest.raises(InputError, match=r"laws\.py raised .*No module named 'other'"):
        law_in(tmp_path / "a", "import other", 1)


def test_a_law_with_neighbours_can_be_copied(tmp_path):
    assert copy.deepcopy(law_in(tmp_path / "a", AT_THE_TOP, 0.5))(0.25) == 0.5


def test_a_file_may_have_the_name_of_the_standard_module_that_it_imports(tmp_path, monkeypatch):
    monkeypatch.delitem(sys.modules, "statistics", raising=False)
    (tmp_path / "statistics.py").write_text("from statistics import mean\nlaw = lambda u: u")
    assert LawFile(f"{tmp_path}/statistics.py:law")(0.25) == 0.25


def test_a_file_without_a_function(tmp_path):
    with pytest.raises(InputError, match=r"has no function; define law\(u\)"):
        law_in(tmp_path / "a", "", 1)


def test_an_edit_that_keeps_a_neighbours_date_and_size_counts(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    law = law_in(tmp_path / "a", AT_THE_TOP, 0.5)
    helper = tmp_path / "a/helper.py"
    date = helper.stat().st_mtime_ns
    helper.write_text("A = 1.0\n")
    os.utime(helper, ns=(date, date))
    assert (law(0.25), LawFile(law.source)(0.25)) == (0.5, 0.25)
