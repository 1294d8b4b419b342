"""Spoken → written, round the tokens: word edges, roles of numbers, ៗ and flags."""
