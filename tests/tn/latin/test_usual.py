import shutil

import pytest

from tha_hf import clean_text
from tha_hf.tables import digests
from tha_hf.tn.latin.initials import is_spelled_out
from tha_hf.tn.latin.usual import DATA, UsualSpellings, entries, list_rows


def spellings_from(tmp_path, content):
    path = tmp_path / "usual.tsv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return UsualSpellings(path)


def test_the_list_is_long_and_in_canonical_order():
    rows = list_rows(DATA / "usual.tsv")
    assert len(rows) == len(entries(DATA / "usual.tsv")) >= 600
    assert [cells for _, cells in rows if list(map(clean_text, cells)) != cells] == []


def test_letter_case_hyphens_and_joined_phrases(tmp_path):
    usual = spellings_from(tmp_path, "Wi-Fi\tវ៉ាយហ្វាយ\nSIM\tស៊ីម\nHun Sen\tហ៊ុន សែន\tហ៊ុនសែន\n")
    assert usual.of("WI FI") == usual.of("wifi") == ("វ៉ាយហ្វាយ",)
    assert (usual.of("SIM"), usual.of("Sim")) == (("ស៊ីម",), ())
    assert usual.of("hun sen") == ("ហ៊ុន▁សែន", "ហ៊ុនសែន")


def test_a_list_saved_by_a_spreadsheet_is_read(tmp_path):
    saved = "\ufeff# note\t\t\r\n\t\t\r\n Café \tកា\u200bហ្វេ \t\r\n"
    assert spellings_from(tmp_path, saved).of("cafe") == ("កាហ្វេ",)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("taxi តាក់ស៊ី\n", "line 1: expected Latin words"),
        ("# note\ntaxi\ttaxi\n", "line 2: expected Latin words"),
        ("4G\tហ្វ័រជី\n", "line 1: expected Latin words"),
        ("taxi\tតាក់ស៊ី\nTaxi\tតាក់សី\n", "line 2: 'Taxi' is in the list already"),
        ("taxi\tតាក់ស៊ី\n".encode("utf-16"), "save it as UTF-8"),
    ],
)
def test_a_bad_row_is_named(tmp_path, content, message):
    with pytest.raises(ValueError, match=message):
        spellings_from(tmp_path, content)


@pytest.mark.parametrize("word", ["C", "BBC", "ABA", "WHO", "IT", "UNDP", "IMEI", "pdf", "abc"])
def test_letters(word):
    assert is_spelled_out(word)


@pytest.mark.parametrize("word", ["FIFA", "OPPO", "OSHA", "CUP", "who", "it", "Mr", "Le", "Lynn"])
def test_words(word):
    assert not is_spelled_out(word)


def test_short_capitals_are_words_in_a_headline():
    words = ["OF", "HUN", "US", "BBC"]
    assert [is_spelled_out(each, in_headline=True) for each in words] == [False, False, True, True]
    assert is_spelled_out("OF")


@pytest.mark.parametrize("name", [path.name for path in sorted(DATA.iterdir())])
def test_each_data_file_is_in_the_fingerprint_but_needs_no_compiling(name, tmp_path, monkeypatch):
    runtime = shutil.copytree(DATA, tmp_path / "tha_hf" / "tn" / "latin" / "data").parents[2]
    shutil.copytree(digests._RUNTIME / "tables", runtime / "tables")
    monkeypatch.setattr(digests, "_RUNTIME", runtime)
    monkeypatch.setattr(digests, "tables_digest", digests.tables_digest.__wrapped__)
    monkeypatch.setattr(digests, "table_sources", digests.table_sources.__wrapped__)
    tables, output = digests.tables_digest(), digests.output_digest.__wrapped__()
    with (runtime / "tn" / "latin" / "data" / name).open("ab") as file:
        file.write(b"\n")
    assert digests.output_digest.__wrapped__() != output
    assert digests.tables_digest() == tables
