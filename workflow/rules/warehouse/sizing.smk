# From cycle times to cranes: a job for each case that has a capacity, or a log and a rack.

TABLES += ["tables/design.csv"]
OF_THE_PAPER = ["Random", "60/30", "70/30", "80/30", "90/30"]


rule design:
    """The fewest aisles, with their columns and levels, for each storage policy."""
    input:
        plan.case_files,
        key=rerun_key("design", check=check_files),
    output:
        "results/{group}/{case}/design.json",
        "results/{group}/{case}/design.pdf",
        "results/{group}/{case}/design.png",
    log:
        "logs/{group}/{case}/design.log",
    wildcard_constraints:
        **OF_A_CASE,
    conda:
        ENVIRONMENT
    resources:
        mem_mb=4000,
        runtime=30,
    params:
        case=plan.case_json,
    shell:
        watched("workflow/scripts/design.py {params.case:q} {output:q} &> {log:q}")


rule design_example:
    """The cranes that the paper's cases need for one task, as far as the config has them."""
    input:
        rack="config/racks/high_bay.yaml",
        key=rerun_key("design_example"),
    output:
        "results/design_example.json",
    log:
        "logs/design_example.log",
    conda:
        ENVIRONMENT
    params:
        capacity=6000,
        required=400,
        utilisation=0.85,
        cases=[row for row in plan.paper_rows() if row in OF_THE_PAPER],
    shell:
        watched(
            "workflow/scripts/design_example.py {output:q} {input.rack:q} {params.capacity}"
            " {params.required} {params.utilisation} {params.cases:q} &> {log:q}"
        )


rule design_table:
    input:
        example="results/design_example.json",
        parts=plan.designs("design.json"),
        key=rerun_key("design_table"),
    output:
        shown("tables/design.csv", "Tables"),
        "results/designs.json",
    log:
        "logs/design_table.log",
    conda:
        ENVIRONMENT
    params:
        caption="What to build: aisles, their size and their waits, by case and storage policy.",
    shell:
        watched(
            "workflow/scripts/design_table.py {output:q} {input.example:q} {input.parts:q}"
            " &> {log:q}"
        )
