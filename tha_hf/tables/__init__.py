"""What the compiler and the engine share: the tables, their digests, and the fields of a token."""
