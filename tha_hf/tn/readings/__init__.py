"""Other ways to say a line, and choosing among them by a transcript."""
