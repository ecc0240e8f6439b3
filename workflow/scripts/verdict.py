from cranecycle.errors import JobError
from cranecycle.ground.files import read_json, write_text
from cranecycle.pipeline import comparison, validation
from cranecycle.pipeline.job import run
from cranecycle.simulation import agreement


def main(output: str, compared: str, *validated: str) -> None:
    cells = [comparison.Cell(**cell) for cell in read_json(compared)]
    plain, plain_examples, sobol, sobol_examples = (
        [agreement.Check(**check) for check in read_json(path)] for path in validated
    )
    failures = comparison.failures(cells) + agreement.failures(plain + plain_examples)
    failures += agreement.failures(sobol + sobol_examples, "the Sobol check")
    if failures:
        raise JobError("\n".join(["the results fail their checks (see tables/):", *failures]))
    lines = comparison.verdict(cells), validation.verdict(plain), validation.sobol_verdict(sobol)
    write_text(output, "\n".join(lines) + "\n")


run(main)
