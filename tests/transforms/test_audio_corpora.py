import datasets
import pyarrow as pa
import pytest
from datasets import Audio, Dataset, DatasetDict, Features, Value

import tha_hf
from tests.support import wav_bytes

ROWS = 40
FEATURES = Features({"audio": Audio(), "sentence": Value("string")})
VIEWS = {
    "stored": lambda data: data,
    "shuffled": lambda data: data.shuffle(seed=0),
    "filtered": lambda data: data.filter(lambda text: "1" in text, input_columns="sentence"),
    "repeated": lambda data: data.select([3, 3, 1]),
    "sliced": lambda data: data.select(range(5, 9)),
}


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise AssertionError("audio was decoded")

    monkeypatch.setattr(Audio, "decode_example", refuse)
    columns = {
        "audio": [{"bytes": wav_bytes(row), "path": None} for row in range(ROWS)],
        "sentence": [f"តម្លៃ ${row}" for row in range(ROWS)],
    }
    Dataset(pa.table(columns, FEATURES.arrow_schema)).save_to_disk(tmp_path / "corpus")
    return datasets.load_from_disk(tmp_path / "corpus")


def size(folder):
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


@pytest.mark.parametrize("batched", [False, True])
def test_map_decodes_no_audio_but_copies_it(corpus, direction, batched, tmp_path):
    before = size(tmp_path)
    assert corpus.map(direction.transform, batched=batched).features["audio"] == Audio()
    assert size(tmp_path) > 1.9 * before


@pytest.mark.parametrize("num_proc", [None, 2])
@pytest.mark.parametrize("view", VIEWS)
def test_add_columns_neither_decodes_nor_copies_audio(corpus, view, num_proc, tmp_path):
    source = VIEWS[view](corpus)
    before, in_memory = size(tmp_path), pa.total_allocated_bytes()
    result = tha_hf.add_columns(source, num_proc=num_proc)
    assert size(tmp_path) - before < before / 50
    assert pa.total_allocated_bytes() - in_memory < before / 50
    assert result.features == tha_hf.tn_transform.features(FEATURES)
    rows, originals = (data.with_format("arrow")[:].to_pylist() for data in (result, source))
    assert rows == [row | tha_hf.tn_transform(row) for row in originals]


def test_dropped_rows_raise_no_error():
    data = Dataset.from_dict({"text": ["x" * 99, "5"]}).filter(lambda row: len(row["text"]) < 9)
    assert list(tha_hf.add_columns(data, tha_hf.TNTransform(max_length=9))["tn_text"]) == ["ប្រាំ"]


def test_a_dict_is_mapped_again_and_keeps_its_format():
    data = DatasetDict(train=Dataset.from_dict({"text": ["101"]}).with_format("pandas"))
    result = tha_hf.add_columns(tha_hf.add_columns(data), tha_hf.TNTransform(separator=" "))
    assert isinstance(result, DatasetDict)
    assert list(result["train"][0].columns) == ["text", "tn_text", "tn_tagged", "tn_tokens"]
    assert result["train"][0]["tn_text"][0] == "មួយរយ មួយ"


def test_a_stream_has_declared_features_and_is_not_decoded(corpus):
    result = tha_hf.add_columns(corpus.to_iterable_dataset())
    assert result.features["tn_tokens"] == tha_hf.tn_transform.features(FEATURES)["tn_tokens"]
    row = next(iter(result))
    assert (row["tn_text"], row["audio"]["bytes"]) == ("តម្លៃ សូន្យ▁ដុល្លារ", wav_bytes(0))


def test_a_stream_of_unknown_features():
    stream = datasets.IterableDataset.from_generator(lambda: iter([{"text": "5"}]))
    assert [row["tn_text"] for row in tha_hf.add_columns(stream)] == ["ប្រាំ"]


def test_the_report_decodes_no_audio(corpus, tmp_path):
    for source in (corpus, corpus.to_iterable_dataset()):
        tha_hf.write_report(tha_hf.add_columns(source), tmp_path / "review.html")
        assert f"<b>{ROWS}</b> rows changed" in (tmp_path / "review.html").read_text(
            encoding="utf-8"
        )
