import os

import pytest
from hypothesis import settings

# The tests already keep every core busy.
os.environ.setdefault("OMP_NUM_THREADS", "1")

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
