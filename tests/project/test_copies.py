"""The copies of the project that other tests build in."""

import shutil
import subprocess

import pytest

from building import PROJECT, ROOT, clone, copy_project


def files(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_what_others_write_meanwhile_is_not_copied(tmp_path):
    source = clone(tmp_path / "source")
    clean = {name for name in files(source) if "__pycache__" not in name}
    for name in ("src/cranecycle/__pycache__/a.pyc.123", "tables/.7.a.csv.partial", "report.html"):
        (source / name).symlink_to("vanished")  # Copying it would fail.
    copy_project(source, tmp_path / "copy")
    assert files(tmp_path / "copy") == clean


@pytest.mark.skipif(not ((ROOT / ".git").exists() and shutil.which("git")), reason="needs git")
def test_a_copy_has_all_that_git_tracks_but_the_tests():
    tracked = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    tops = {name.partition("/")[0] for name in tracked if not name.startswith(".")}
    assert tops == {*PROJECT.split(), "tests"}
