"""Caches compiled tables and decodes text on them. Never imports pynini."""
