"""The work behind the Snakemake rules, up to the results that the report reads."""
