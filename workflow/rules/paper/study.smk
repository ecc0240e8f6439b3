# What the report computes beyond Table 1, whatever cases the config has.

FEATURED = "80/30"


rule featured:
    """The λ that Figure 2 shows. It stands apart, so that `replication` does without the study."""
    input:
        key=rerun_key("featured"),
    output:
        "results/featured.json",
    log:
        "logs/featured.log",
    priority: EARLY
    conda:
        ENVIRONMENT
    params:
        case=FEATURED,
    shell:
        watched("workflow/scripts/featured.py {params.case:q} {output:q} &> {log:q}")


rule study:
    """The report's fixed comparisons of classes, rack shapes and turnover laws."""
    input:
        key=rerun_key("study"),
    output:
        "results/study.json",
    log:
        "logs/study.log",
    conda:
        ENVIRONMENT
    params:
        featured=FEATURED,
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
