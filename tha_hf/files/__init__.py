"""Recognizes users' corpus files, reads their texts one by one, and writes them back."""
