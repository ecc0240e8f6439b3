# What a reviewer needs. Unless a row of Table 1 is a warehouse's, no job reads the warehouse.


rule replication:
    """Table 1, its checks and Figures 1 to 3. It needs no TeX."""
    input:
        "results/replication.txt",


rule replication_verdict:
    """Fail as `verdict` does, but for the rows of Table 1 alone; or else sum them up."""
    input:
        REPLICATED_TABLES,
        expand(
            "figures/{name}.{kind}",
            name=["fig1_turnover", "fig2_density", "fig3_square"],
            kind=["pdf", "png"],
        ),
        data=expand(
            "results/{name}.json", name=["cases", "comparison", "validation", "sobol", "audit"]
        ),
        key=rerun_key("replication_verdict"),
    output:
        "results/replication.txt",
    log:
        "logs/replication_verdict.log",
    conda:
        ENVIRONMENT
    shell:
        watched("workflow/scripts/replication.py {output:q} {input.data:q} &> {log:q}")
