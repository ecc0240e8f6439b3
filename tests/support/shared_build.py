"""One real build to PDF, under awkward conditions, which several tests read or go on from."""

import codecs
import fcntl
import os
from typing import NamedTuple

from building import clone, snakemake

AWKWARD = r"A&B_50% #1 \input{x}"
CONFIG = f"""\
monte_carlo: {{cycles: 1e5}}
cases:
  - random
  - 80/30
  - {{name: '{AWKWARD}', pareto: 85/20, classes: 3, shape: 0.6}}
  - {{name: Größe, demand: picks.csv, rack: config/racks/pallet.yaml}}
  - name: '=own $(law)'
    function: 'my law.py:law'
    rack: config/racks/pallet.yaml
    capacity: 3000
    required: 100
"""


class Built(NamedTuple):
    """No test may change the `folder`."""

    folder: os.PathLike
    printed: str


def configure(project, text):
    (project / "config").mkdir(parents=True, exist_ok=True)
    (project / "config/config.yaml").write_bytes(
        codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode()
    )


def add_the_cases(project):
    configure(project, CONFIG)
    (project / "my law.py").write_text("def law(u):\n    return u * (2 - u)\n")
    (project / "picks.csv").write_text("item,picks\nbolts,60\nnuts,30\npins,10\nscrews,100\n")


def build_once(home):
    """The first process that asks builds in `home`, and any other waits for it."""
    home.mkdir(exist_ok=True)
    project, printed = home / "Ann's papers" / "é x", home / "printed.txt"
    with (home / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not printed.exists():
            assert not project.exists(), "the shared build has failed in another test"
            add_the_cases(clone(project))
            foreign = home / "jupyter/kernels/python3"
            foreign.mkdir(parents=True)
            (foreign / "kernel.json").write_text('{"argv": ["false"], "display_name": "Another"}')
            printed.write_text(snakemake(project, JUPYTER_PATH=str(home / "jupyter")), "utf-8")
    return Built(project, printed.read_text("utf-8"))
