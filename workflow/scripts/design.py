import json
import warnings
from pathlib import Path

from cranecycle.article.figures.style import new_figure, save
from cranecycle.errors import InputError, InputWarning
from cranecycle.ground.files import write_json
from cranecycle.pipeline.cases import checked_case, for_the_warehouse
from cranecycle.pipeline.job import reading_case, run
from cranecycle.warehouse.case import LogCase, SiteCase
from cranecycle.warehouse.designs import Sizer, for_case, for_log
from cranecycle.warehouse.figures.design import design_figure
from cranecycle.warehouse.site import log_and_rack
from cranecycle.warehouse.text.design_text import section


def sized(case: SiteCase | LogCase) -> Sizer | None:
    """A log gets a design unasked, so one that allows none must not stop the build."""
    if case.required or not isinstance(case, LogCase):
        return for_case(case)
    log, rack = log_and_rack(case)
    assert rack
    try:
        return for_log(case, log, rack)
    except InputError as error:
        warnings.warn(f"there is no design: {error}", InputWarning, stacklevel=1)
        return None


def main(case_json: str, output: str, pdf: str, png: str) -> None:
    case = for_the_warehouse(checked_case(json.loads(case_json)))
    is_log = isinstance(case, LogCase)
    keys = "{movements: FILE, time: COLUMN}" if is_log else "{file: FILE, demand: COLUMN}"
    with reading_case(case.label, keys):
        sizer = sized(case)
    if sizer is None:
        save(new_figure(), pdf, png)
        write_json(output, None)
        return
    sizing = sizer.sizing()
    save(design_figure(sizing, sizer.steps()), pdf, png)
    write_json(output, section(sizing, figure=Path(pdf).with_suffix("").as_posix()))


run(main)
