import pytest

import tha_hf
from tha_grammars import wordlists
from tha_grammars.lexicon import currencies, units


@pytest.mark.parametrize("path", sorted(wordlists.DATA.rglob("*.tsv")), ids=lambda path: path.stem)
def test_words_are_in_canonical_order(path):
    """The grammars read cleaned text, so any other order would never match."""
    words = path.read_text(encoding="utf-8").split()
    assert [word for word in words if tha_hf.clean_text(word) != word or "\u200b" in word] == []


def test_every_written_unit_is_read():
    assert len(units()) >= 100
    for unit in units():
        for form in unit.forms:
            text = f"25{form}" if form == "x" else f"25 {form}"
            assert tha_hf.normalize_text(text) == f"ម្ភៃប្រាំ▁{unit.name}", form


def test_every_unit_symbol_is_written_back():
    for unit in units():
        if unit.symbol:
            assert (
                tha_hf.inverse_normalize_text(f"ម្ភៃ{unit.name}").replace(" ", "")
                == f"20{unit.symbol}"
            )


def test_every_currency_goes_both_ways():
    assert len(currencies()) >= 30
    for currency in currencies():
        spoken = f"ម្ភៃប្រាំ▁{currency.name}"
        for text in (
            f"{currency.code} 25",
            *(f"25 {form}" for form in (currency.code, *currency.forms)),
        ):
            assert tha_hf.normalize_text(text) == spoken, text
        assert tha_hf.inverse_normalize_text(spoken) == currency.pattern.replace("0", "25")


def test_a_malformed_row_is_reported_by_line(tmp_path, monkeypatch):
    (tmp_path / "broken.tsv").write_text("# two columns\na\tb\tc\n")
    monkeypatch.setattr(wordlists, "DATA", tmp_path)
    with pytest.raises(RuntimeError, match=r"broken.tsv, line 2"):
        wordlists.pairs("broken")
