"""Written → spoken, round the tokens: links, symbols, ៗ, readings and flags."""
