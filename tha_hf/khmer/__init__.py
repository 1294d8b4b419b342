"""The script and its words, for both directions."""
