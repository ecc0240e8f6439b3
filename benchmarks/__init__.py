"""Each piece of work timed beside its baseline. Run `python -m benchmarks [NAME ...]`."""
