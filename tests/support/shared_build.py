"""One real build to PDF, under awkward conditions, which several tests read or go on from.

It has two stages. First the committed config makes its tables and figures, without TeX and as on an
old processor. Then come the cases below, and the whole report.
"""

import codecs
import fcntl
import os
import pickle
from typing import NamedTuple

from building import clone, outputs, shell_alone, snakemake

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
sweeps:
  - {{name: '{AWKWARD} swept', case: picks.csv, vary: {{shape: [0.3, 0.7]}}}}
  - {{name: laws, vary: {{function: ['my law.py:law']}}}}
"""


# NumPy is told to use none of x86's wider vector instructions. Elsewhere that is ignored.
OLD_PROCESSOR = {"NPY_DISABLE_CPU_FEATURES": "X86_V3 X86_V4 AVX512_ICL AVX512_SPR"}


class Built(NamedTuple):
    """No test may change the `folder`. The `first_` fields are those of the first stage."""

    folder: os.PathLike
    printed: str
    first_printed: str
    first_outputs: dict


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
    record = home / "built.pickle"
    with (home / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not record.exists():
            record.write_bytes(pickle.dumps(_build(home)))
    return pickle.loads(record.read_bytes())


def _build(home):
    project = home / "Ann's papers" / "é x"
    assert not project.exists(), "the shared build has failed in another test"
    clone(project)
    first = snakemake(project, "tables", "figures", PATH=shell_alone(home), **OLD_PROCESSOR)
    first_outputs = outputs(project)

    add_the_cases(project)
    foreign = home / "jupyter/kernels/python3"
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text('{"argv": ["false"], "display_name": "Another Python"}')
    printed = snakemake(project, JUPYTER_PATH=str(home / "jupyter"))
    return Built(project, printed, first, first_outputs)
