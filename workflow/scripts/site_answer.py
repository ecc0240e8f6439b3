from pathlib import Path

from cranecycle.figures.site import site_figure
from cranecycle.figures.style import save
from cranecycle.ground.files import read_json, write_json
from cranecycle.pipeline.job import run
from cranecycle.pipeline.records import warehouse_from
from cranecycle.report.site_section import section
from cranecycle.settings.case import Case
from cranecycle.warehouse.policies import answer


def main(curve: str, output: str, pdf: str, png: str) -> None:
    fitted = read_json(curve)
    site = warehouse_from(fitted)
    result = answer(Case.checked(fitted["case"]), site, with_waits=False)
    save(site_figure(site, result.fits), pdf, png)
    figure = Path(pdf).with_suffix("").as_posix()
    write_json(output, section(result, site, fitted["doubts"]) | {"figure": figure})


run(main)
