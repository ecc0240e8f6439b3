# Kim and Seidmann (1990), rebuilt. `snakemake` makes all of it; the cases are in config/config.yaml.
#
#   fit λ ─┬─► cycle times ─┬─► tables, figures ─► notebooks ─► LaTeX ─► paper/report.pdf
#          └─► simulations ─┘


include: "workflow/rules/setup.smk"
include: "workflow/rules/cases.smk"
include: "workflow/rules/stock.smk"
include: "workflow/rules/sizing.smk"
include: "workflow/rules/checks.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/publish.smk"


report: "workflow/captions/workflow.rst"


rule all:
    """Everything, up to paper/report.pdf and paper/report.html."""
    default_target: True
    input:
        "results/summary-without_pdf.txt" if NO_TEX else "results/summary-full.txt",


rule without_pdf:
    """Everything that needs no TeX, up to paper/report.html."""
    input:
        "results/summary-without_pdf.txt",


rule tables:
    """The tables, and the checks of their numbers."""
    input:
        TABLES,
        "results/verdict.txt",
        "results/published.txt",


rule figures:
    input:
        FIGURES,


rule arxiv:
    """The LaTeX sources, packed for submission."""
    input:
        "results/arxiv.tar.gz",


onsuccess:
    print_summary()
