from dataclasses import asdict

from cranecycle.ground.files import read_json, write_json
from cranecycle.model.simulation import running_sums
from cranecycle.pipeline.case_rows import rack_of
from cranecycle.pipeline.job import run
from cranecycle.readers.curve_records import curves_from


def main(curve: str, cycles: str, seed: str, part: str, output: str) -> None:
    fitted = read_json(curve)
    counts = int(cycles), int(seed), int(part)
    if "density" in fitted:
        from cranecycle.pipeline import density_jobs

        running = density_jobs.running_sums(fitted, *counts)
    else:
        _, stored = curves_from(fitted)
        running = running_sums(stored, *counts, fitted["shape"], rack_of(fitted))
    history = []
    for sums in running:
        print(f"{sums.cycles:,} of {int(cycles):,} cycles", flush=True)
        history.append(asdict(sums))
    write_json(output, {"case": fitted["label"], "seed": int(seed), "history": history})


run(main)
