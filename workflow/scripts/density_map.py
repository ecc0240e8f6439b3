from cranecycle.article.figures.style import save
from cranecycle.ground.files import read_json
from cranecycle.paper.figures.heat_map import heat_map
from cranecycle.pipeline.density_jobs import case_requests
from cranecycle.pipeline.job import run


def main(record: str, pdf: str, png: str) -> None:
    with case_requests(read_json(record)) as requests:
        save(heat_map(requests), pdf, png)


run(main)
