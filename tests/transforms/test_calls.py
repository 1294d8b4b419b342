"""The transforms inside users' own functions."""

import copy
import json
import marshal
import pickle

import datasets
import pandas as pd
import pyarrow as pa
import pytest
import yaml
from datasets import Dataset, DatasetDict, Features, Value

import tha_hf
from tests.transforms.cases import BEGINNINGS, SAMPLES, dataset_of, expected_rows
from tha_hf.transforms import typed_nulls

FLAGGED = tha_hf.TNTransform(flags=True)


def updated(transform, row):
    row.update(transform(row))
    return row


CALLS = {
    "passed on": lambda transform, row: transform(row),
    "unpacked": lambda transform, row: {**row, **transform(row)},
    "or": lambda transform, row: row | transform(row),
    "dict": lambda transform, row: dict(transform(row)),
    "update": updated,
    "own dict": lambda transform, row: transform({"text": row["text"]}),
    "bare text": lambda transform, row: transform(row["text"]),
    "items": lambda transform, row: {name: cell for name, cell in transform(row).items()},  # noqa: C416
}


def checked(call, transform):
    def wrapper(row):
        result = CALLS[call](transform, row)
        for name, type_name in transform.column_types.items():
            kind = str if type_name in ("text", "tagged") else list
            assert result[name] is None if row["text"] is None else isinstance(result[name], kind)
            assert not isinstance(result[name], pa.Array | pa.ChunkedArray)
        return result

    return wrapper


def assert_as_mapped(result, transform, texts):
    features = transform.features(dataset_of(texts).features)
    assert list(result.features.items()) == list(features.items())
    assert result.with_format(None).to_list() == expected_rows(transform, texts)


@pytest.mark.parametrize("num_proc", [None, 2])
@pytest.mark.parametrize("call", CALLS)
def test_a_call_behind_a_thousand_rows_with_no_tokens(transform, call, num_proc):
    texts = [*["ក"] * 1000, *SAMPLES] * (num_proc or 1)
    result = dataset_of(texts).map(checked(call, transform), num_proc=num_proc)
    assert_as_mapped(result, transform, texts)


@pytest.mark.parametrize("beginning", BEGINNINGS)
@pytest.mark.parametrize("call", CALLS)
def test_a_call_whose_first_rows_have_nulls(transform, call, beginning):
    texts = [*BEGINNINGS[beginning], *SAMPLES]
    result = dataset_of(texts).map(checked(call, transform), writer_batch_size=4)
    assert_as_mapped(result, transform, texts)


VIEWS = {
    "numpy": lambda data, function: data.with_format("numpy").map(function),
    "workers": lambda data, function: data.map(function, num_proc=2),
    "splits": lambda data, function: DatasetDict(train=data).map(function)["train"],
    "indices": lambda data, function: data.select([*range(len(data))][::-1]).map(function),
    "declared": lambda data, function: data.map(function, features=FLAGGED.features(data.features)),
}


@pytest.mark.parametrize("view", VIEWS)
def test_a_call_behind_a_thousand_nulls(view):
    texts = [*[None] * 1000, *SAMPLES, *SAMPLES[::-1], *[None] * 1000]
    result = VIEWS[view](dataset_of(texts), lambda row: dict(FLAGGED(row)))
    assert_as_mapped(result.sort("id"), FLAGGED, texts)


@pytest.mark.parametrize("beginning", BEGINNINGS)
def test_a_call_on_a_batch(transform, beginning):
    texts = [*BEGINNINGS[beginning], *SAMPLES]
    result = dataset_of(texts).map(
        lambda batch: {**batch, **transform({"text": batch["text"]})}, batched=True, batch_size=4
    )
    assert_as_mapped(result, transform, texts)


@pytest.mark.parametrize("num_proc", [None, 2])
@pytest.mark.parametrize("call", ["unpacked", "or", "dict", "update"])
def test_an_empty_list_is_false(call, num_proc):
    def mark(row):
        row = CALLS[call](FLAGGED, row)
        row["keep"] = not row["tn_flags"]
        return row

    result = dataset_of([*["ក"] * 1000, "abc", "$5"]).map(mark, num_proc=num_proc)
    assert list(result["keep"]) == [*[True] * 1000, False, True]


@pytest.mark.parametrize("num_proc", [None, 2])
@pytest.mark.parametrize("first", ["ក", None])
def test_the_whole_result_in_one_column(transform, first, num_proc):
    texts = [*[first] * 1000, *SAMPLES]
    result = dataset_of(texts).map(lambda row: {"all": transform(row)}, num_proc=num_proc)
    features = transform.features(dataset_of(texts).features)
    assert result.features["all"] == {name: features[name] for name in transform.column_types}
    assert list(result["all"]) == [transform({"text": text}) for text in texts]


def test_cells_keep_their_type_under_other_names_and_beside_the_users_nulls():
    def pick(row):
        if row["text"] is None:
            return {"spans": None, "all": None}
        return {"spans": FLAGGED(row)["tn_tokens"], "all": FLAGGED(row)}

    texts = [None, "ក", None, "ក", "$5", None]
    data = dataset_of(texts)
    result, mapped = data.map(pick, writer_batch_size=4), data.map(FLAGGED)
    assert result.features["spans"] == mapped.features["tn_tokens"]
    assert result.features["all"]["tn_flags"] == mapped.features["tn_flags"]
    assert list(result["spans"]) == list(mapped["tn_tokens"])
    assert list(result["all"]) == [text and FLAGGED(text) for text in texts]


def test_what_a_user_changes_is_stored():
    def edit(row):
        added = FLAGGED(row)
        for token in added["tn_tokens"] or []:
            token["start"] /= 4
            token["speaker"] = "a"
        if row["text"] == "ក":
            added["tn_flags"] = ["short"]
        elif row["text"]:
            added["tn_flags"].append("long")
        return added

    result = dataset_of([None, "ក", "ក $5"]).map(edit)
    assert list(result["tn_flags"]) == [None, ["short"], ["long"]]
    (token,) = result[2]["tn_tokens"]
    assert (token["start"], token["speaker"]) == (0.5, "a")


def test_a_user_may_give_a_column_another_type():
    def join(row):
        added = FLAGGED(row)
        return added | {"tn_flags": row["text"] and " ".join(added["tn_flags"])}

    result = dataset_of([None, None, "abc", None]).map(join, writer_batch_size=3)
    assert list(result["tn_flags"]) == [None, None, "latin", None]


def test_cells_are_lists_to_other_libraries():
    added = FLAGGED({"text": "$5 abc"})
    plain = json.loads(json.dumps(added))
    for copied in (copy.deepcopy(added), pickle.loads(pickle.dumps(added))):
        assert (type(copied), type(copied["tn_tokens"]), copied) == (dict, list, plain)
    assert repr(added) == repr(plain)
    tokens = added["tn_tokens"]
    assert pd.DataFrame(tokens).to_dict("records") == pa.array(tokens).to_pylist() == tokens
    assert Dataset.from_dict({"token": tokens}).to_list() == [{"token": tokens[0]}]
    exploded = dataset_of(["$5 $6"]).map(
        lambda batch: {"token": FLAGGED(batch["text"][0])["tn_tokens"]},
        batched=True,
        remove_columns=["id", "text"],
    )
    assert [token["source"] for token in exploded["token"]] == ["$5", "$6"]


def test_a_generator_of_results_keeps_the_types():
    def rows():
        for text in ["ក", None, "ក", "$5"]:
            yield {"text": text} | FLAGGED(text)

    result = Dataset.from_generator(rows, writer_batch_size=3)
    assert result.features == FLAGGED.features(Features({"text": Value("string")}))


def test_a_call_in_a_stream(transform):
    stream = datasets.IterableDataset.from_generator(
        lambda: ({"id": number, "text": text} for number, text in enumerate(SAMPLES))
    )
    assert list(stream.map(checked("unpacked", transform))) == expected_rows(transform, SAMPLES)


OUTSIDE_MAP = {
    "row": lambda transform: transform({"text": "$5 abc"}),
    "null": lambda transform: transform({"text": None}),
    "text": lambda transform: transform("$5"),
    "batch": lambda transform: transform({"text": SAMPLES}),
    "column": lambda transform: transform(SAMPLES),
    "stream": lambda transform: list(dataset_of(SAMPLES).to_iterable_dataset().map(transform)),
    "batched stream": lambda transform: list(
        dataset_of(SAMPLES).to_iterable_dataset().map(lambda batch: transform(batch), batched=True)
    ),
    "with_transform": lambda transform: dataset_of(SAMPLES).with_transform(transform)[:],
    "pandas": lambda transform: list(pd.Series(SAMPLES).apply(transform)),
}


@pytest.mark.parametrize("call", OUTSIDE_MAP)
def test_outside_map_a_result_is_of_the_built_in_types(transform, call):
    result = OUTSIDE_MAP[call](transform)
    # Both refuse a subclass.
    assert marshal.loads(marshal.dumps(result)) == yaml.safe_load(yaml.safe_dump(result)) == result


@pytest.mark.parametrize("call", ["passed on", "own dict", "bare text"])
def test_a_null_first_row_that_is_written_alone(transform, call):
    texts = [None, None, "ក", *SAMPLES]
    result = dataset_of(texts).map(checked(call, transform), writer_batch_size=1)
    assert_as_mapped(result, transform, texts)


def renamed(row):
    return {f"my_{name}": cell for name, cell in {**FLAGGED(row)}.items()}


@pytest.mark.parametrize("num_proc", [None, 2])
@pytest.mark.parametrize("nulls", [1000, 2500])
def test_columns_that_are_renamed_behind_nulls(nulls, num_proc):
    data = dataset_of([*[None] * nulls, "ក", *[None] * 1000, *SAMPLES] * (num_proc or 1))
    result = data.map(renamed, num_proc=num_proc)
    expected = data.map(FLAGGED).rename_columns({name: f"my_{name}" for name in FLAGGED("")})
    assert (result.features, result.to_list()) == (expected.features, expected.to_list())


def test_nulls_that_wait_for_a_type_are_written_at_the_end():
    result = dataset_of([None] * 9).map(renamed, writer_batch_size=2)
    assert list(result["my_tn_text"]) == [None] * 9


def test_only_so_many_bytes_wait_for_a_type(monkeypatch):
    def mapped(nulls):
        return dataset_of([*[None] * nulls, "5"]).map(
            lambda row: renamed(row) | {"audio": {"bytes": bytes(2**17)}}, writer_batch_size=2
        )

    monkeypatch.setattr(typed_nulls, "_MOST_HELD", 2**20)
    assert mapped(6)[-1]["my_tn_text"] == "ប្រាំ"
    with pytest.raises(TypeError, match="null"):
        mapped(10)


@pytest.mark.parametrize("later", BEGINNINGS)
@pytest.mark.parametrize("with_features", [False, True])
def test_rows_after_the_first_batch_keep_its_types(transform, later, with_features):
    texts = [*"កកកក", *BEGINNINGS[later], *"កកកក", *SAMPLES]
    data = dataset_of(texts)
    features = transform.features(data.features) if with_features else None
    assert_as_mapped(data.map(transform, writer_batch_size=4, features=features), transform, texts)


ARRANGEMENTS = {
    "as stored": lambda data: data,
    "shuffled": lambda data: data.shuffle(seed=0),
    "a later part": lambda data: data.select(range(700, 1300)),
    "joined": lambda data: datasets.concatenate_datasets([data.select(range(3)), data]),
}


@pytest.mark.parametrize("num_proc", [None, 2])
@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_rows_that_are_worked_out_ahead_get_their_own_results(arrangement, num_proc):
    data = ARRANGEMENTS[arrangement](dataset_of([f"${n}" if n % 9 else None for n in range(1300)]))
    by_rows = data.map(FLAGGED, num_proc=num_proc, with_indices=True)
    assert by_rows.to_list() == data.map(FLAGGED, batched=True).to_list()


def test_map_has_its_rows_worked_out_together_but_few_long_ones(monkeypatch):
    sizes, compute = [], tha_hf.TNTransform.compute

    def counted(self, sources):
        sizes.append(len(sources["text"]))
        return compute(self, sources)

    monkeypatch.setattr(tha_hf.TNTransform, "compute", counted)
    dataset_of(["$5"] * 600).map(FLAGGED)
    dataset_of(["ក" * 150_000] * 4).map(FLAGGED)
    dataset_of(["$5"] * 600).map(lambda row: FLAGGED(row))
    assert sizes == [512, 88, 2, 2]


def test_two_transforms_in_one_function_keep_their_results_apart():
    def both(row):
        return {**tha_hf.tn_transform(row), **tha_hf.itn_transform(row)}

    rows = dataset_of(["$5 ដប់រៀល"] * 3).map(both)
    assert {(row["tn_text"], row["itn_text"]) for row in rows} == {("ប្រាំ▁ដុល្លារ ដប់រៀល", "$5 10៛")}
