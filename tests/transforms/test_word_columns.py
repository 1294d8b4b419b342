import pickle

import datasets
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import tokenizers
from datasets import Dataset, Features, Value

import tha_hf

FIELDS = {
    "word": Value("string"),
    "start": Value("float32"),
    "end": Value("float32"),
    "speaker": Value("string"),
}
SPOKEN = [
    {"word": "ប្រាំ", "start": 1.0, "end": 2.0, "speaker": None},
    {"word": "ដុល្លារ", "start": 2.0, "end": 4.0, "speaker": None},
]
WRITTEN = [{"word": "$5", "start": 1.0, "end": 4.0, "speaker": None}]
GIVEN, EXPECTED = {"tn": WRITTEN, "itn": SPOKEN}, {"tn": SPOKEN, "itn": WRITTEN}


def corpus(direction, first, *, has_text=True):
    cells = [first] * 5 + [GIVEN[direction.name]] * 3
    rows = Dataset.from_dict({"words": cells}, Features({"words": [FIELDS]}))
    return rows.add_column("text", [direction.text] * 8) if has_text else rows


WAYS = {
    "rows": lambda rows, each: rows.map(each, writer_batch_size=2),
    "batches": lambda rows, each: rows.map(each, batched=True, batch_size=2),
    "workers": lambda rows, each: rows.map(each, num_proc=2),
    "a function": lambda rows, each: rows.map(lambda row: each(row), writer_batch_size=2),
    "a copy": lambda rows, each: rows.map(lambda row: each(dict(row)), writer_batch_size=2),
    "pandas": lambda rows, each: rows.with_format("pandas").map(each, batched=True, batch_size=2),
    "add_columns": lambda rows, each: tha_hf.add_columns(
        rows.select([7, *range(7)]).select([*range(1, 8), 0]), each
    ),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("first", [None, []])
@pytest.mark.parametrize("has_text", [False, True])
def test_the_new_column_has_the_features_of_the_old(direction, way, first, has_text):
    rows, name = corpus(direction, first, has_text=has_text), f"{direction.name}_words"
    mapped = WAYS[way](rows, direction.transform_class(words="words")).with_format(None)
    assert mapped.features[name] == rows.features["words"]
    assert list(mapped[name]) == [first] * 5 + [EXPECTED[direction.name]] * 3
    assert direction.result.endswith(mapped[7][f"{direction.name}_text"])


@pytest.mark.parametrize("batched", [False, True])
def test_input_columns_and_streams(direction, batched):
    rows, transform = corpus(direction, []), direction.transform_class(words="words")
    name = f"{direction.name}_words"
    mapped = rows.map(transform, input_columns=["text", "words"], batched=batched)
    assert mapped.features == transform.features(rows.features)
    stream = rows.remove_columns("text").to_iterable_dataset()
    for streamed in (stream.map(transform, batched=batched), tha_hf.add_columns(stream, transform)):
        assert [row[name] for row in streamed] == list(mapped[name])


def test_tables_and_frames():
    table, transform = pa.table({"words": [[], SPOKEN, None]}), tha_hf.ITNTransform(words="words")
    assert transform(table)["itn_words"].to_pylist() == [[], WRITTEN, None]
    assert transform(pl.from_arrow(table))["itn_words"].to_list() == [[], WRITTEN, None]
    assert list(transform(pd.DataFrame({"words": [SPOKEN]})).itn_words[0]) == WRITTEN


def test_a_dict_of_lists_stays_one():
    features = Features({"words": {name: datasets.Sequence(kind) for name, kind in FIELDS.items()}})
    cell = {key: [word[key] for word in SPOKEN] for key in FIELDS}
    rows = Dataset.from_dict({"words": [cell]}, features)
    for batched in (False, True):
        mapped = rows.map(tha_hf.ITNTransform(words="words"), batched=batched)
        assert mapped[0]["itn_words"] == {key: [value] for key, value in WRITTEN[0].items()}
        assert mapped.features["itn_words"] == features["words"]


def test_whole_milliseconds_stay_whole():
    rows = Dataset.from_dict({"words": [[{"text": "$5", "timestamp": [0, 1000]}]]})
    mapped = rows.map(tha_hf.TNTransform(words="words"))
    assert [word["timestamp"] for word in mapped[0]["tn_words"]] == [[0, 333], [333, 1000]]


def test_a_key_that_a_function_adds_is_kept():
    transform = tha_hf.ITNTransform(words="words")
    mapped = Dataset.from_dict({"words": [SPOKEN]}).map(
        lambda row: transform({"words": [word | {"n": 1} for word in row["words"]]})
    )
    assert mapped[0]["itn_words"] == [WRITTEN[0] | {"n": 1}]


def test_bad_words_and_arguments():
    backwards = {"text": "ក", "words": SPOKEN[::-1]}
    with pytest.raises(ValueError, match=r"'words'.*run backwards"):
        tha_hf.ITNTransform(words="words")(backwards)
    assert set(tha_hf.ITNTransform(words="words", on_error="null")(backwards).values()) == {None}
    with pytest.raises(ValueError, match="no column of words 'chunks'"):
        tha_hf.ITNTransform(words="chunks")(backwards)
    with pytest.raises(ValueError, match="overwrite the source"):
        tha_hf.TNTransform(words="tn_words")


def test_a_pickle_keeps_the_words_and_the_pause():
    copied = pickle.loads(pickle.dumps(tha_hf.ITNTransform(words="w", max_pause=2)))
    assert (copied.words, copied.max_pause) == ("w", 2)


def test_tokenizing_keeps_the_words():
    tokenizer = tokenizers.Tokenizer(tokenizers.models.WordLevel({"?": 0}, "?"))
    transform = tha_hf.TokenizeTransform(tokenizer, tha_hf.ITNTransform(words="words"))
    rows = Dataset.from_dict({"text": ["ក"], "words": [SPOKEN]})
    assert rows.map(transform)[0]["itn_words"] == WRITTEN
