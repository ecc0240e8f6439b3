# yaml-language-server: $schema=../workflow/schemas/config.schema.json
# config/README.md lists every key.

# Computed, simulated and shown in the report, but kept out of Table 1.
examples:
  - {name: 80/30 in three classes, pareto: 80/30, classes: [0.6, 0.3, 0.1]}
  - {name: Power law on a long rack, power: 80/20, shape: 0.6}
  # A real warehouse (data/wepa/README.md) on racks of ours. The report argues from these two.
  - name: WEPA
    demand: data/wepa/demand.csv
    slots: peak_stock
    rack: config/racks/pallet.yaml
    utilisation: 0.85
    required: 200
  - name: WEPA log
    movements: data/wepa/movements.parquet
    opening: data/wepa/opening.csv
    rack: config/racks/high_bay.yaml
    utilisation: 0.85

# One case under every combination of some keys: tables/sweep_NAME.csv and figures/sweep_NAME.pdf.
sweeps:
  - name: laws
    note: Does the choice of a law still matter on a rack that is not square?
    case: 80/30
    vary: {law: [exponential, power, bender, lognormal], shape: "0.2:1:0.2"}

monte_carlo:
  cycles: 10_000_000
  seed: 1990

# The rows of Table 1. In 80/30, 80% of the requests go to the busiest 30% of the items.
cases:
  - random
  - 60/30
  - 70/30
  - 80/30
  - 90/30
