"""Deciding by content which of our jobs must run again. docs/architecture.md gives the rule.

The `runner` watches what a job `reads`, and leaves one of the `receipts`. Before the next build,
`keys` tells Snakemake which receipts no longer hold, by the `dates` of ordinary input files.
`notebooks` narrows the inputs of a notebook, so that one that reads no case does not follow them.
"""
