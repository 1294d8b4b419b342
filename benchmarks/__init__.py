"""Evaluation and speed measurements. Run them from the repository's root with `python -m`."""
