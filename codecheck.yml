%YAML 1.1
---
manifest:
  - file: tables/table1.csv
    comment: Table 1, in full precision
  - file: tables/table1_comparison.csv
    comment: Each printed cell of Table 1 beside the computed value
  - file: tables/monte_carlo.csv
    comment: The exact times beside their simulated estimates
  - file: tables/equation_audit.csv
    comment: The verdict on each of equations (1) to (49)
  - file: figures/fig1_turnover.pdf
    comment: Figure 1
  - file: figures/fig2_density.pdf
    comment: Figure 2
  - file: figures/fig3_square.pdf
    comment: Figure 3
  - file: figures/fig4_classes.pdf
    comment: Figure 4
  - file: figures/fig5a_k_and_h.pdf
    comment: Figure 5(a)
  - file: figures/fig5b_regions_of_b.pdf
    comment: Figure 5(b)
  - file: figures/fig6_regions_of_a.pdf
    comment: Figure 6
  - file: paper/report.pdf
    comment: The report
