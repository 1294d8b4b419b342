"""Compiles grammars into flat tables, caches them, and decodes text on them."""
