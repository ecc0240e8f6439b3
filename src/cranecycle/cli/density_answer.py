"""`cranecycle times` for a case that has a density."""

from dataclasses import asdict
from pathlib import Path

from cranecycle.cli.output import PICTURES, check_output, print_answer, print_json
from cranecycle.errors import InputError
from cranecycle.model.times.densities.times import random_times, times_of
from cranecycle.paper.case import DensityCase
from cranecycle.paper.densities import setting
from cranecycle.readers.density_file import requests_in
from cranecycle.warehouse.policy_row import Compared
from cranecycle.warehouse.text.comparison_table import comparison_table


def respond(
    case: DensityCase, as_json: bool, plot: Path | None, assign: Path | None, details: bool
) -> None:
    if assign:
        raise InputError("--assign lists items, and a density has none; give a demand file")
    if details:
        raise InputError("--details needs a turnover curve, and a density has only means; drop it")
    check_output("--plot", plot, PICTURES, case.files)
    with requests_in(case.density, case.retrieval, case.shape, case.io) as requests:
        times, random = times_of(requests), random_times(requests.shape, requests.io)
        if plot:
            from cranecycle.article.figures.style import save
            from cranecycle.paper.figures.heat_map import heat_map

            save(heat_map(requests), plot)
    own = Compared.of("This density", times, random)
    policies = [Compared.of("Random storage", random, random), own]
    if as_json:
        answer = {"case": case.label, "unit": "longer axis time", **asdict(own)}
        print_json(answer | {"policies": list(map(asdict, policies))})
        return
    print_answer(
        f"With this density, a single command takes {times.single:.4f} and a dual command "
        f"{times.dual:.4f}, in units of the rack's longer axis time.",
        [comparison_table(policies, "axis time", lambda _: {})],
        [
            f"{setting(requests)} Savings are against random storage on that rack. Classes have no "
            "meaning here, as the density already says where each request goes."
        ],
    )
