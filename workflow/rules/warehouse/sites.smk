# One further job for each case that has a demand file or a rack.


rule site:
    """Storage policies compared for a case that has a demand file or a rack."""
    input:
        curve="results/{group}/{case}/curve.json",
        key=rerun_key("site"),
    output:
        "results/{group}/{case}/site.json",
        "results/{group}/{case}/site.pdf",
        "results/{group}/{case}/site.png",
    log:
        "logs/{group}/{case}/site.log",
    wildcard_constraints:
        **OF_A_CASE,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=plan.memory,
        runtime=15,
    shell:
        watched("workflow/scripts/site_answer.py {input.curve:q} {output:q} &> {log:q}")
