import ast
import re
import shutil
from pathlib import Path

import pytest

import tha_hf
from tha_grammars import word_classes, wordlists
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


@pytest.fixture
def add_row(tmp_path, monkeypatch):
    """Adds a row to a copy of a list, and gives the place that an error must name."""
    monkeypatch.setattr(wordlists, "DATA", shutil.copytree(wordlists.DATA, tmp_path / "data"))

    def add(name, row):
        path = wordlists.DATA / f"{name}.tsv"
        path.write_bytes(path.read_bytes() + f"{row}\n".encode())
        return re.escape(f"{path}, line {len(path.read_bytes().splitlines())}: ")

    return add


@pytest.mark.parametrize(
    ("name", "row", "fault"),
    [
        ("cues/labels", "ផ្លូវ\tpart_lead", r"already has a row, on line \d+"),
        ("cues/dates", "សប្តាហ៍\tweekday", "already has a row"),
        ("cues/labels", "ច្រក\tlable_lead", "label_lead.*found 'lable_lead'"),
        ("cues/labels", "ច្រក\tscore_lead", "found 'score_lead'"),
        ("cues/labels", "ច្រក", "expected a tab"),
        ("cues/times", "@counted\tAgain.", "also a class of .*nouns.tsv"),
        ("nouns", "នាក់\tcounted\t-\t-\t-\t-", "already has a row"),
        ("nouns", "ឆ្នូត\tsold_by\t-\t-\t-\t-", "expected counted or -"),
        ("nouns", "ឆ្នូត\tcounted", "expected measured or -"),
        ("nouns", "ឆ្នូត\tcounted\t-\t-\t-\t-\t\tx", "more cells"),
    ],
)
def test_a_faulty_row_of_classes_is_reported_by_line(name, row, fault, add_row):
    place = add_row(name, row)
    with pytest.raises(RuntimeError, match=f"{place}.*{fault}"):
        word_classes.classes.__wrapped__()


def test_a_repeated_row_of_any_list_is_reported_by_line(add_row):
    place = add_row("domains", "com")
    with pytest.raises(RuntimeError, match=f"{place}com already has a row, on line 2"):
        wordlists.located_rows("domains", 1)


def test_an_unknown_class_is_refused():
    with pytest.raises(RuntimeError, match="@flight_lead"):
        word_classes.words_of("flight_lead")


def test_a_word_has_its_classes_from_every_list():
    classes = word_classes.classified_words()
    assert {"counted", "label_lead", "part_lead"} <= classes["បន្ទប់"]
    assert "counted" in classes["សប្តាហ៍"]
    assert "ឆ្មា" not in classes


def test_every_class_has_words_and_is_used():
    packages = (Path(tha_hf.__file__).parent, wordlists.DATA.parent)
    strings = {
        node.value
        for package in packages
        for path in package.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Constant)
    }
    idle = [
        f"{each.named_in.place}: nothing uses {name}"
        for name, each in word_classes.classes().items()
        if name not in strings or not each.words
    ]
    assert idle == []


@pytest.mark.parametrize("noun", word_classes.words_of("sold_by"))
def test_what_things_are_sold_by_serves_both_directions(noun):
    assert tha_hf.normalize_text(f"$5/{noun}") == f"ប្រាំ▁ដុល្លារ▁ក្នុងមួយ{noun}"
    assert tha_hf.inverse_normalize_text(f"តម្លៃប្រាំពាន់មួយ{noun}").startswith("តម្លៃ5000")


@pytest.mark.parametrize("word", ["ជីវិត", "តុលាការ", "ពេលនេះ", "កាន់តែ"])
def test_a_word_that_only_begins_like_such_a_noun_is_none(word):
    assert tha_hf.inverse_normalize_text(f"តម្លៃមួយរយម្ភៃមួយ{word}") == f"តម្លៃ121{word}"
