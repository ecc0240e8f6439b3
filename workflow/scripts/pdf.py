import warnings
from pathlib import Path

from cranecycle.article.typesetting import overruns, typeset
from cranecycle.errors import InputWarning
from cranecycle.pipeline.job import run


def main(sources: str, pdf: str, bibliography: str) -> None:
    log = typeset(Path(sources), Path(pdf), Path(bibliography))
    for overrun in overruns(log):
        warnings.warn(overrun, InputWarning, stacklevel=1)
    print(log)


run(main)
