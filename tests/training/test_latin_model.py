import gzip
import json

from tests.support import ROOT, run_python
from tha_hf.tn.latin.model import SoundModel
from training.alignment import align
from training.latin_model import english_entries, latin_entries, packed, train

LEXICON = "# note\nK'AEK\tk ʔ ae k\t\nkratié\tk r ɑ . c e h\t\nbbc\t\t\n7m\tp ii\t\nក\tk ɑɑ\t\n"


def data_folder(tmp_path, lexicon):
    (tmp_path / "google").mkdir()
    (tmp_path / "google" / "lexicon.tsv").write_text(lexicon, encoding="utf-8")
    return tmp_path


def some_english():
    return dict(list(english_entries().items())[::4])


def test_only_latin_words_with_sounds_are_entries(tmp_path):
    entries = latin_entries(data_folder(tmp_path, LEXICON))
    assert entries == {"k'aek": "k ʔ ae k", "kratie": "k r ɑ . c e h"}


def test_alignment_keeps_every_letter_and_sound():
    entries = some_english()
    aligned = align(entries | {"w": "ɗ a p . ɓ ə l . j uu"})
    assert aligned.keys() == entries.keys()
    for word, pairs in aligned.items():
        assert "".join(letter for letter, _ in pairs) == word
        assert " ".join(sounds for _, sounds in pairs if sounds) == entries[word]


def test_training_is_seeded():
    entries = some_english()
    assert packed(train(entries)) == packed(train(entries)) != packed(train(entries, seed=1))


def test_the_command_writes_a_model_that_says_new_words(tmp_path):
    output = tmp_path / "model.json.gz"
    data = data_folder(tmp_path, LEXICON)
    run_python("-m", "training.latin_model", "--data", data, "-o", output, cwd=ROOT)
    model = SoundModel(json.loads(gzip.decompress(output.read_bytes())))
    assert model.knows("kratie") and not model.knows("flake")
    assert next(model.guesses("flake")).sounds == "f l ee k"


def test_the_command_names_a_missing_lexicon(tmp_path):
    failed = run_python("-m", "training.latin_model", "--data", tmp_path, cwd=ROOT, check=False)
    assert failed.returncode == 2 and "lexicon.tsv" in failed.stderr
