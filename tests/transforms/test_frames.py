"""pandas and Polars, on their own and as formats of a dataset."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from datasets import Dataset

import tha_hf
from tests.support import run_python
from tests.transforms.cases import SAMPLES, dataset_of, expected_rows

TEXTS = [*["ក"] * 1000, *SAMPLES]


def frame_of(texts, **options):
    return pd.DataFrame({"id": range(len(texts)), "text": pd.Series(texts, **options)})


def added_cells(transform, texts):
    return [transform({"text": text}) for text in texts]


def assert_types(schema, transform):
    expected = transform.features(dataset_of([]).features).arrow_schema
    for name in transform.column_types:
        assert schema.field(name).type == expected.field(name).type


def test_apply_to_rows_reads_the_text_column_alone(transform):
    frame = frame_of(TEXTS).assign(price="$7").set_axis([f"row{n}" for n in range(len(TEXTS))])
    result = frame.apply(transform, axis=1)
    assert list(result.index) == list(frame.index)
    assert list(result.columns) == list(transform.column_types)
    cells = result.astype(object).where(result.notna(), None).to_dict("records")
    assert cells == added_cells(transform, TEXTS)


@pytest.mark.parametrize("index", [[0], ["first"]])
def test_a_row_without_a_text_column_is_refused(index):
    for function in (tha_hf.tn_transform, lambda row: tha_hf.tn_transform(row)):
        with pytest.raises(ValueError, match=r"\['words', 'price'\].*column=\.\.\."):
            pd.DataFrame({"words": "5", "price": "$5"}, index).apply(function, axis=1)


@pytest.mark.parametrize("name", ["text", None, "khmer", 1])
def test_a_series_with_text_labels_can_be_a_column(name):
    column = pd.Series(["5", None], ["a", "b"], name=name)
    assert tha_hf.tn_transform(column)["tn_text"] == ["ប្រាំ", None]
    assert column.pipe(tha_hf.tn_transform)["tn_text"] == ["ប្រាំ", None]
    assert column.to_frame().apply(tha_hf.tn_transform).iloc[0]["tn_text"] == ["ប្រាំ", None]


@pytest.mark.parametrize("dtype", [None, object, "string", pd.ArrowDtype(pa.string())])
def test_apply_to_a_column_with_missing_text(transform, dtype):
    column = frame_of(SAMPLES, dtype=dtype).text
    assert list(column.apply(transform)) == added_cells(transform, SAMPLES)


@pytest.mark.parametrize("missing", [float("nan"), np.float32("nan"), pd.NA])
def test_pandas_marks_for_missing_text_are_nulls(missing):
    transform = tha_hf.TNTransform(reference="heard")
    assert set(transform({"text": missing, "heard": "ក"}).values()) == {None}
    batch = transform({"text": [missing, "5"], "heard": ["ក", missing]})
    assert batch["tn_text"] == [None, "ប្រាំ"]
    with pytest.raises(TypeError, match="must be a str, not float"):
        transform({"text": 1.5, "heard": missing})


EDITS = {
    "as it is": lambda frame: frame,
    "filtered": lambda frame: frame[frame.id < 3].copy(),
    "joined": lambda frame: pd.concat([frame, frame.sort_values("id", ascending=False)]),
    "merged": lambda frame: frame.merge(frame[["id"]], on="id"),
    "pickled": lambda frame: pickle.loads(pickle.dumps(frame)),
}


@pytest.mark.parametrize("edit", EDITS)
def test_pandas_reads_the_parquet_that_it_wrote(transform, edit, tmp_path):
    frame = EDITS[edit](frame_of(TEXTS).pipe(transform))
    frame.to_parquet(tmp_path / "rows.parquet", index=False)
    assert_types(pq.read_schema(tmp_path / "rows.parquet"), transform)
    assert_types(Dataset.from_pandas(frame).data.schema, transform)
    read = pa.Table.from_pandas(pd.read_parquet(tmp_path / "rows.parquet"))
    expected = expected_rows(transform, TEXTS)
    assert read.to_pylist() == [expected[number] for number in frame.id]


def test_a_frames_cells_are_lists():
    frame = frame_of(["ក", "abc $5 $6", None]).pipe(tha_hf.TNTransform(flags=True))
    assert list(frame.tn_flags.map(repr)) == ["[]", "['latin']", "None"]
    assert list(frame.apply(lambda row: not row.tn_flags, axis=1)) == [True, False, True]
    assert [token["source"] for token in frame.tn_tokens.explode().dropna()] == ["$5", "$6"]


def test_a_frames_cells_answer_for_arrays_too():
    frame = tha_hf.TNTransform(flags=True)(frame_of(["ក", "abc $5 $6"]))
    assert list(frame.tn_tokens.apply(lambda cell: cell.size)) == [0, 2]
    assert list(frame.apply(lambda row: row.tn_tokens.shape, axis=1)) == [(0,), (2,)]
    assert list(frame.tn_flags.map(lambda cell: cell.tolist())) == [[], ["latin"]]
    assert list(frame.tn_flags.apply(lambda cell: cell)) == [[], ["latin"]]


@pytest.mark.parametrize("lazy", [False, True])
def test_a_polars_frame(transform, lazy):
    frame = pl.DataFrame({"id": range(len(TEXTS)), "text": TEXTS})
    result = frame.lazy().pipe(transform).collect() if lazy else frame.pipe(transform)
    assert result.to_dicts() == expected_rows(transform, TEXTS)
    assert transform(frame.clear()).schema == transform(result).schema == result.schema


def test_a_polars_query_and_series():
    frame = pl.DataFrame({"text": ["5", "6", None]})
    query = frame.lazy().pipe(tha_hf.tn_transform).filter(pl.col("tn_text") == "ប្រាំ")
    assert query.select("tn_text").collect().to_dicts() == [{"tn_text": "ប្រាំ"}]
    assert tha_hf.tn_transform(frame["text"])["tn_text"] == ["ប្រាំ", "ប្រាំមួយ", None]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"batched": True},
        {"input_columns": "text"},
        {"input_columns": "text", "batched": True},
    ],
    ids=str,
)
@pytest.mark.parametrize("format_name", ["arrow", "pandas", "polars"])
def test_a_table_format_gives_what_the_default_gives(transform, format_name, options):
    data = dataset_of([None, None, "ក", "ក", *SAMPLES])
    data = data.add_column("count", [None, *range(8)]).add_column("speaker", ["a"] * 9)
    expected = data.map(transform)
    result = data.with_format(format_name).map(
        transform, batch_size=2, writer_batch_size=2, **options
    )
    assert result.features == expected.features
    assert result.with_format(None).to_list() == expected.to_list()


@pytest.mark.parametrize("removed", ["text", ["id", "text"], ["id"]], ids=str)
@pytest.mark.parametrize("batched", [False, True])
@pytest.mark.parametrize("format_name", ["arrow", "pandas", "polars"])
def test_remove_columns_with_input_columns(format_name, batched, removed):
    options = {"input_columns": "text", "remove_columns": removed, "batched": batched}
    expected = dataset_of(SAMPLES).map(tha_hf.tn_transform, **options)
    result = dataset_of(SAMPLES).with_format(format_name).map(tha_hf.tn_transform, **options)
    assert (result.features, result.to_list()) == (expected.features, expected.to_list())


SPAWNED = """
import datasets, multiprocess, polars, tha_hf
if __name__ == "__main__":
    multiprocess.set_start_method("spawn", force=True)  # Polars can deadlock in a fork
    data = datasets.Dataset.from_dict({"text": [None, "5"]})
    result = data.with_format("polars").map(tha_hf.tn_transform, batched=True, num_proc=2)
    assert result.features == tha_hf.tn_transform.features(data.features)
    print(result[:]["tn_text"].to_list())
"""


def test_the_polars_format_in_workers(tmp_path):
    (tmp_path / "job.py").write_text(SPAWNED, encoding="utf-8")
    assert run_python(tmp_path / "job.py").stdout == "[None, 'ប្រាំ']\n"


@pytest.mark.parametrize("format_name", ["pandas", "polars"])
def test_a_users_function_and_a_stream_get_a_frame(transform, format_name):
    data = dataset_of(["ក", None, *SAMPLES])
    expected = expected_rows(transform, list(data["text"]))
    mapped = data.with_format(format_name).map(
        lambda frame: frame.pipe(transform).pipe(lambda same: same), batched=True, batch_size=2
    )
    assert mapped.with_format(None).to_list() == expected
    stream = data.to_iterable_dataset().with_format(format_name).map(transform, batched=True)
    assert list(stream.with_format(None)) == expected


def test_no_frame_library_is_imported():
    program = (
        "import sys, tha_hf; tha_hf.tn_transform({'text': '5'}); tha_hf.tn_transform([None]); "
        "print(*{'polars', 'pandas', 'pyarrow'} & set(sys.modules))"
    )
    assert run_python("-c", program).stdout == "\n"
