"""The package as users install it, outside the checkout and with no environment activated."""

import json
import os
import sys
import sysconfig
import venv
from functools import cache
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from building import clone, killed_afterwards, outputs, run, wait_for
from shared_build import add_the_cases

pytestmark = [pytest.mark.build, pytest.mark.xdist_group("installed")]

PIP = sys.executable, "-m", "pip", "--disable-pip-version-check"


@cache
def required_files(*requirements):
    """The top files and folders of what is required, and of nothing else, in this environment."""
    tops = {}
    pending, seen = [(text, "") for text in requirements], set()
    while pending:
        text, extra = pending.pop()
        needed = Requirement(text)
        if (text in seen) or (needed.marker and not needed.marker.evaluate({"extra": extra})):
            continue
        seen.add(text)
        found = metadata.distribution(needed.name)
        pending += [
            (each, extra) for each in found.requires or [] for extra in ("", *needed.extras)
        ]
        for top in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
            tops[top] = found.locate_file(top)
    return tops


def install(folder, source, *build_tools):
    """A new environment with the package from `source`. Returns its command."""
    venv.create(folder, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(folder)}))
    # Linked, so that there is no download and no luck.
    required = required_files(*metadata.requires("cranecycle")) | required_files(*build_tools)
    for name, path in required.items():
        (packages / name).symlink_to(path)
    # ipykernel keeps its kernel's description beside the packages.
    (folder / "share").symlink_to(Path(sys.prefix, "share"))
    target = "--python", folder / "bin/python"
    run(
        folder,
        *PIP,
        *target,
        "install",
        "--no-compile",
        "--no-index",
        "--no-build-isolation",
        source,
    )
    assert (packages / "cranecycle/py.typed").exists()
    return folder / "bin/cranecycle"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("installed")
    clone(home / "source")
    return home


@pytest.fixture(scope="module")
def from_wheel(home):
    run(home, *PIP, "wheel", "--no-index", "--no-deps", "--no-build-isolation", "./source")
    return install(home / "wheel env", *home.glob("*.whl"))


@pytest.fixture(scope="module")
def from_git(home):
    git = (
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "-c",
        "commit.gpgsign=no",
    )
    for arguments in (["init"], ["add", "."], ["commit", "--message", "All files"]):
        run(home / "source", *git, *arguments)
    return install(home / "git env", f"git+{(home / 'source').as_uri()}", "hatchling")


@pytest.mark.parametrize("route", ["from_wheel", "from_git"])
def test_times_answers(route, request, home):
    printed = run(home, request.getfixturevalue(route), "times", "80/30", "--json")
    assert json.loads(printed)["dual_command"] == pytest.approx(1.04401814, abs=5e-9)


def test_both_routes_install_the_same_files(from_wheel, from_git):
    def files(command):
        (package,) = command.parents[1].glob("lib/*/site-packages/cranecycle")
        paths = (path for path in package.rglob("*") if path.is_file() and path.suffix != ".pyc")
        return {path.relative_to(package): path.read_bytes() for path in paths}

    assert len(files(from_wheel)) > 300
    assert files(from_wheel) == files(from_git)


@pytest.fixture(scope="module")
def resumed(home, from_wheel):
    """What was printed by a build without a home, after a first one was killed."""
    add_the_cases(home / "killed")
    command = from_wheel, "reproduce", "killed"
    with killed_afterwards(home, *command, "--cores=3") as build:
        wait_for(home / "killed/logs/audit.log", build)
    assert any((home / "killed/.snakemake/locks").iterdir())
    return run(home, *command, "--cores=1", HOME=os.devnull)


def test_a_build_without_a_home_is_brief_and_ends_with_its_summary(resumed):
    assert len(resumed.splitlines()) <= 50  # A first set-up adds up to ten.
    assert "Table 1" in resumed.rpartition("jobs done")[2]


def test_a_killed_build_resumes_to_the_bytes_of_an_unbroken_one(home, resumed, shared_build):
    """The two builds also differ in how they were installed, their folder and their cores."""
    ours, unbroken = outputs(home / "killed"), outputs(shared_build.folder)
    assert unbroken["paper/report.pdf"].startswith(b"%PDF")
    assert [name for name in unbroken | ours if ours.get(name) != unbroken.get(name)] == []
