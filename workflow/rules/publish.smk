# What reviewers and journals ask for, and the summary that ends a run.


rule provenance:
    input:
        settings="results/settings.json",
        curves=[*plan.each("cases", "curve.json"), *plan.each("examples", "curve.json")],
        logs=plan.logs("given.json"),
        sweeps="results/sweeps.json",
        outputs=[*TABLES, *FIGURES, "paper/report.pdf", "paper/report.html"],
        key=rerun_key("provenance"),
    output:
        "paper/provenance.json",
    log:
        "logs/provenance.log",
    conda:
        ENVIRONMENT
    shell:
        watched(
            "workflow/scripts/provenance.py {output:q} {input.settings:q} {input.curves:q}"
            " {input.logs:q} {input.sweeps:q} {input.outputs:q} &> {log:q}"
        )


rule archive:
    input:
        data=["results/latex", "results/report.bbl"],
        key=rerun_key("archive"),
    output:
        "results/arxiv.tar.gz",
    log:
        "logs/archive.log",
    conda:
        ENVIRONMENT
    shell:
        watched("workflow/scripts/archive.py {input.data:q} {output:q} &> {log:q}")


rule published:
    """Say whether the default config has given the published numbers."""
    input:
        TABLES,
        key=rerun_key("published"),
    output:
        "results/published.txt",
    log:
        "logs/published.log",
    conda:
        ENVIRONMENT
    params:
        digest=lambda wildcards: plan.digest(),
    shell:
        watched("workflow/scripts/published.py {params.digest} {output:q} &> {log:q}")


rule summary:
    input:
        TABLES,
        "results/latex",
        "paper/report.html",
        "results/published.txt",
        lambda wildcards: ["paper/provenance.json"] if wildcards.kind == "full" else [],
        data=["results/cases.json", "results/verdict.txt"],
        key=rerun_key("summary"),
    output:
        "results/summary-{kind,full|without_pdf}.txt",
    log:
        "logs/summary-{kind}.log",
    conda:
        ENVIRONMENT
    shell:
        watched("workflow/scripts/summary.py {wildcards.kind} {input.data:q} {output:q} &> {log:q}")


# All our rules are defined by now.
issue_keys()
