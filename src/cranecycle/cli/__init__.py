"""The `cranecycle` command."""
