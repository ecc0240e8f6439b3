import atexit
import os
import shutil
import tempfile
from importlib import import_module

import pytest
from hypothesis import settings

# The tests already keep every core busy.
os.environ.setdefault("OMP_NUM_THREADS", "1")

# Each worker has its own caches for Snakemake, pip and Matplotlib, so that none races. This comes
# before the other conftests, since building.py reads the environment as it is imported.
_CACHES = tempfile.mkdtemp(prefix="cranecycle-caches-")
atexit.register(shutil.rmtree, _CACHES, ignore_errors=True)
os.environ.update(XDG_CACHE_HOME=_CACHES, MPLCONFIGDIR=f"{_CACHES}/matplotlib")
# A build that a test kills while it lists the fonts would leave its lock on that list.
import_module("matplotlib.font_manager")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The long tests go first, so that the short ones keep both cores busy to the end."""
    items.sort(key=lambda item: item.get_closest_marker("build") is None)


@pytest.fixture(scope="session")
def shared_build(tmp_path_factory, worker_id):
    from shared_build import build_once

    own = tmp_path_factory.getbasetemp()
    return build_once((own if worker_id == "master" else own.parent) / "shared")
