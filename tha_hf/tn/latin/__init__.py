"""`latin="read"`: says Latin words in Khmer. docs/latin.md describes the steps."""
