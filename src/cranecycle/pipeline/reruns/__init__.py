"""Deciding by content which of our jobs must run again. docs/development/reruns.md gives the rule.

The `runner` watches what a job `reads`, and leaves one of the `receipts`. Before the next build,
`judging` holds each receipt against the job's files and its entry in `recipes`. Then `keys` and
`dates` tell Snakemake, by ordinary input files, which receipts no longer hold.
`notebooks` narrows the inputs of a notebook, so that one that reads no case does not follow them.
"""
