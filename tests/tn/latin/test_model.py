import gzip
import json
from string import ascii_lowercase

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.tn.latin.support import is_well_formed
from tha_hf.tn.latin import model
from tha_hf.tn.latin.script import khmer_spelling
from training.latin_model import english_entries


def test_the_model_is_small_plain_data_with_its_credit():
    stored = model.MODEL_FILE.read_bytes()
    assert len(stored) <= 1_500_000
    assert "Google" in json.loads(gzip.decompress(stored))["credit"]


def test_training_words_are_known_and_said_as_they_were_taught():
    shipped = model.shipped_model()
    for word, sounds in english_entries().items():
        assert shipped.knows(word) and next(shipped.guesses(word)).sounds == sounds, word
    assert not shipped.knows("sarasota")


def test_guesses_differ_and_rise_in_cost():
    costs, sounds = zip(*model.shipped_model().guesses("pelosi"), strict=True)
    assert len(set(sounds)) == len(sounds) > 1
    assert costs[0] == 0 and list(costs) == sorted(costs)


def test_an_acute_accent_makes_a_final_e_heard():
    silent, heard = (
        next(model.shipped_model().guesses(word)).sounds for word in ("blame", "blamé")
    )
    assert silent.endswith("m") and heard.endswith("m ee")


def test_every_sound_of_the_model_can_be_written():
    pairs = json.loads(gzip.decompress(model.MODEL_FILE.read_bytes()))["pairs"]
    assert {letter for letter, _ in pairs.values()} == {*ascii_lowercase, "'"}
    for _, sounds in pairs.values():
        assert is_well_formed(khmer_spelling(f"k aa {sounds}")), sounds
        assert is_well_formed(khmer_spelling(f"{sounds} aa")), sounds


@given(st.text(ascii_lowercase + "é'", min_size=1, max_size=40))
def test_any_letters_get_a_guess(word):
    guesses = list(model.shipped_model().guesses(word))
    assert guesses
    assert all(is_well_formed(khmer_spelling(each.sounds) or "ក") for each in guesses)


def test_a_damaged_model_is_named(tmp_path, monkeypatch):
    damaged = tmp_path / "model.json.gz"
    damaged.write_bytes(model.MODEL_FILE.read_bytes()[:1000])
    monkeypatch.setattr(model, "MODEL_FILE", damaged)
    with pytest.raises(RuntimeError, match=r"model\.json\.gz.*reinstall"):
        model.shipped_model.__wrapped__()
