"""The jobs of a case that has a density. Each runs its files again."""

from collections.abc import Iterator
from contextlib import contextmanager

from cranecycle.errors import naming
from cranecycle.model.density import Requests
from cranecycle.model.simulation import Simulated, Sums
from cranecycle.model.simulation.densities import density_legs, density_sobol_estimates
from cranecycle.model.simulation.monte_carlo import sums_of_legs
from cranecycle.paper.densities import density_row
from cranecycle.paper.results import DensityRecord, Row
from cranecycle.readers.density_file import requests_in


@contextmanager
def case_requests(record: DensityRecord) -> Iterator[Requests]:
    case = record["density"], record["retrieval"], record["shape"], record["io"]
    with naming(f"case {record['label']!r}"), requests_in(*case) as requests:
        yield requests


def row(record: DensityRecord, figure: str) -> Row:
    with case_requests(record) as requests:
        return density_row(record, requests, figure)


def running_sums(record: DensityRecord, cycles: int, seed: int, part: int) -> Iterator[Sums]:
    with case_requests(record) as requests:
        yield from sums_of_legs(density_legs(requests), cycles, seed, part)


def sobol_estimates(record: DensityRecord, cycles: int, seed: int) -> list[Simulated]:
    with case_requests(record) as requests:
        return density_sobol_estimates(requests, cycles, seed)
