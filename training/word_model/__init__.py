"""Trains the model of Khmer words: `python -m training.word_model --data DIR`."""
