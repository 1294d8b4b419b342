"""What `datasets` keeps private is used in one file, and the values do not depend on it."""

import ast
import re

import pytest

import tha_hf
from tests.support import ROOT
from tests.transforms.cases import SAMPLES, dataset_of, expected_rows
from tha_hf.transforms.internals import NAMES

FLAGGED = tha_hf.TNTransform(flags=True)
# With no types to go by, the first rows must show them.
TEXTS = ["abc $5", *SAMPLES]
WAYS = {
    "rows": lambda data: data.map(FLAGGED),
    "batches": lambda data: data.map(FLAGGED, batched=True),
    "bare rows": lambda data: data.map(FLAGGED, input_columns="text"),
    "own rows": lambda data: data.map(lambda row: {**FLAGGED(row)}, writer_batch_size=2),
    "own batches": lambda data: data.map(lambda batch: FLAGGED(batch["text"]), batched=True),
    "arrow": lambda data: data.with_format("arrow").map(FLAGGED),
    "bare arrow": lambda data: data.with_format("arrow").map(
        FLAGGED, input_columns="text", batched=True
    ),
    "pandas": lambda data: data.with_format("pandas").map(FLAGGED, batched=True),
    "stream": lambda data: data.to_iterable_dataset().map(FLAGGED),
    "add_columns": lambda data: tha_hf.add_columns(data.shuffle(seed=0), FLAGGED).sort("id"),
    "add_columns to a stream": lambda data: tha_hf.add_columns(data.to_iterable_dataset(), FLAGGED),
}


def added_cells(rows):
    return [{name: row[name] for name in FLAGGED.column_types} for row in rows]


@pytest.mark.parametrize("missing", ["all", *vars(NAMES)])
def test_the_values_stay_right_when_a_name_is_not_found(monkeypatch, missing):
    expected = added_cells(expected_rows(FLAGGED, TEXTS))
    for name in vars(NAMES) if missing == "all" else [missing]:
        monkeypatch.setattr(NAMES, name, "not_found")
    for way, mapped in WAYS.items():
        assert added_cells(mapped(dataset_of(TEXTS)).with_format(None)) == expected, way
    assert added_cells(dataset_of(TEXTS).with_transform(FLAGGED)) == expected


def test_no_other_file_uses_a_private_name():
    telling = {name for name in vars(NAMES).values() if re.search("[_.]|Lazy", name)}
    for path in (ROOT / "tha_hf").rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
        used |= {node.value for node in nodes if isinstance(node, ast.Constant)}
        assert path.name == "internals.py" or not used & (telling - {"write_batch"}), path
