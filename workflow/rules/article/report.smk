# Notebooks are executed, exported to LaTeX, and typeset inside the frame in paper/.
# The same notebooks and frame give the web page.
from cranecycle.article.programs import program_versions
from cranecycle.pipeline.reruns.notebooks import needed_by

NOTEBOOKS = sorted(path.stem for path in Path("notebooks").glob("[0-9]*.ipynb"))
# Snakemake would take braces for a wildcard, and then keep the old report without a word.
if braced := [name for name in NOTEBOOKS if "{" in name]:
    sys.exit(f"Error: notebooks/{braced[0]}.ipynb: take the braces out of the file's name")


rule settings:
    """The configuration and the versions of this build."""
    input:
        key=rerun_key("settings"),
    output:
        "results/settings.json",
    log:
        "logs/settings.log",
    conda:
        ENVIRONMENT
    params:
        monte_carlo=lambda wildcards: plan.monte_carlo.model_dump_json(),
        programs=lambda wildcards: program_versions(),
    shell:
        watched("workflow/scripts/settings.py {params.monte_carlo:q} {output:q} &> {log:q}")


rule notebook:
    """It waits for every result, table and figure, unless its code shows which it needs."""
    input:
        "notebooks/{name}.ipynb",
        lambda wildcards: needed_by(
            f"notebooks/{wildcards.name}.ipynb", FOR_NOTEBOOKS, OPTIONAL_RESULTS
        ),
        key=rerun_key("notebook"),
    output:
        "results/notebooks/{name}.ipynb",
    log:
        "logs/notebooks/{name}.log",
    conda:
        ENVIRONMENT
    shell:
        watched(
            "workflow/scripts/notebook.py notebooks/{wildcards.name:q}.ipynb {output:q} &> {log:q}"
        )


rule export:
    """A folder of LaTeX sources that compiles on its own."""
    input:
        BEHIND_THE_REPORT,
        sources=["paper/report.tex", "paper/references.bib"],
        notebooks=[f"results/notebooks/{name}.ipynb" for name in NOTEBOOKS],
        key=rerun_key("export"),
    output:
        directory("results/latex"),
    log:
        "logs/export.log",
    conda:
        ENVIRONMENT
    shell:
        watched(
            "workflow/scripts/export.py {output:q} {input.sources:q} {input.notebooks:q} &> {log:q}"
        )


rule html:
    """The report as one file that needs no TeX and no network."""
    input:
        BEHIND_THE_REPORT,
        sources=[*rules.export.input.sources, "results/explorer.json"],
        notebooks=rules.export.input.notebooks,
        key=rerun_key("html"),
    output:
        "paper/report.html",
    log:
        "logs/html.log",
    conda:
        ENVIRONMENT
    shell:
        watched(
            "workflow/scripts/web_page.py {output:q} {input.sources:q} {input.notebooks:q} &> {log:q}"
        )


rule pdf:
    input:
        sources="results/latex",
        key=rerun_key("pdf"),
    output:
        shown("paper/report.pdf", "Report"),
        "results/report.bbl",
    log:
        "logs/pdf.log",
    conda:
        ENVIRONMENT
    params:
        caption="The replication report.",
    shell:
        watched("workflow/scripts/pdf.py {input.sources:q} {output:q} &> {log:q}")
