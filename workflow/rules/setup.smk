# What all rules share: the library, the checked configuration, and the interpreter.
import os
import sys
import time
from pathlib import Path

from snakemake.utils import min_version

min_version("9.27")
STARTED = time.time()

# A checkout runs its own library, even in an environment that was made for another.
if Path("src", "cranecycle").is_dir():
    sys.path.insert(0, os.path.abspath("src"))
    os.environ.update(
        PYTHONPATH=os.pathsep.join(filter(None, [sys.path[0], os.getenv("PYTHONPATH")]))
    )

from cranecycle.errors import InputError
from cranecycle.pipeline.locking import enter_build
from cranecycle.pipeline.plan import Plan, checkout_marker
from cranecycle.pipeline.provenance import versions
from cranecycle.pipeline.sources import fingerprint
from cranecycle.settings.config import read_config

try:
    plan = Plan(
        read_config(
            ["config/config.yaml", *workflow.overwrite_configfiles],
            workflow.config_settings.config,
        )
    )
except InputError as error:
    sys.exit(f"Error: {error}")
config.update(plan.config.model_dump(exclude_defaults=True))

if workflow.is_main_process:
    enter_build()

CHECKOUT = checkout_marker()
ENVIRONMENT = "../../environment.yml"
NO_TEX = bool(os.getenv("CRANECYCLE_NO_TEX"))

# In the rules, `python` is the interpreter that runs Snakemake, activated or not.
# -P keeps a script such as notebook.py from hiding the package of that name.
os.environ.update(CRANECYCLE_PYTHON=sys.executable, PYTHONUTF8="1", MPLBACKEND="agg")
shell.prefix('set -euo pipefail; python() {{ "$CRANECYCLE_PYTHON" -P "$@"; }}; ')


wildcard_constraints:
    group="cases|examples",
    case="[^/]+",
    part=r"\d+",


def code(script, *modules):
    """A script and the library files that it runs, as a parameter: editing one reruns the rule."""
    return lambda wildcards: fingerprint(f"workflow/scripts/{script}.py", *modules)


def drawing(function):
    """The code behind a figure function, given as module.function."""
    return code("draw", f"cranecycle.figures.{function.partition('.')[0]}")


def shown(path, category):
    """An output that `snakemake --report` shows, under its rule's caption."""
    return report(path, caption="../captions/output.rst", category=category)


def figure_files(name):
    return [f"figures/{name}.pdf", shown(f"figures/{name}.png", "Figures")]


def print_summary():
    for summary in Path("results").glob("summary-*.txt"):
        if summary.stat().st_mtime >= STARTED:
            sys.stdout.buffer.write(summary.read_bytes())
            sys.stdout.flush()
