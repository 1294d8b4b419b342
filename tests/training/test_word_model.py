import pytest

from tests.support import ROOT, run_python
from training.word_model.model import train
from training.word_model.sources import read_sources

LISTS = {
    "words/counts.tsv": (
        "សម្រាប់\t900\nសំរាប់\t100\nនិង\t900\nនឹង\t300\nឡើង\t500\nទ្បើង\t9\nសេចក្តី\t80\n"
        "ស្រឡាញ់\t90\nស្រលាញ់\t70\nឱកាស\t50\nសម្រោង\t20\nនាក់់\t4\n"
    ),
    "words/seafreq.txt": "និង\t700\n",
    "words/dictionary.txt": "ក្ងោក\nឡើងសម្រាប់\nabc\n",
    "words/headwords.txt": "\ufeffសេចក្ដី\n",
    "words/names.txt": "សុខា\n",
    "words/places.txt": "ថៃ\n",
    "words/villages.txt": "សំរោង\t50\n",
    "google/lexicon.tsv": (
        "# note\nនិង\tn ɨ ŋ\nនឹង\tn ɨ ŋ\nស្រឡាញ់\ts r ɑ . l a ɲ\nស្រលាញ់\ts r ɑ . l a ɲ\n"
    ),
}


@pytest.fixture
def data(tmp_path):
    for name, text in LISTS.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


def test_variants_come_from_sounds_alternations_and_counts(data):
    model = train(read_sources(data)).model()
    typed = ["សំរាប់", "ស្រលាញ់", "អោកាស", "សេចក្តី", "នឹង", "សំរោង"]
    assert list(map(model.standard, typed)) == ["សម្រាប់", "ស្រឡាញ់", "ឱកាស", "សេចក្ដី", "នឹង", "សំរោង"]


def test_typos_and_uncounted_phrases_are_left_out(data):
    model = train(read_sources(data)).model()
    assert "ក្ងោក" in model and model.is_name("សុខា")
    assert not any(word in model for word in ("ទ្បើង", "នាក់់", "abc", "ឡើងសម្រាប់"))


def test_every_run_writes_the_same_bytes(data):
    written = []
    for seed in "12":
        (output := data / seed).mkdir()
        command = "-m", "training.word_model", "--data", data, "-o", output
        run_python(*command, cwd=ROOT, environment={"PYTHONHASHSEED": seed})
        written.append({path.name: path.read_bytes() for path in output.iterdir()})
    assert written[0] and written[0] == written[1]


def test_the_command_names_a_missing_list(tmp_path):
    failed = run_python("-m", "training.word_model", "--data", tmp_path, cwd=ROOT, check=False)
    assert failed.returncode == 2 and "headwords.txt" in failed.stderr
