"""Reads users' corpus files row by row, and writes them back with new columns."""
