# One job for each case that has a movement log. Such a case has no curve, and no row in Table 1.

TABLES += ["tables/replay.csv"]
REPLAY_CHECK = ["results/replay_check.json"] if plan.logs("replay.json") else []


rule replay:
    """Storage policies compared on the log, with the space of their zones counted."""
    input:
        plan.case_files,
        key=rerun_key("replay", check=check_files),
    output:
        "results/{group}/{case}/replay.json",
        "results/{group}/{case}/given.json",
        "results/{group}/{case}/replay.pdf",
        "results/{group}/{case}/replay.png",
    log:
        "logs/{group}/{case}/replay.log",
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
        watched("workflow/scripts/replay.py {params.case:q} {output:q} &> {log:q}")


rule check_replay:
    """Fail unless the replay of a steady log agrees with the exact times."""
    input:
        key=rerun_key("check_replay"),
    output:
        "results/replay_check.json",
    log:
        "logs/check_replay.log",
    conda:
        ENVIRONMENT
    shell:
        watched("workflow/scripts/check_replay.py {output:q} &> {log:q}")


rule replay_table:
    input:
        REPLAY_CHECK,
        parts=plan.logs("replay.json"),
        key=rerun_key("replay_table"),
    output:
        shown("tables/replay.csv", "Tables"),
        "results/replays.json",
    log:
        "logs/replay_table.log",
    conda:
        ENVIRONMENT
    params:
        caption="Each movement log under each storage policy: space, times and waits.",
    shell:
        watched("workflow/scripts/replay_table.py {output:q} {input.parts:q} &> {log:q}")
