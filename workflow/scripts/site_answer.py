from pathlib import Path

from cranecycle.article.figures.style import save
from cranecycle.ground.files import read_json, write_json
from cranecycle.model.curves import Summary
from cranecycle.pipeline.job import run
from cranecycle.warehouse.case import SiteCase
from cranecycle.warehouse.figures.site import site_figure
from cranecycle.warehouse.policies import answer
from cranecycle.warehouse.site import Warehouse
from cranecycle.warehouse.text.site_section import section


def main(curve: str, output: str, pdf: str, png: str) -> None:
    fitted = read_json(curve)
    site = Warehouse.from_record(fitted)
    result = answer(SiteCase.checked(fitted["case"]), site, with_waits=False)
    save(site_figure(site, result.fits), pdf, png)
    figure = Path(pdf).with_suffix("").as_posix()
    is_warehouse = site.rack or not isinstance(site.turnover.data, Summary)
    entry = section(result, site, fitted["doubts"]) | {"figure": figure}
    write_json(output, entry if is_warehouse else None)


run(main)
