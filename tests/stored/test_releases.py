"""What users stored with a release opens whole and still works. `make.py` wrote the files."""

import json
import pickle
import shutil
from pathlib import Path

import datasets
import pytest

import tha_hf
from tests.stored import make

RELEASE = Path(__file__).parent / "release_0_1_0"
SEEN = json.loads((RELEASE / "seen.json").read_text(encoding="utf-8"))
WORDS = str(RELEASE / "words.tsv")


def unpickled(name):
    return pickle.loads((RELEASE / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("name", SEEN["results"])
def test_a_pickle_gives_what_it_gave(name):
    stored = unpickled(name)
    for each in (stored, pickle.loads(pickle.dumps(stored))):
        assert make.result_of(name, each) == SEEN["results"][name]


@pytest.mark.parametrize("name", ["normalizer", "inverse_normalizer"])
def test_a_pickled_normalizer_has_its_options(name):
    given = make.OPTIONS["tn" if name == "normalizer" else "itn"]
    options = unpickled(name).options
    assert {option: getattr(options, option) for option in given} == given
    assert dict(options.whitelist) == make.WHITELIST


@pytest.mark.parametrize("name", ["tn_transform", "itn_transform"])
def test_a_pickled_transform_maps_in_workers(name):
    too_long = dict.fromkeys(make.PROBES, "ក" * 100)
    corpus = datasets.Dataset.from_list([row | {"heard": None} for row in (make.PROBES, too_long)])
    result = corpus.map(unpickled(name), num_proc=2, remove_columns=corpus.column_names)
    assert result.to_list() == [SEEN["results"][name], dict.fromkeys(SEEN["results"][name])]


@pytest.fixture(params=["saved", "rows.parquet"])
def stored(request, tmp_path):
    # `map` writes beside the files that it reads.
    path = str(shutil.copytree(RELEASE, tmp_path / "release") / request.param)
    is_folder = request.param == "saved"
    return datasets.load_from_disk(path) if is_folder else datasets.Dataset.from_parquet(path)


def test_a_stored_dataset_is_what_mapping_gives(stored):
    fresh = make.mapped(stored.select_columns("text"), WORDS)
    assert list(stored.features.items()) == list(fresh.features.items())
    assert stored.to_list() == fresh.to_list() == SEEN["rows"]
    assert len(datasets.concatenate_datasets([stored, fresh])) == 2 * len(make.WRITTEN)


def test_a_stored_dataset_can_be_reviewed_and_mapped_again(stored, tmp_path):
    tha_hf.write_report(stored, tmp_path / "review.html")
    assert "ប្រាំ▁ដុល្លារ" in (tmp_path / "review.html").read_text(encoding="utf-8")
    again = tha_hf.add_columns(stored, tha_hf.TNTransform(separator="+"))
    assert (again.features, again[0]["tn_text"]) == (stored.features, "តម្លៃ ប្រាំ+ដុល្លារ")


def test_tagged_strings_parse_as_they_did():
    parsed = {text: tha_hf.parse_tagged(text) for text in SEEN["parsed"]}
    assert parsed and json.loads(json.dumps(parsed)) == SEEN["parsed"]
