# What the paper and the warehouse hand to the report.

RESULTS = "audit cases comparison design_example designs examples replays settings sites".split()
RESULTS += "study sobol sobol_examples sweeps validation validation_examples".split()
FOR_NOTEBOOKS = [*expand("results/{result}.json", result=RESULTS), *REPLAY_CHECK, *TABLES, *FIGURES]
OPTIONAL_RESULTS = ["results/replay_check.json"]
BEHIND_THE_REPORT = [
    "results/verdict.txt",
    *FIGURES,
    *plan.densities("density.pdf"),
    *plan.sites("site.pdf"),
    *plan.logs("replay.pdf"),
    *plan.designs("design.pdf"),
]
