import pickle

import pytest

import tha_hf

WORDS = {"ABA": "អេប៊ីអេ", "7-11": "សេវិនអ៊ីឡេវិន", "C++ [x]": 'ស៊ី "\\1" ▁', "5": "ហ្វាយ"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ធនាគារABA 12", "ធនាគារអេប៊ីអេ ដប់ពីរ"),
        ("ហាង 7-11", "ហាង សេវិនអ៊ីឡេវិន"),
        ("ហាង ៧-១១", "ហាង សេវិនអ៊ីឡេវិន"),
        ("C++ [x]", 'ស៊ី "\\1" ▁'),
        ("ABA-12", "អេប៊ីអេ-ដប់ពីរ"),
        ("ABAC KABA", "ABAC KABA"),
        ("15 ក 1.5 ក 5", "ដប់ប្រាំ ក មួយ ចុច ប្រាំ ក ហ្វាយ"),
    ],
)
def test_entries_win_and_are_literal(text, expected):
    assert tha_hf.normalize_text(text, whitelist=WORDS, separator=" ") == expected


def test_entries_are_read_back():
    words = {"B52": "ប៊ីហាសិបពីរ", "X": "ពីរ"}
    normalizer = tha_hf.InverseNormalizer(whitelist=words, khmer_digits=True)
    assert normalizer.inverse_normalize("ប៊ី\u200bហាសិប▁ពីរ ពីរោះ ដប់") == "B52 ពីរោះ ១០"
    assert tha_hf.inverse_normalize_text("ប៊ី ហាសិប ពីរ", whitelist=words, segmented=True) == "B52"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(tmp_path, encoding, line_end):
    path = tmp_path / "words.tsv"
    path.write_bytes(line_end.join(['"ABA"\t"អេប៊ីអេ"', "", "NGO \t អង្គការ\t", ""]).encode(encoding))
    assert tha_hf.normalize_text("ABA NGO", whitelist=path) == "អេប៊ីអេ អង្គការ"


@pytest.mark.parametrize("line", [b"NGO", b"a\tb\tc", b"\tb", b"ABA\tother", b"caf\xe9\tb"])
def test_a_malformed_line_is_reported_by_number(tmp_path, line):
    path = tmp_path / "words.tsv"
    path.write_bytes(b"ABA\tx\n\n" + line)
    with pytest.raises(ValueError, match=r"words.tsv, line 3"):
        tha_hf.Normalizer(whitelist=str(path))


def test_the_content_is_pickled_and_not_the_path(tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("ABA\tអេប៊ីអេ\n", encoding="utf-8")
    data = pickle.dumps(tha_hf.TNTransform(whitelist=path))
    path.unlink()
    assert data == pickle.dumps(tha_hf.TNTransform(whitelist={"ABA": "អេប៊ីអេ"}))
    assert pickle.loads(data)({"text": "ABA"})["tn_text"] == "អេប៊ីអេ"
    with pytest.raises(FileNotFoundError, match="whitelist"):
        tha_hf.TNTransform(whitelist=path)


def test_an_entry_is_no_part_of_a_word_with_accents():
    assert tha_hf.normalize_text("José Jos", whitelist={"Jos": "ចូស"}) == "José ចូស"


def test_only_a_line_that_says_so_has_escapes(tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("\\=a\\tb\t\\u0022c\\\\\tescaped\n\\=a\\tb\t'=c\n", encoding="utf-8")
    entries = tha_hf.Normalizer(whitelist=path).options.whitelist
    assert entries == (("=a\tb", '"c\\'), ("\\=a\\tb", "'=c"))


def test_the_inverse_takes_several_spoken_forms_of_one_word(tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("Facebook\tហ្វេសប៊ុក\nFacebook\tហ្វេសបុក\n", encoding="utf-8")
    transform = pickle.loads(pickle.dumps(tha_hf.ITNTransform(whitelist=path)))
    assert transform({"text": "ហ្វេសប៊ុក ឬ ហ្វេសបុក"})["itn_text"] == "Facebook ឬ Facebook"


@pytest.mark.parametrize("text", ["ចំណាយ ១.៥០០ លាន", "អេក្រង់ 15.6” ធំ"])
def test_an_entry_matches_a_mark_that_the_line_reads_otherwise(text):
    before, written, after = text.split()
    assert tha_hf.normalize_text(text, whitelist={written: "ក"}) == f"{before} ក {after}"


def test_a_header_in_the_other_order_is_remarked_on(tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("spoken\twritten\nក\tA\n", encoding="utf-8")
    with pytest.warns(UserWarning, match="first column is read as written"):
        tha_hf.Normalizer(whitelist=path)


@pytest.mark.parametrize(
    "content",
    [
        "written\tspoken\tnote\nABA\tក\ta bank\nNGO\tខ\n",
        "Written\tSpoken\tNote\tBy\nABA\tក\t\tme\nNGO\tខ\t\t\n",
        '"written"\t"spoken"\t"count"\n"ABA"\t"ក"\t3\n"NGO"\t"ខ"\t\n',
        "id\tspoken\twritten\n1\tក\tABA\n\tខ\tNGO\n",
        "written\tspoken\tnote\n\\u0041BA\tក\tescaped\nNGO\tខ\n",
    ],
)
def test_a_header_may_name_more_columns(tmp_path, content):
    path = tmp_path / "words.tsv"
    path.write_text(content, encoding="utf-8")
    assert tha_hf.Normalizer(whitelist=path).options.whitelist == (("ABA", "ក"), ("NGO", "ខ"))


@pytest.mark.parametrize("line", ["ABA\tក\ta bank\tmore", "ABA\t\ta bank", "ABA"])
def test_a_line_that_does_not_fit_the_header_is_refused(tmp_path, line):
    path = tmp_path / "words.tsv"
    path.write_text(f"written\tspoken\tnote\n{line}\n", encoding="utf-8")
    with pytest.raises(ValueError, match=r"words.tsv, line 2"):
        tha_hf.Normalizer(whitelist=path)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ក[music]ខ", "កខ"),
        ("<laugh>ក 5", "ក ប្រាំ"),
        ("20[music]5", "ម្ភៃ ប្រាំ"),
        ("ម្ភៃ[music]ប្រាំ", "ម្ភៃ ប្រាំ"),
    ],
)
def test_an_entry_may_silence_its_text(text, expected):
    normalizer = tha_hf.Normalizer(whitelist={"[music]": False, "<laugh>": False})
    assert normalizer.normalize(text) == expected
    assert "unspeakable" not in [flag.name for flag in normalizer.flags(text)]


def test_silence_is_read_from_a_file_and_is_not_read_back(tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("\\=1\t\tsilent\n", encoding="utf-8")
    for kind, expected in {tha_hf.TNTransform: "ក ដប់", tha_hf.ITNTransform: "ក=1 10"}.items():
        transform = pickle.loads(pickle.dumps(kind(whitelist=path)))
        assert transform({"text": "ក=1 ដប់"})[f"{transform.prefix}_text"] == expected


@pytest.mark.parametrize("entry", [{"X": ""}, {"X": None}, {"X": 0}])
def test_a_missing_value_is_no_silence(entry):
    with pytest.raises((TypeError, ValueError), match="whitelist"):
        tha_hf.Normalizer(whitelist=entry)


def test_a_note_that_says_silent_stays_a_note(tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("written\tspoken\tnote\n\\h\tក\tsilent\n", encoding="utf-8")
    assert tha_hf.Normalizer(whitelist=path).options.whitelist == (("\\h", "ក"),)
