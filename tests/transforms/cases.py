import json
from functools import cache

from datasets import Dataset, Features, Value

# Each direction finds a token in one of these, and the last is flagged.
SAMPLES = ["តម្លៃ $5", None, "តម្លៃ ប្រាំដុល្លារ", "", "abc"]
# The first four rows, which fix the schema when that many make a batch.
BEGINNINGS = {
    "all null": [None] * 4,
    "null first": [None, "ក", "ក", "ក"],
    "null last": ["ក", "ក", "ក", None],
    "null among tokens": ["$5 ប្រាំដុល្លារ", None, "ក", "ក"],
}


def dataset_of(texts):
    features = Features({"id": Value("int64"), "text": Value("string")})
    return Dataset.from_dict({"id": range(len(texts)), "text": texts}, features)


def expected_rows(transform, texts):
    added = cache(lambda text: json.loads(json.dumps(transform({"text": text}))))
    return [{"id": number, "text": text, **added(text)} for number, text in enumerate(texts)]
