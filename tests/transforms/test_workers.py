import pickle

import pytest
from datasets.fingerprint import Hasher

import tha_hf
from tests.support import ROOT, START_METHODS, run_python
from tha_hf.engine.shipped import changed_files

MAP = """
import datasets, multiprocess, tha_hf
if __name__ == "__main__":
    multiprocess.set_start_method({method!r}, force=True)
    data = datasets.Dataset.from_dict({{"text": {texts!r}}})
    print(*data.map(tha_hf.{transform}, num_proc={workers})["{name}_text"], sep="\\n")
"""
FINGERPRINT = """
import datasets, tha_hf
print(datasets.fingerprint.Hasher.hash(tha_hf.tn_transform))
"""


def map_in_workers(tmp_path, direction, texts, *, method=None, workers=2, arguments="", **options):
    script = tmp_path / "job.py"
    transform = f"{direction.transform_class.__name__}({arguments})"
    program = MAP.format(
        method=method, texts=texts, transform=transform, workers=workers, name=direction.name
    )
    script.write_text(program, encoding="utf-8")
    return run_python(script, **options)


@pytest.mark.parametrize("method", START_METHODS)
def test_start_methods(tmp_path, direction, method):
    finished = map_in_workers(tmp_path, direction, [direction.text] * 2, method=method)
    assert finished.stdout.splitlines() == [direction.result] * 2


def test_eight_workers_on_an_empty_cache_make_the_tables_once(tmp_path, direction):
    cache = tmp_path / "cache"
    finished = map_in_workers(
        tmp_path,
        direction,
        [direction.text] * 8,
        workers=8,
        environment={"THA_HF_CACHE": str(cache)},
    )
    assert finished.stdout.splitlines() == [direction.result] * 8
    assert finished.stderr.count("compiling") == (1 if changed_files(direction.name) else 0)
    assert [path.name.split(".")[0] for path in cache.glob("*.tables")] == [direction.name]


def test_an_error_in_a_worker_stops_the_map(tmp_path, direction):
    finished = map_in_workers(
        tmp_path, direction, ["a", "x" * 51], arguments="max_length=50", check=False
    )
    assert finished.returncode == 1
    assert (
        "ValueError: column 'text': a text of 51 characters is over the limit of 50"
        in finished.stderr
    )


def test_the_pickle_is_small_and_use_does_not_change_it(direction):
    transform = direction.transform_class()
    before = pickle.dumps(transform), Hasher.hash(transform)
    transform({"text": direction.text})
    assert (pickle.dumps(transform), Hasher.hash(transform)) == before
    assert len(before[0]) < 500


def test_the_fingerprint_changes_with_each_option():
    variants = [
        {},
        {"column": "text"},
        {"prefix": "p"},
        {"on_error": "null"},
        {"separator": " "},
        {"flags": True},
        {"reference": "heard"},
        {"whitelist": {"a": "b"}},
        {"whitelist": {"a": "c"}},
    ]
    assert len({Hasher.hash(tha_hf.TNTransform(**options)) for options in variants}) == len(
        variants
    )


def test_the_fingerprint_is_stable_until_code_or_words_change(package_copy):
    def fingerprint():
        return run_python("-c", FINGERPRINT, cwd=package_copy).stdout.strip()

    found = [fingerprint()]
    assert found == [Hasher.hash(tha_hf.tn_transform)]
    for name in (
        "tha_hf/tn/__init__.py",
        "tha_grammars/tn/__init__.py",
        "tha_grammars/data/units.tsv",
    ):
        with (package_copy / name).open("a", encoding="utf-8") as file:
            file.write("# changed\n")
        found.append(fingerprint())
    assert len(set(found)) == 4


@pytest.mark.compiles
def test_a_changed_word_list_is_compiled_beside_the_other_version(package_copy):
    program = "import tha_hf; print(tha_hf.inverse_normalize_text('ដប់ស៊្គ្វីក'))"
    environment = {"THA_HF_CACHE": str(package_copy / "cache")}
    original = run_python("-c", program, cwd=ROOT, environment=environment)
    with (package_copy / "tha_grammars/data/units.tsv").open("a", encoding="utf-8") as file:
        file.write(tha_hf.clean_text("ស៊្គ្វីក") + "\tsqk\n")
    edited = run_python("-c", program, cwd=package_copy, environment=environment)
    again = run_python("-c", program, cwd=ROOT, environment=environment)
    assert again.stdout == original.stdout != edited.stdout == "10 sqk\n"
    assert "compiling" in edited.stderr and "compiling" not in again.stderr
