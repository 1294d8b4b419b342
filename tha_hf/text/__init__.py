"""Rules that work on the text around the grammars' tokens."""
