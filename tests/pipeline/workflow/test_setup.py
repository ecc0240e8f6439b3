"""./reproduce, on a project so small that its set-up needs no download."""

import json
import os
import re
import shutil
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest

from cranecycle.ground import system

from building import ROOT, killed_afterwards, run, wait_for

BACKEND = """\
import os, zipfile

def build_editable(folder, config_settings=None, metadata_directory=None):
    assert os.getenv("HOME") != os.devnull or os.getenv("PIP_NO_CACHE_DIR")
    with zipfile.ZipFile(f"{folder}/tiny-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("tiny.pth", os.path.abspath("src"))
        about = "Metadata-Version: 2.1\\nName: tiny\\nVersion: 1"
        wheel.writestr("tiny-1.dist-info/METADATA", about)
        wheel.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true")
        wheel.writestr("tiny-1.dist-info/RECORD", "")
    return "tiny-1-py3-none-any.whl"
"""
QUICK_VENV = f"""\
import pathlib, sys
del sys.path[0]
import venv
venv.create(sys.argv[1], symlinks=True)
(packages,) = pathlib.Path(sys.argv[1]).glob("lib/*/site-packages")
(packages / "pip").symlink_to({find_spec("pip").submodule_search_locations[0]!r})
"""
"""As venv.py in the project, it links our pip where Python would unpack and compile its own."""
PROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
SYSTEM = Path(system.__file__).resolve().relative_to(ROOT.resolve())
COMMAND = sys.executable, "reproduce", "tables"
LAB = sys.executable, "reproduce", "lab"
JUPYTERLAB = "import json, os, sys; print(json.dumps([sys.argv[1:], dict(os.environ)]))"
UNPRIVILEGED = ("setpriv", "--bounding-set=-dac_override") if os.geteuid() == 0 else ()


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.fixture
def tiny(tmp_path):
    """As from a zip, without a run bit. Its package cannot be imported before the set-up."""
    files = {
        "reproduce": (ROOT / "reproduce").read_text(),
        SYSTEM: (ROOT / SYSTEM).read_text(),
        "backend.py": BACKEND,
        "pyproject.toml": PROJECT,
        "requirements.lock": "",
        "src/cranecycle/__init__.py": "import sys; assert sys.prefix.endswith('tiny/.venv')",
        "src/cranecycle/__main__.py": "import sys; print('ran', *sys.argv[1:])",
    }
    write(tmp_path / "tiny", files)
    return tmp_path / "tiny"


def make_wheel(folder, name, tag, code="", version=1):
    folder.mkdir(exist_ok=True)
    with zipfile.ZipFile(folder / f"{name}-{version}-{tag}.whl", "w") as wheel:
        wheel.writestr(f"{name}.py", code)
        info = f"{name}-{version}.dist-info"
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}"
        wheel.writestr(f"{info}/METADATA", about)
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        wheel.writestr(f"{info}/RECORD", "")


@pytest.mark.build
def test_an_interrupted_set_up_mends_itself_and_a_foreign_venv_is_kept(tiny):
    write(tiny, {".venv/mine.txt": "mine"})
    with killed_afterwards(tiny, *COMMAND) as first:
        wait_for(tiny / ".venv/bin/python", first)
    mended, ready = run(tiny, *COMMAND), run(tiny, *COMMAND)
    *steps, last = mended.splitlines(keepends=True)
    assert [step[:13] for step in steps[-4:]] == [f"Set-up {n} of 4" for n in range(1, 5)]
    assert last == ready == "ran reproduce . tables\n"
    assert [path.read_text() for path in tiny.glob(".venv-old-*/venv/*")] == ["mine"]


@pytest.mark.build
def test_pip_keeps_the_users_sources_and_installs_into_the_venv_alone(tiny, tmp_path):
    """`immutables` has a wheel for an older Python only, as it has from 3.14 on."""
    wheels, astray = tmp_path / "wheels", tmp_path / "astray"
    make_wheel(wheels, "plain", "py3-none-any")
    make_wheel(wheels, "immutables", "cp310-none-any")
    places = f"target = {astray}\nprefix = {astray}\nroot = {astray}\n"
    files = {
        "requirements.lock": "immutables==1\nplain==1\n",
        "reproduce": (tiny / "reproduce").read_text().replace("(3, 13)", "(3, 10)"),
        "pip.conf": f"[global]\nuser = true\nquiet = 1\nrequire-virtualenv = true\n{places}"
        f"[install]\nno-index = true\nfind-links =\n  {tiny}\n  {wheels}\n",
    }
    write(tiny, files)
    variables = dict.fromkeys(["PIP_TARGET", "PIP_PREFIX", "PYTHONUSERBASE"], str(astray)) | {
        "PIP_CONFIG_FILE": str(tiny / "pip.conf"),
        "PIP_FIND_LINKS": "",
        "PIP_USER": "true",
        "PIP_REQUIRE_VIRTUALENV": "true",
        "PYTHONHOME": sys.base_prefix,
        "HOME": os.devnull,
    }
    printed = run(tiny, *COMMAND, **variables).splitlines()
    assert printed[-1] == "ran reproduce . tables"
    assert [line for line in printed if "pip" in line and "compile" not in line] == []
    run(tiny, tiny / ".venv/bin/python", "-c", "import immutables, plain")
    assert not astray.exists()


@pytest.mark.build
def test_a_newer_python_is_warned_of_first_and_a_failure_of_pip_is_shown(tiny):
    script = re.sub(r"(OLDEST_MACOS = )\(3, \d+\)", r"\1(3, 10)", (tiny / "reproduce").read_text())
    write(tiny, {"reproduce": script, "requirements.lock": "absent==1", "venv.py": QUICK_VENV})
    printed = run(tiny, *COMMAND, fails=True, PIP_NO_INDEX="1")
    assert printed.index("compilers") < printed.index("Set-up 1") < printed.index("absent==1")
    assert "Run `python3 reproduce` again" in printed


@pytest.fixture
def lab(tiny, tmp_path):
    """Runs the command on a stand-in for JupyterLab. Gives what was said, and how that started."""
    make_wheel(tmp_path / "wheels", "plain", "py3-none-any")
    make_wheel(tmp_path / "wheels", "jupyterlab", "py3-none-any", JUPYTERLAB)
    locks = {"requirements.lock": "plain==1", "requirements-lab.lock": "jupyterlab==1\nplain==1"}
    write(tiny, locks | {"venv.py": QUICK_VENV})
    pip = {"NO_INDEX": "1", "FIND_LINKS": tmp_path / "wheels", "TARGET": tmp_path / "astray"}

    def start(*arguments, fails=False, **variables):
        variables |= {f"PIP_{name}": str(value) for name, value in pip.items()}
        *said, last = run(tiny, *LAB, *arguments, fails=fails, **variables).splitlines()
        return "\n".join(said), *([last] if fails else json.loads(last))

    return start


@pytest.mark.build
def test_jupyterlab_is_installed_once_and_opens_the_tutorial_on_the_projects_python(tiny, lab):
    said, arguments, variables = lab("--port=9000", JUPYTER_PATH="/theirs")
    assert "installing JupyterLab" in said.splitlines()[-1]
    root = ["--ServerApp.allow_root=True"] if os.geteuid() == 0 else []
    place = f"--ServerApp.root_dir={tiny}"
    page = "--LabApp.default_url=/lab/tree/notebooks/tutorial.ipynb"
    assert arguments == ["--port=9000", *root, place, page]  # And none about authentication.
    assert variables["JUPYTER_PATH"] == f"{tiny}/.venv/share/jupyter:/theirs"
    assert variables["PATH"].startswith(f"{tiny}/.venv/bin:")
    assert run(tiny, *COMMAND) == "ran reproduce . tables\n"

    for theirs, ours in {
        "--notebook-dir=src": [],
        "src": [],
        "--LabApp.default_url=/lab": [place],
    }.items():
        assert lab(theirs)[:2] == ("", [theirs, *root, *ours])

    at_home, homeless = (lab(HOME=str(home))[2] for home in (tiny.parent, os.devnull))
    moved = homeless.keys() - at_home.keys()
    assert "JUPYTER_DATA_DIR" in moved
    assert "JUPYTER_CONFIG_DIR" not in moved
    assert all(Path(homeless[name]).is_relative_to(tiny) for name in moved)


@pytest.mark.build
def test_jupyterlab_mends_itself_follows_its_lock_and_leaves_the_rest_alone(tiny, tmp_path, lab):
    lab()
    (packages,) = tiny.glob(".venv/lib/*/site-packages")
    write(packages, {"plain.py": "as the user left it"})
    write(tiny, {"requirements-lab.lock": "jupyterlab==2\nplain==1"})
    said, last = lab(fails=True)
    assert "jupyterlab==2" in said
    assert "Run `python3 reproduce lab` again" in last
    assert run(tiny, *COMMAND) == "ran reproduce . tables\n"

    # As if pip was then killed half way through the new version.
    make_wheel(tmp_path / "wheels", "jupyterlab", "py3-none-any", JUPYTERLAB, version=2)
    shutil.rmtree(packages / "jupyterlab-1.dist-info")
    about = "Metadata-Version: 2.1\nName: jupyterlab\nVersion: 2"
    write(packages, {"jupyterlab.py": "import js", "jupyterlab-2.dist-info/METADATA": about})
    assert "installing JupyterLab" in lab()[0]
    assert (packages / "plain.py").read_text() == "as the user left it"

    write(tiny, {"pyproject.toml": f"{PROJECT}# This makes .venv anew.\n"})
    said = lab()[0]
    assert said.index("Set-up 4 of 4") < said.index("installing JupyterLab")


@pytest.mark.skipif(
    bool(UNPRIVILEGED) and not shutil.which("setpriv"), reason="root writes anywhere"
)
@pytest.mark.parametrize("route", [["reproduce"], ["-m", "cranecycle", "reproduce", "."]])
def test_a_read_only_project_gets_one_clear_line(tiny, route):
    write(tiny, {"Snakefile": ""})
    tiny.chmod(0o555)
    (line,) = run(tiny, *UNPRIVILEGED, sys.executable, *route, fails=True).splitlines()
    assert f"annot write in {tiny}" in line
    assert "a folder of your own" in line


@pytest.mark.parametrize("writable", [True, False])
def test_caches_move_only_from_a_home_that_cannot_be_written(monkeypatch, tmp_path, writable):
    home = {"HOME": str(tmp_path) if writable else os.devnull}
    monkeypatch.setattr(os, "environ", dict(home))
    system.divert_caches(tmp_path / "spare")
    moved = dict.fromkeys(["XDG_CACHE_HOME", "MPLCONFIGDIR"], str(tmp_path / "spare"))
    assert os.environ == home | ({} if writable else moved)


@pytest.mark.parametrize("status", [0, 100])
def test_apt_is_heard_only_when_it_fails(monkeypatch, tmp_path, capfd, status):
    for program in ("apt-get", "dpkg"):
        write(tmp_path, {program: f"#!/bin/sh\necho unpacking; echo debconf >&2; exit {status}"})
        (tmp_path / program).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(system, "_is_debian", lambda: True)
    monkeypatch.setattr("os.geteuid", lambda: 0)
    assert system.apt_install(["latexmk"]) == (status == 0)
    chatter = {"unpacking", "debconf"} if status else set()
    printed = "".join(capfd.readouterr()).splitlines()
    assert set(printed) == {"Set-up: installing latexmk", *chatter}


def test_chromium_is_installed_only_where_it_is_missing(monkeypatch, tmp_path):
    asked = []

    def install(packages):
        asked.extend(packages)
        (tmp_path / "chromium").touch(0o755)
        return True

    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(system, "apt_install", lambda _: False)
    assert not system.ensure_chromium()
    monkeypatch.setattr(system, "apt_install", install)
    assert [system.ensure_chromium(), system.ensure_chromium(), *asked] == [True, True, "chromium"]


@pytest.mark.parametrize(("reply", "installs"), [("y", True), ("", False), ("no", False)])
def test_sudo_runs_only_after_a_yes(monkeypatch, reply, installs):
    commands = []

    def record(command, **_):
        commands.append(command)
        return system.subprocess.CompletedProcess(command, 0)

    monkeypatch.setattr(system, "_is_debian", lambda: True)
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    monkeypatch.setattr("shutil.which", lambda name: name)
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("builtins.input", lambda _: reply)
    monkeypatch.setattr("subprocess.run", record)
    assert system.apt_install(["latexmk"]) == installs
    assert {command[0] for command in commands} == ({"sudo"} if installs else set())
