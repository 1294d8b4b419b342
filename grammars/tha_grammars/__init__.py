"""Khmer normalization grammars.

`tn` and `itn` need pynini. `alphabet`, `terms` and `wordlists` do not, so a program that runs
on compiled tables can import them cheaply.
"""
