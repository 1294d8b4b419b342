"""What works after `map` works after `add_columns`, and other columns stay as they are."""

import pickle

import datasets
import pytest
from datasets import DatasetDict, IterableDataset, Value

import tha_hf
from tests.support import START_METHODS, run_python
from tests.transforms.cases import SAMPLES, dataset_of, expected_rows

TEXTS = [*["ក"] * 1000, *SAMPLES]


@pytest.fixture
def stored(tmp_path):
    data = dataset_of(TEXTS)
    data.info.description = "prices"
    data.save_to_disk(tmp_path / "saved", num_shards=3)
    return datasets.load_from_disk(tmp_path / "saved")


def through_workers(data):
    """The rows of each half, pickled as for a worker. One that dies could hang a real `map`."""
    halves = [pickle.loads(pickle.dumps(data.shard(2, half, contiguous=True))) for half in (0, 1)]
    return [row for half in halves for row in half.to_list()]


SOURCES = {
    "on disk": lambda data: data,
    "in memory": lambda data: dataset_of(TEXTS),
    "shuffled": lambda data: data.shuffle(seed=0),
    "sliced": lambda data: data.select(range(300, len(data))),
    "mixed rows": lambda data: datasets.concatenate_datasets([dataset_of(SAMPLES), data]),
    "mixed columns": lambda data: data.add_column("speaker", ["a"] * len(data)),
    "extended": lambda data: tha_hf.add_columns(data, tha_hf.TNTransform(separator=" ")),
    "with a later column": lambda data: data.map(tha_hf.tn_transform, batched=True).add_column(
        "speaker", ["a"] * len(data)
    ),
}
USES = {
    "added only": lambda data: data.select_columns(["tn_text"]),
    "original only": lambda data: data.select_columns(["text"]),
    "last only": lambda data: data.select_columns(data.column_names[-1:]),
    "removed": lambda data: data.remove_columns(["id", "text"]),
    "renamed": lambda data: data.rename_column("tn_text", "spoken").select_columns("spoken"),
    "cast": lambda data: data.cast_column("tn_text", Value("large_string")),
    "flattened": lambda data: data.flatten().select_columns("tn_tokens"),
    "doubled": lambda data: datasets.concatenate_datasets([data, data]).select_columns("tn_text"),
    "widened": lambda data: data.select_columns("tn_text").add_column("n", range(len(data))),
    "chained": lambda data: tha_hf.add_columns(data, tha_hf.ITNTransform("tn_text")),
}


@pytest.mark.parametrize("source", SOURCES)
def test_the_result_can_be_used_as_that_of_map(stored, source):
    data = SOURCES[source](stored)
    added, mapped = tha_hf.add_columns(data), data.map(tha_hf.tn_transform, batched=True)
    assert added.info.description == mapped.info.description
    for name, use in USES.items():
        result, expected = use(added), use(mapped)
        assert list(result.features.items()) == list(expected.features.items()), name
        assert result.to_list() == through_workers(result) == expected.to_list(), name


WORKERS = """
import sys, datasets, multiprocess, tha_hf
if __name__ == "__main__":
    multiprocess.set_start_method(sys.argv[2], force=True)
    added = tha_hf.add_columns(datasets.load_from_disk(sys.argv[1]))
    back = tha_hf.add_columns(added, tha_hf.ITNTransform("tn_text"), num_proc=2)
    spoken = added.select_columns(["tn_text"])
    counted = spoken.map(lambda row: {"length": len(row["tn_text"] or "")}, num_proc=2)
    print(back[1000]["itn_text"], counted[1000]["length"], len(back), len(counted))
"""


@pytest.mark.parametrize("method", START_METHODS)
def test_workers_take_the_added_columns(stored, method, tmp_path):
    (tmp_path / "job.py").write_text(WORKERS, encoding="utf-8")
    finished = run_python(tmp_path / "job.py", tmp_path / "saved", method)
    assert finished.stdout == f"តម្លៃ $5 {len('តម្លៃ ប្រាំ▁ដុល្លារ')} 1005 1005\n"


def test_the_columns_stay_on_disk_through_a_cleanup(stored, transform):
    result = tha_hf.add_columns(stored, transform, num_proc=2)
    assert len(pickle.dumps(result.data)) < result.data.nbytes / 2
    result.cleanup_cache_files()
    assert through_workers(result) == expected_rows(transform, TEXTS)


def test_splits_can_be_saved(stored, tmp_path):
    splits = DatasetDict(train=stored, test=stored.shuffle(seed=0).select(range(5)))
    result = tha_hf.add_columns(splits).select_columns("tn_text")
    result.save_to_disk(tmp_path / "again")
    for name, split in datasets.load_from_disk(tmp_path / "again").items():
        assert list(split["tn_text"]) == tha_hf.tn_transform(list(splits[name]["text"]))["tn_text"]


def test_a_stream_of_unknown_features_keeps_its_other_columns(transform):
    rows = [{"text": "ក", "seconds": number, "note": None, "tags": []} for number in range(1000)]
    rows += [{"text": text, "seconds": 6.7, "note": 7, "tags": [1], "late": 1} for text in SAMPLES]
    stream = tha_hf.add_columns(IterableDataset.from_generator(lambda: iter(rows)), transform)
    assert stream.features is None
    # By their text, since 1 == 1.0.
    assert [repr(row) for row in stream] == [repr(row | transform(row)) for row in rows]


@pytest.mark.parametrize("format_name", ["numpy", "arrow", "pandas", "polars"])
def test_a_streams_format_is_kept_and_converts_nothing(format_name):
    data = dataset_of(["5", "6"]).add_column("count", [None, 2**53 + 1])
    stream = data.add_column("seconds", [0.1, 0.2]).to_iterable_dataset()
    result = tha_hf.add_columns(stream.with_format(format_name))
    assert type(next(iter(result))) is type(next(iter(stream.with_format(format_name))))
    assert list(result.with_format(None)) == [row | tha_hf.tn_transform(row) for row in stream]


def test_an_empty_stream():
    assert list(tha_hf.add_columns(IterableDataset.from_generator(lambda: iter([])))) == []


@pytest.fixture
def csv_stream(tmp_path):
    """Its last row does not fit the types of the first ones."""
    (tmp_path / "a.csv").write_text("text,seconds\n$5,1\nក,2\n", encoding="utf-8")
    (tmp_path / "b.csv").write_text("text,seconds\n" + "ក,3\n" * 200, encoding="utf-8")
    (tmp_path / "c.csv").write_text("text,seconds\n$6,6.7\n", encoding="utf-8")
    files = [str(path) for path in sorted(tmp_path.glob("*.csv"))]
    return datasets.load_dataset("csv", data_files=files, split="train", streaming=True)


def test_a_streamed_csv_shows_its_columns(csv_stream, transform):
    expected = transform.features({"text": Value("string"), "seconds": Value("int64")})
    stream = tha_hf.add_columns(csv_stream, transform)
    for each in (stream, stream.decode(True), stream.skip(1).take(1), stream.with_format("numpy")):
        assert (each.column_names, each.features) == (list(expected), expected)
    assert stream.remove_columns("text").column_names == list(expected)[1:]
    assert stream.rename_column("text", "raw").features["raw"] == Value("string")


def test_one_column_of_a_streamed_csv_can_be_cast(csv_stream):
    stream = tha_hf.add_columns(csv_stream).take(2)
    labelled = stream.cast_column("text", datasets.ClassLabel(names=["ក", "$5"]))
    assert [row["text"] for row in labelled] == [1, 0]


STREAM_USES = {
    "as it is": lambda stream: stream,
    "decoded": lambda stream: stream.decode(True),
    "filtered": lambda stream: stream.filter(lambda row: row["tn_tokens"]),
    "mapped": lambda stream: stream.map(lambda row: row, remove_columns=stream.column_names[:1]),
    "removed": lambda stream: stream.remove_columns("text"),
    "renamed": lambda stream: stream.rename_column("text", "raw"),
    "selected": lambda stream: stream.select_columns(["tn_text", "seconds"]),
    "chained": lambda stream: tha_hf.add_columns(stream, tha_hf.ITNTransform("tn_text")),
    "cast": lambda stream: stream.cast_column("text", Value("large_string")),
    "pickled": lambda stream: pickle.loads(pickle.dumps(stream)),
}


@pytest.mark.parametrize("use", STREAM_USES)
def test_a_streamed_csv_keeps_its_later_values(csv_stream, use):
    *_, last = STREAM_USES[use](tha_hf.add_columns(csv_stream))
    assert (last["seconds"], last["tn_text"]) == (6.7, "ប្រាំមួយ▁ដុល្លារ")
