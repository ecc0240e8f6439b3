# What the report computes beyond Table 1, whatever cases the config has.


rule study:
    """The report's fixed comparisons of classes, rack shapes and turnover laws."""
    input:
        key=rerun_key("study"),
    output:
        "results/study.json",
    log:
        "logs/study.log",
    priority: EARLY
    conda:
        ENVIRONMENT
    params:
        featured="80/30",
        shared_point="80/20",
    shell:
        watched(
            "workflow/scripts/study.py {params.featured} {params.shared_point}"
            " {output:q} &> {log:q}"
        )


rule explorer:
    """The values that the sliders of the web page look up."""
    input:
        key=rerun_key("explorer"),
    output:
        "results/explorer.json",
    log:
        "logs/explorer.log",
    conda:
        ENVIRONMENT
    shell:
        watched("workflow/scripts/explorer.py {output:q} &> {log:q}")
