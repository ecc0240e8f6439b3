from dataclasses import asdict

from cranecycle.ground.files import read_json, write_json
from cranecycle.model.simulation import sobol_estimates
from cranecycle.pipeline.case_rows import rack_of
from cranecycle.pipeline.job import run
from cranecycle.readers.curve_records import curves_from


def main(curve: str, cycles: str, seed: str, output: str) -> None:
    fitted = read_json(curve)
    if "density" in fitted:
        from cranecycle.pipeline import density_jobs

        running = density_jobs.sobol_estimates(fitted, int(cycles), int(seed))
    else:
        _, stored = curves_from(fitted)
        running = sobol_estimates(stored, int(cycles), int(seed), fitted["shape"], rack_of(fitted))
    write_json(output, [asdict(estimate) for estimate in running])


run(main)
