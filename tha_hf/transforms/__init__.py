"""Callables for `datasets` and Ray, and what builds on them."""
