"""The options of `Normalizer` that change what a text is taken to say."""

# The others shape only the output, or would mend a recognizer's errors.
READING_OPTIONS = (
    "whitelist",
    "protect",
    "latin",
    "markup",
    "dot_thousands",
    "scores",
    "telephone",
    "max_length",
)
