# snakemake --profile profiles/slurm; docs/reproducing.md says what it needs.
# Each rule declares its memory and runtime, or takes those of profiles/default, which applies too.
executor: slurm
jobs: 100
# A shared file system may show a job's output late.
latency-wait: 60
