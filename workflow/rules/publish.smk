# What reviewers and journals ask for, and the summary that ends a run.


rule provenance:
    input:
        CHECKOUT,
        settings="results/settings.json",
        curves=[*plan.each("cases", "curve.json"), *plan.each("examples", "curve.json")],
        outputs=[*TABLES, *FIGURES, "paper/report.pdf"],
    output:
        "paper/provenance.json",
    log:
        "logs/provenance.log",
    conda:
        ENVIRONMENT
    params:
        code=code("provenance"),
    shell:
        "python workflow/scripts/provenance.py {output:q} {input.settings:q} {input.curves:q}"
        " {input.outputs:q} &> {log:q}"


rule archive:
    input:
        data=["results/latex", "results/report.bbl"],
    output:
        "results/arxiv.tar.gz",
    log:
        "logs/archive.log",
    conda:
        ENVIRONMENT
    params:
        code=code("archive"),
    shell:
        "python workflow/scripts/archive.py {input.data:q} {output:q} &> {log:q}"


rule summary:
    input:
        TABLES,
        "results/latex",
        lambda wildcards: ["paper/provenance.json"] if wildcards.kind == "full" else [],
        data=["results/cases.json", "results/verdict.txt"],
    output:
        "results/summary-{kind,full|without_pdf}.txt",
    log:
        "logs/summary-{kind}.log",
    conda:
        ENVIRONMENT
    params:
        code=code("summary"),
    shell:
        "python workflow/scripts/summary.py {wildcards.kind} {input.data:q} {output:q} &> {log:q}"
