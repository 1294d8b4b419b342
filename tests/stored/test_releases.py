"""What users stored with a release opens whole and still works. `make.py` wrote the files."""

import json
import pickle
import shutil
from pathlib import Path

import datasets
import pytest

import tha_hf
from tests.stored import make
from tests.support import run_python

RELEASES = sorted(Path(__file__).parent.glob("release_*"))


class Release:
    def __init__(self, folder):
        self.folder = folder
        self.seen = json.loads((folder / "seen.json").read_text(encoding="utf-8"))
        self.public = self.unpickled("public")

    def unpickled(self, name):
        return pickle.loads((self.folder / f"{name}.pickle").read_bytes())


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return Release(request.param)


def test_every_public_name_opens_in_a_process_that_has_not_imported_the_package(release):
    program = """
import pickle, sys
for name, stored in pickle.load(open(sys.argv[1], "rb"))["names"].items():
    opened = pickle.loads(stored)
    todays = getattr(sys.modules["tha_hf"], name)
    assert opened is todays or opened.arguments() == todays.arguments(), name
    print(name)
    for module in [each for each in sys.modules if each.startswith("tha_hf")]:
        del sys.modules[module]
"""
    opened = run_python("-c", program, release.folder / "public.pickle").stdout.split()
    assert opened == list(release.public["names"]) and "scoring_form" in opened


def test_kept_results_are_whole(release):
    kept = {name: pickle.loads(each) for name, each in release.public["results"].items()}
    todays = make.kept_results()
    assert kept.pop("frame").to_dict("records") == todays.pop("frame").to_dict("records")
    assert kept == todays


@pytest.mark.parametrize("name", make.LATER_OPTIONS)
def test_the_second_releases_options(name):
    stored = pickle.loads(Release(RELEASES[1]).public["later options"][name])
    assert stored.options == type(stored)(**make.LATER_OPTIONS[name]).options


def test_a_pickled_analysis_has_every_field(release):
    assert release.unpickled("analysis") == tha_hf.Normalizer().analyze(make.WRITTEN[0])


@pytest.mark.parametrize("name", Release(RELEASES[0]).seen["results"])
def test_a_pickle_gives_what_it_gave(release, name):
    stored = release.unpickled(name)
    for each in (stored, pickle.loads(pickle.dumps(stored))):
        assert make.result_of(name, each) == release.seen["results"][name]


@pytest.mark.parametrize("name", ["normalizer", "inverse_normalizer"])
def test_a_pickled_normalizer_has_its_options(release, name):
    given = make.OPTIONS["tn" if name == "normalizer" else "itn"]
    options = release.unpickled(name).options
    assert {option: getattr(options, option) for option in given} == given
    assert dict(options.whitelist) == make.WHITELIST


@pytest.mark.parametrize("name", ["tn_transform", "itn_transform"])
def test_a_pickled_transform_maps_in_workers(release, name):
    too_long = dict.fromkeys(make.PROBES, "ក" * 100)
    corpus = datasets.Dataset.from_list([row | {"heard": None} for row in (make.PROBES, too_long)])
    result = corpus.map(release.unpickled(name), num_proc=2, remove_columns=corpus.column_names)
    assert result.to_list() == [
        release.seen["results"][name],
        dict.fromkeys(release.seen["results"][name]),
    ]


@pytest.fixture(params=["saved", "rows.parquet"])
def stored(release, request, tmp_path):
    # `map` writes beside the files that it reads.
    path = str(shutil.copytree(release.folder, tmp_path / "release") / request.param)
    is_folder = request.param == "saved"
    return datasets.load_from_disk(path) if is_folder else datasets.Dataset.from_parquet(path)


def test_a_stored_dataset_is_what_mapping_gives(release, stored):
    fresh = make.mapped(stored.select_columns("text"), str(release.folder / "words.tsv"))
    assert list(stored.features.items()) == list(fresh.features.items())
    assert stored.to_list() == release.seen["rows"]
    # The releases raised no flag on a row with nothing to say.
    corrected = [row | {"tn_flags": ["empty"]} if row["text"] == "" else row for row in stored]
    assert fresh.to_list() == corrected
    assert len(datasets.concatenate_datasets([stored, fresh])) == 2 * len(make.WRITTEN)


def test_a_stored_dataset_can_be_reviewed_and_mapped_again(stored, tmp_path):
    tha_hf.write_report(stored, tmp_path / "review.html")
    assert "ប្រាំ▁ដុល្លារ" in (tmp_path / "review.html").read_text(encoding="utf-8")
    again = tha_hf.add_columns(stored, tha_hf.TNTransform(separator="+"))
    assert (again.features, again[0]["tn_text"]) == (stored.features, "តម្លៃ ប្រាំ+ដុល្លារ")


def test_tagged_strings_parse_as_they_did(release):
    parsed = {text: tha_hf.parse_tagged(text) for text in release.seen["parsed"]}
    assert parsed and json.loads(json.dumps(parsed)) == release.seen["parsed"]
