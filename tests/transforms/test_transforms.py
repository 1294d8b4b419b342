import gc
import json
import logging

import datasets
import pandas as pd
import pyarrow as pa
import pytest
from datasets import Dataset, DatasetDict, Features, Value

import tha_hf
from tha_hf.transforms.typed_values import TypedColumn

FEATURES = Features({"id": Value("int64"), "text": Value("string")})


def make(texts):
    return Dataset.from_dict({"id": range(len(texts)), "text": texts}, FEATURES)


def expected_rows(direction, texts):
    return [
        {"id": number, "text": text, **direction.expected_row(text)}
        for number, text in enumerate(texts)
    ]


def streamed(dataset, transform, **options):
    features = transform.features(dataset.features)
    return Dataset.from_list(
        list(dataset.to_iterable_dataset().map(transform, **options)), features
    )


MODES = {
    "rows": lambda data, transform: data.map(transform),
    "batches": lambda data, transform: data.map(transform, batched=True),
    "workers": lambda data, transform: data.map(transform, num_proc=2),
    "dict": lambda data, transform: DatasetDict(train=data).map(transform)["train"],
    "indices and rank": lambda data, transform: data.map(
        transform, with_indices=True, with_rank=True
    ),
    "bare rows": lambda data, transform: data.map(
        transform, input_columns="text", with_indices=True
    ),
    "bare batches": lambda data, transform: data.map(transform, input_columns="text", batched=True),
    "arrow rows": lambda data, transform: data.with_format("arrow").map(transform),
    "arrow batches": lambda data, transform: data.with_format("arrow").map(transform, batched=True),
    "numpy rows": lambda data, transform: data.with_format("numpy").map(transform),
    "numpy batches": lambda data, transform: data.with_format("numpy").map(transform, batched=True),
    "declared": lambda data, transform: data.map(
        transform, features=transform.features(data.features)
    ),
    "again": lambda data, transform: data.map(transform).map(transform, batched=True),
    "again in arrow": lambda data, transform: (
        data.map(transform).with_format("arrow").map(transform, batched=True)
    ),
    "streamed rows": streamed,
    "streamed batches": lambda data, transform: streamed(data, transform, batched=True),
    "add_columns": tha_hf.add_columns,
}


@pytest.mark.parametrize(
    "beginning", [[], [None] * 1000, ["ក"] * 1000], ids=["mixed", "nulls", "no tokens"]
)
@pytest.mark.parametrize("mode", MODES)
def test_every_mode_gives_the_same_values_and_features(direction, mode, beginning):
    texts = [*beginning, direction.text, None, "", 'a "b"']
    result = MODES[mode](make(texts), direction.transform).with_format(None)
    assert result.features == direction.transform.features(FEATURES)
    assert result.to_list() == expected_rows(direction, texts)


@pytest.mark.parametrize("batched", [False, True])
def test_pandas_format(direction, batched, tmp_path):
    texts = [None, None, direction.text, "ក"]
    result = (
        make(texts).with_format("pandas").map(direction.transform, batched=batched, batch_size=2)
    )
    assert result.features == direction.transform.features(FEATURES)
    assert result.with_format(None).to_list() == expected_rows(direction, texts)
    assert result[:][f"{direction.name}_text"][2] == direction.result


def test_the_schema_is_the_documented_one():
    token = [(name, pa.string()) for name in ("kind", "source", "output")]
    token += [(name, pa.int32()) for name in ("start", "end", "output_start", "output_end")]
    schema = tha_hf.TNTransform(flags=True).features({"text": Value("string")}).arrow_schema
    assert schema.names == ["text", "tn_text", "tn_tagged", "tn_tokens", "tn_flags"]
    assert schema.types == [*[pa.string()] * 3, pa.list_(pa.struct(token)), pa.list_(pa.string())]


def test_with_transform_keeps_the_input_columns(direction):
    texts = [direction.text, None]
    assert list(make(texts).with_transform(direction.transform)) == expected_rows(direction, texts)


def test_a_table_or_frame_comes_back_as_the_same_kind(direction):
    columns = {"id": [0], "text": [direction.text]}
    table, frame = (
        direction.transform(pa.table(columns)),
        direction.transform(pd.DataFrame(columns)),
    )
    assert (
        table.to_pylist() == frame.to_dict("records") == expected_rows(direction, [direction.text])
    )


@pytest.mark.parametrize("batched", [False, True])
def test_remove_columns(direction, batched):
    data = make([direction.text])
    for source in (data, data.to_iterable_dataset()):
        result = source.map(direction.transform, batched=batched, remove_columns=["id", "text"])
        assert list(result) == [direction.expected_row(direction.text)]


def test_direct_calls_and_streamed_rows_get_plain_values(direction):
    expected = direction.expected_row(direction.text)
    assert json.loads(json.dumps(direction.transform({"text": direction.text}))) == expected
    row = next(iter(make([direction.text]).to_iterable_dataset().map(direction.transform)))
    assert json.loads(json.dumps(row)) == {"id": 0, "text": direction.text, **expected}


def test_a_wrapper_sees_plain_values(direction):
    def wrapper(row):
        added = direction.transform(row)
        assert added == dict(added.items()) == direction.expected_row(direction.text)
        return {
            "length": len(added[f"{direction.name}_text"]),
            "kind": added.get(f"{direction.name}_tokens")[0]["kind"],
        }

    row = make([direction.text]).map(wrapper)[0]
    assert (row["length"], row["kind"]) == (len(direction.result), "money")


def test_transforms_chain_inside_a_wrapper():
    def there_and_back(row):
        spoken = {**row, **tha_hf.tn_transform(row)}
        return spoken | tha_hf.ITNTransform("tn_text")(spoken)

    assert list(make(["$5", None]).map(there_and_back)["itn_text"]) == ["$5", None]


def test_an_empty_dataset(direction):
    assert len(make([]).map(direction.transform, batched=True)) == 0
    assert direction.transform({"text": []}) == {name: [] for name in direction.columns}
    assert tha_hf.add_columns(
        make([]), direction.transform
    ).features == direction.transform.features(FEATURES)


def test_the_result_survives_storage(direction, tmp_path):
    result = make([direction.text, None, ""]).map(direction.transform)
    result.save_to_disk(tmp_path / "saved")
    result.to_parquet(tmp_path / "rows.parquet")
    for stored in (
        datasets.load_from_disk(tmp_path / "saved"),
        Dataset.from_parquet(str(tmp_path / "rows.parquet")),
    ):
        assert (stored.features, stored.to_list()) == (result.features, result.to_list())


def test_the_first_usual_column_is_read(direction):
    row = {"transcript": "ក", "raw_transcription": direction.text, "transcription": "ខ"}
    assert direction.transform(row)[f"{direction.name}_text"] == direction.result
    assert direction.transform_class("transcript", prefix="p")(row)["p_text"] == "ក"


def test_errors_name_the_cause_and_the_remedy(direction):
    with pytest.raises(ValueError, match=r"\['id', 'words'\].*column=\.\.\."):
        Dataset.from_dict({"id": [1], "words": ["a"]}).map(direction.transform)
    with pytest.raises(ValueError, match=r"no column 'words'.*\['id', 'text'\]"):
        make(["a"]).map(direction.transform_class("words"), batched=True)
    with pytest.raises(TypeError, match=r"column 'id'.*must be a str, not int"):
        make(["a"]).map(direction.transform_class("id"))
    with pytest.raises(TypeError, match="must be a str, not list"):
        Dataset.from_dict({"text": [["a"]]}).map(direction.transform)
    with pytest.raises(ValueError, match=r"overwrite the source column.*another prefix"):
        direction.transform_class(f"{direction.name}_text")
    with pytest.raises(ValueError, match="on_error must be"):
        direction.transform_class(on_error="skip")


def test_a_refused_row_gets_nulls_and_its_neighbours_stay(direction, caplog):
    transform = direction.transform_class(on_error="null", max_length=50)
    with caplog.at_level(logging.WARNING, "tha_hf"):
        result = make([direction.text, "x" * 51, direction.text]).map(transform, batched=True)
    good, bad = direction.expected_row(direction.text), direction.expected_row(None)
    assert result.select_columns(direction.columns).to_list() == [good, bad, good]
    assert "51 characters" in caplog.text


@pytest.mark.parametrize("was_enabled", [True, False])
def test_a_batch_leaves_the_garbage_collector_as_it_was(direction, was_enabled):
    (gc.enable if was_enabled else gc.disable)()
    try:
        direction.transform({"text": [direction.text]})
        with pytest.raises(TypeError):
            direction.transform({"text": [direction.text, 5]})
        assert gc.isenabled() == was_enabled
    finally:
        gc.enable()


@pytest.mark.parametrize("flags", [False, True])
def test_a_long_batch_gives_what_its_rows_give_alone(direction, flags):
    transform = direction.transform_class(flags=flags, on_error="null", max_length=50)
    texts = [f"{direction.text} {number} abc" for number in range(1100)]
    texts[130], texts[1099] = None, "x" * 51
    batch = transform({"text": texts})
    rows = [dict(zip(batch, cells, strict=True)) for cells in zip(*batch.values(), strict=True)]
    assert rows == [transform({"text": text}) for text in texts]


@pytest.mark.parametrize("texts", [[], ["", "ក 😀", "a"], ["ក", None, ""]])
def test_a_column_of_texts_is_the_array_that_arrow_makes(texts):
    made = pa.array(TypedColumn(texts))
    made.validate(full=True)
    assert made.equals(pa.array(texts, pa.string()))
