"""The first job of a case that is no log. One of the paper's kind loads no warehouse code."""

from typing import Any

from cranecycle.ground.files import checksums
from cranecycle.paper.case import DensityCase, TurnoverCase
from cranecycle.paper.results import DensityRecord, Fitted
from cranecycle.pipeline.cases import checked_case
from cranecycle.pipeline.job import reading_case
from cranecycle.readers.case_curves import Turnover, turnover_of, under_policy
from cranecycle.readers.curve_keys import CurveKeys, law_of
from cranecycle.readers.curve_records import StorageRecord, storage_record


def fit(given: dict[str, Any]) -> Fitted | DensityRecord:
    """Fit the curve or read the demand, and apply the storage policy."""
    case = checked_case(given)
    if isinstance(case, DensityCase):
        return case.record()
    assert isinstance(case, CurveKeys)
    with reading_case(case.label, "{file: FILE, demand: COLUMN}") as warnings:
        turnover, storage = _turnover(case) if isinstance(case, TurnoverCase) else _site(given)
    reading = turnover.measured.reading if turnover.measured else None
    print(case.label, turnover.curve, getattr(turnover.data, "note", ""))  # For the job's log.
    return {
        "label": case.label,
        "case": given,
        "inputs": checksums(case.files),
        "paper_row": case.paper_row if isinstance(case, TurnoverCase) else None,
        "point": case.point,
        "law": law_of(case),
        "misfit": turnover.misfit,
        "reading": reading.gist if reading else None,
        "doubts": warnings,
        **storage,
    }


def _turnover(case: TurnoverCase) -> tuple[Turnover, StorageRecord]:
    turnover = turnover_of(case)
    demand, fitted_to = turnover
    stored = under_policy(case, demand)
    return turnover, storage_record(demand, stored, case.shape, fitted_to=fitted_to)


def _site(given: dict[str, Any]) -> tuple[Turnover, StorageRecord]:
    from cranecycle.warehouse.case import SiteCase
    from cranecycle.warehouse.site import Warehouse

    site = Warehouse.of(SiteCase.checked(given))
    return site.turnover, site.record()
