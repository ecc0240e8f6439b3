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
