"""All that imports pynini: the table builder and the literal reference."""
